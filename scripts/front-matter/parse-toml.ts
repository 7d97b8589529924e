import { parse, TomlError } from 'smol-toml';
import { LIMITS } from '../problems/limits.js';
import { fail, reasonOf } from '../problems/problem.js';
import type { FrontMatterBlock } from './fences.js';
import type { ParsedValues } from './parsed-values.js';

const ASSIGNMENT = String.raw`[^\S\n]*[\w-]+[^\S\n]*=[^\S\n]*`;
const DATE_TIME = String.raw`\d{4}-\d\d-\d\d(?:[T ]\d[\d:.Z+-]*)?`;
const BARE_DATE = new RegExp(String.raw`^(${ASSIGNMENT})(${DATE_TIME})(?=[^\S\n]*(?:#|$))`, 'gim');
const KEY_OR_TABLE_LINE = /^\s*\[*["']?([\w-]+)["']?\s*(?:=\s*([^\s#]*)|[.\]])/;

export function parseToml(block: FrontMatterBlock, file: string): ParsedValues {
  let parsed: Record<string, unknown>;
  try {
    // Dates are quoted and left to `parseDate`, because this parser would turn 31 February into March.
    const text = block.text.replace(BARE_DATE, '$1"$2"');
    parsed = parse(text, { maxDepth: LIMITS.frontMatterDepth, integersAsBigInt: 'asNeeded' });
  } catch (cause) {
    const line = block.line + (cause instanceof TomlError ? cause.line - 1 : 0);
    const reason = reasonOf(cause).replace('Invalid TOML document: ', '');
    const hasNoBreakSpace = block.text.split('\n')[line - block.line]?.includes('\u00a0');
    return fail(
      { file, line },
      `The front matter is not valid TOML: ${reason}.`,
      hasNoBreakSpace
        ? 'This line has a no-break space. Outside quotes, type a plain one in its place.'
        : 'Write key = "value", with text in quotes.',
    );
  }
  const lines: Record<string, number> = {};
  const asTyped = { ...parsed };
  block.text.split('\n').forEach((line, index) => {
    const [, key, value] = KEY_OR_TABLE_LINE.exec(line) ?? [];
    if (key === undefined || Object.hasOwn(lines, key)) return;
    lines[key] = block.line + index;
    if (typeof parsed[key] === 'number') asTyped[key] = value;
  });
  return { values: parsed, asTyped, lines };
}
