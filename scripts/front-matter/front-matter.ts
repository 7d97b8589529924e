import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail, type Problem, quote, warning } from '../problems/problem.js';
import { findFrontMatter, type FrontMatterBlock } from './fences.js';
import { isKnownKey } from './key-names.js';
import type { ParsedValues } from './parsed-values.js';

export interface FrontMatter extends ParsedValues {
  present: boolean;
  bodyOffset: number;
  bodyLine: number;
}

const NO_VALUES: ParsedValues = { values: {}, asTyped: {}, lines: {} };

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Reduces a value to what JSON can hold. The depth limit also stops a YAML alias that contains itself. */
function toPlainData(value: unknown, file: string, line: number, depth = 0): unknown {
  if (depth > LIMITS.frontMatterDepth)
    fail(
      { file, line },
      `The front matter nests deeper than ${LIMITS.frontMatterDepth} levels.`,
      'Flatten it.',
    );
  const convertItem = (item: unknown): unknown => toPlainData(item, file, line, depth + 1);
  if (typeof value === 'string') return value.replace(LONE_SURROGATE, '\ufffd');
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(convertItem);
  if (typeof value !== 'object' || value === null) return value;
  const record: Record<string, unknown> = {};
  for (const key of Object.keys(value))
    if (key !== '__proto__') record[key] = convertItem((value as typeof record)[key]);
  return record;
}

/** A line such as `Note: read this first` between two rules is valid YAML, but was probably meant as text. */
function warnOfProse({ asTyped, lines }: ParsedValues, file: string, problems: Problem[]): void {
  const entries = Object.entries(asTyped);
  const isProse = ([key, value]: [string, unknown]): boolean =>
    !isKnownKey(key) &&
    (/^\P{Ll}| /u.test(key) || (typeof value === 'string' && /\S\s+\S+\s+\S/.test(value)));
  const [key] = entries[0] ?? [];
  if (key === undefined || !entries.every(isProse)) return;
  problems.push(
    warning(
      { file, line: lines[key] },
      `${quote(`${key}: …`)} between the two rules is read as front matter, so it is not shown.`,
      'If it is text, write the rules as "***". If not, add a "title".',
    ),
  );
}

async function parse(block: FrontMatterBlock, file: string, problems: Problem[]): Promise<ParsedValues> {
  if (block.language === 'toml') {
    const { parseToml } = await import('./parse-toml.js');
    return parseToml(block, file);
  }
  if (block.language === 'yaml') {
    const { parseSimpleYaml } = await import('./parse-simple-yaml.js');
    const values = parseSimpleYaml(block);
    if (values) return values;
  }
  const { parseYaml } = await import('./parse-yaml.js');
  return parseYaml(block, file, problems);
}

export async function readFrontMatter(text: string, file: string, problems: Problem[]): Promise<FrontMatter> {
  const block = findFrontMatter(text, file);
  if (!block) return { ...NO_VALUES, present: false, bodyOffset: 0, bodyLine: 1 };
  const data = await parse(block, file, problems);
  const parsed = { ...NO_VALUES, ...(toPlainData(data, file, block.line) as Partial<ParsedValues>) };
  if (block.language === 'yaml') warnOfProse(parsed, file, problems);
  return {
    ...parsed,
    present: true,
    bodyOffset: block.bodyOffset,
    bodyLine: lineCounter(text)(block.bodyOffset),
  };
}
