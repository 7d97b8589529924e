import matter from 'gray-matter';
import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail, type Problem } from '../problems/problem.js';
import { findFrontMatter } from './fences.js';

export interface ParsedValues {
  values: Record<string, unknown>;
  /** The same with numbers and booleans as the author typed them: `1.10`, `True`. */
  asTyped: Record<string, unknown>;
  lines: Record<string, number>;
}

export interface FrontMatter extends ParsedValues {
  present: boolean;
  bodyOffset: number;
  bodyLine: number;
}

const NO_VALUES: ParsedValues = { values: {}, asTyped: {}, lines: {} };
/** No decoded file holds a zero byte, so gray-matter can't take a line of the block for its end. */
const FENCE = '\0';

const HALF_A_PAIR = /\p{Surrogate}/gu;

/** What JSON can hold. The depth limit also ends an alias that holds itself. */
function toPlainData(value: unknown, file: string, line: number, depth = 0): unknown {
  if (depth > LIMITS.frontMatterDepth)
    fail(
      { file, line },
      `The front matter nests deeper than ${LIMITS.frontMatterDepth} levels.`,
      'Flatten it.',
    );
  const inner = (item: unknown): unknown => toPlainData(item, file, line, depth + 1);
  if (typeof value === 'string') return value.replace(HALF_A_PAIR, '\ufffd');
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(inner);
  if (typeof value !== 'object' || value === null) return value;
  const record: Record<string, unknown> = {};
  for (const key of Object.keys(value))
    if (key !== '__proto__') record[key] = inner((value as typeof record)[key]);
  return record;
}

export async function readFrontMatter(text: string, file: string, problems: Problem[]): Promise<FrontMatter> {
  const block = findFrontMatter(text, file);
  if (!block) return { ...NO_VALUES, present: false, bodyOffset: 0, bodyLine: 1 };
  const parse =
    block.language === 'toml'
      ? (await import('./parse-toml.js')).parseToml
      : (await import('./parse-yaml.js')).parseYaml;
  // gray-matter's own engines run code and misread dates, so it is given ours and told which to use.
  const { data } = matter(`${FENCE}\n${block.text}\n${FENCE}\n`, {
    delimiters: FENCE,
    language: block.language,
    engines: { [block.language]: () => parse(block, file, problems) },
  });
  return {
    ...NO_VALUES,
    ...(toPlainData(data, file, block.line) as Partial<ParsedValues>),
    present: true,
    bodyOffset: block.bodyOffset,
    bodyLine: lineCounter(text)(block.bodyOffset),
  };
}
