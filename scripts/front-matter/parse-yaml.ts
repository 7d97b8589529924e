import { type Document, isMap, isScalar, parseDocument, visit, type YAMLMap } from 'yaml';
import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail, type Place, type Problem, reasonOf, warning } from '../problems/problem.js';
import type { FrontMatterBlock } from './fences.js';
import { PROSE_KEY } from './key-names.js';
import type { ParsedValues } from './parsed-values.js';

const LIST_KEY = /^(?:tags?|keywords|categor(?:y|ies))$/i;

/** Ruby writes text that is not ASCII as Base64. */
const RUBY_BINARY = ['!binary', 'tag:yaml.org,2002:binary'].map((tag) => ({
  tag,
  resolve: (text: string): string => Buffer.from(text, 'base64').toString(),
}));

function parse(text: string): Document.Parsed {
  // The library's own check of repeated keys is quadratic, so they are looked for below.
  return parseDocument(text, {
    merge: true,
    prettyErrors: false,
    logLevel: 'silent',
    uniqueKeys: false,
    resolveKnownTags: false,
    customTags: RUBY_BINARY,
  });
}

const BLOCK_SCALAR_START = /^[|>][+\-\d]*(?:\s+#.*)?$/;
/** Ruby writes `! 'A: B'` and `!binary |-`. */
const RUBY_TAG = /^!(?:!?(?:str|binary))? +["'|>]/;
const TEXT_AFTER_QUOTES = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')\s+[^\s#]/;
const YAML_SYNTAX_IN_PROSE = /^(?:[[{@`%!]|[-?>|] |\*.*[\s*]|&\s|#\S)|\s#(?:\S| \d)/;
/** A list or map in brackets that goes on in the next line. */
const OPEN_BRACKET = /^[[{][^\]}]*$/;

/** True if YAML would refuse a one-line value, or read only some of what the author typed. */
export function needsQuotes(key: string, value: string): boolean {
  if (BLOCK_SCALAR_START.test(value) || RUBY_TAG.test(value)) return false;
  if (LIST_KEY.test(key) && /^#\S/.test(value)) return true;
  if (/^["']/.test(value)) return TEXT_AFTER_QUOTES.test(value) && PROSE_KEY.test(key);
  if (PROSE_KEY.test(key) && YAML_SYNTAX_IN_PROSE.test(value)) return !OPEN_BRACKET.test(value);
  const startsWithReservedSign = /^[@`]/.test(value);
  const isPlainText = /^[^[{&*!#]/.test(value);
  const withoutComment = value.replace(/\s#.*/, '');
  return startsWithReservedSign || (isPlainText && /:(?:\s|$)/.test(withoutComment));
}

/** Returns the indented lines from `start` on, and leaves them empty so that later lines keep their numbers. */
function takeContinuationLines(lines: string[], start: number): string[] {
  const taken: string[] = [];
  for (let index = start; /^ +\S/.test(lines[index] ?? ''); index++) {
    taken.push(lines[index]?.trim() ?? '');
    lines[index] = '';
  }
  return taken;
}

function addMissingQuotes(block: FrontMatterBlock, file: string, problems: Problem[]): string {
  const lines = block.text.split('\n');
  for (const [index, line] of lines.entries()) {
    // YAML takes `- #tag` for an empty item and a comment.
    const [, dash, hashTag] = /^(\s*- +)(#[^\s"\\]+)\s*$/.exec(line) ?? [];
    if (dash && hashTag) {
      lines[index] = `${dash}"${hashTag}"`;
      continue;
    }
    const [, key = '', value = ''] = /^([\w-]+):[^\S\n]+(\S.*)$/.exec(line.trimEnd()) ?? [];
    if (!value || !needsQuotes(key, value)) continue;
    const wholeValue = [value, ...takeContinuationLines(lines, index + 1)].join(' ');
    const quoted = `${key}: ${JSON.stringify(wholeValue)}`;
    lines[index] = quoted;
    problems.push(
      warning(
        { file, line: block.line + index },
        `YAML needs quotes around this value; it is read as typed.`,
        `Quote it: ${quoted}`,
      ),
    );
  }
  return lines.join('\n');
}

/** A quick check before parsing, because a deeply nested value would overflow the parser's stack. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > LIMITS.frontMatterDepth * 4) return true;
  }
  return new RegExp(`(?:[-?] +){${LIMITS.frontMatterDepth * 4}}`).test(text);
}

/** Returns the line of each top-level key, and refuses a key that is set twice. */
function linesOfKeys(
  map: YAMLMap.Parsed,
  file: string,
  lineAt: (offset: number) => number,
): Record<string, number> {
  const lines = new Map<string, number>();
  for (const { key } of map.items) {
    if (!isScalar(key) || typeof key.value === 'symbol') continue;
    const name = String(key.value);
    const line = lineAt(key.range[0]);
    const earlierLine = lines.get(name);
    if (earlierLine !== undefined) {
      fail({ file, line }, `"${name}" is set on line ${earlierLine} already.`, 'Keep one of the two.');
    }
    lines.set(name, line);
  }
  return Object.fromEntries(lines);
}

/** Converts the document. Each scalar that `keepsText` picks is first changed, for good, to the text that was typed. */
function toValues(
  document: Document.Parsed,
  place: Place,
  keepsText: (value: unknown, source: string) => boolean,
): Record<string, unknown> {
  visit(document, {
    Scalar(_, node) {
      if (node.source && keepsText(node.value, node.source)) node.value = node.source;
    },
  });
  try {
    return document.toJS({ maxAliasCount: LIMITS.yamlAliases }) as Record<string, unknown>;
  } catch (cause) {
    return fail(
      place,
      `The front matter's aliases can't be followed: ${reasonOf(cause)}.`,
      'Write the values out, and quote text that starts with "*".',
    );
  }
}

export function parseYaml(block: FrontMatterBlock, file: string, problems: Problem[]): ParsedValues {
  const place = { file, line: block.line };
  if (isTooDeep(block.text))
    fail(place, `The front matter nests deeper than ${LIMITS.frontMatterDepth} levels.`, 'Flatten it.');
  // Tabs and no-break spaces come from editors and pasting; YAML takes neither as a separator.
  const normalized = block.text
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '  '))
    .replace(/^([\w-]+:)\u00a0/gm, '$1 ');
  const text =
    block.language === 'json' ? normalized : addMissingQuotes({ ...block, text: normalized }, file, problems);
  const document = parse(text);
  const lineAt = lineCounter(text, block.line);
  const [syntaxError] = document.errors;
  const format = block.language.toUpperCase();
  if (syntaxError) {
    const line = Math.min(lineAt(syntaxError.pos[0]), lineAt(text.trimEnd().length));
    fail(
      { file, line },
      `The front matter is not valid ${format}: ${reasonOf(syntaxError)}.`,
      'Write "key: value", with a space, and put text with punctuation in quotes.',
    );
  }
  if (document.contents === null) return { values: {}, asTyped: {}, lines: {} };
  if (!isMap(document.contents))
    fail(
      place,
      'The front matter is not a set of keys.',
      'Write one "key: value" a line, with a space after the colon.',
    );

  const lines = linesOfKeys(document.contents, file, lineAt);
  // A number such as `1.10` would lose a digit, so it stays text in `values` too.
  const values = toValues(
    document,
    place,
    (value, source) => typeof value === 'number' && String(value) !== source,
  );
  const asTyped = toValues(
    document,
    place,
    (value) => typeof value === 'number' || typeof value === 'boolean',
  );
  return { values, asTyped, lines };
}
