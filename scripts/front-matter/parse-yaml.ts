import { type Document, isMap, isScalar, parseDocument, visit } from 'yaml';
import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail, type Problem, reasonOf, warning } from '../problems/problem.js';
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

/** True where YAML would refuse a one-line value, or read only a part of what the author typed. */
export function needsQuotes(key: string, value: string): boolean {
  if (/^[|>][+\-\d]*(?:\s+#.*)?$/.test(value)) return false;
  // Ruby writes `! 'A: B'` and `!binary |-`.
  if (/^!(?:!?(?:str|binary))? +["'|>]/.test(value)) return false;
  if (LIST_KEY.test(key) && /^#\S/.test(value)) return true;
  if (/^["']/.test(value))
    return /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')\s+[^\s#]/.test(value) && PROSE_KEY.test(key);
  if (PROSE_KEY.test(key) && /^(?:[[{@`%!]|[-?>|] |\*.*[\s*]|&\s|#\S)|\s#(?:\S| \d)/.test(value))
    return !/^[[{][^\]}]*$/.test(value);
  return /^[@`]/.test(value) || (/^[^[{&*!#]/.test(value) && /:(?:\s|$)/.test(value.replace(/\s#.*/, '')));
}

function quoteLooseValues(block: FrontMatterBlock, file: string, problems: Problem[]): string {
  const lines = block.text.split('\n').map((line, index, all) => {
    // YAML takes `- #tag` for an empty item and a comment.
    const [, dash, hashTag] = /^(\s*- +)(#[^\s"\\]+)\s*$/.exec(line) ?? [];
    if (dash && hashTag) return `${dash}"${hashTag}"`;
    const [, key = '', value = ''] = /^([\w-]+):[^\S\n]+(\S.*)$/.exec(line.trimEnd()) ?? [];
    if (!value || !needsQuotes(key, value)) return line;
    const parts = [value];
    for (let next = index + 1; /^ +\S/.test(all[next] ?? ''); all[next++] = '')
      parts.push(all[next]?.trim() ?? '');
    const quoted = `${key}: ${JSON.stringify(parts.join(' '))}`;
    problems.push(
      warning(
        { file, line: block.line + index },
        `YAML needs quotes around this value; it is read as typed.`,
        `Quote it: ${quoted}`,
      ),
    );
    return quoted;
  });
  return lines.join('\n');
}

/** Cheap, and ahead of the parser, whose recursion a deep value would overrun. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > LIMITS.frontMatterDepth * 4) return true;
  }
  return new RegExp(`(?:[-?] +){${LIMITS.frontMatterDepth * 4}}`).test(text);
}

export function parseYaml(block: FrontMatterBlock, file: string, problems: Problem[]): ParsedValues {
  const place = { file, line: block.line };
  if (isTooDeep(block.text))
    fail(place, `The front matter nests deeper than ${LIMITS.frontMatterDepth} levels.`, 'Flatten it.');
  // Tabs and no-break spaces come from editors and pasting; YAML takes neither as a separator.
  const spaced = block.text
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '  '))
    .replace(/^([\w-]+:)\u00a0/gm, '$1 ');
  const text =
    block.language === 'json' ? spaced : quoteLooseValues({ ...block, text: spaced }, file, problems);
  const document = parse(text);
  const lineAt = lineCounter(text, block.line);
  const [mistake] = document.errors;
  const format = block.language.toUpperCase();
  if (mistake) {
    const line = Math.min(lineAt(mistake.pos[0]), lineAt(text.trimEnd().length));
    fail(
      { file, line },
      `The front matter is not valid ${format}: ${reasonOf(mistake)}.`,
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

  const lines = new Map<string, number>();
  for (const { key } of document.contents.items) {
    if (!isScalar(key) || typeof key.value === 'symbol') continue;
    const name = String(key.value);
    const line = lineAt(key.range[0]);
    if (lines.has(name))
      fail(
        { file, line },
        `"${name}" is set on line ${lines.get(name) ?? 1} already.`,
        'Keep one of the two.',
      );
    lines.set(name, line);
  }
  const read = (keepAsTyped: (value: unknown, source: string) => boolean): Record<string, unknown> => {
    visit(document, {
      Scalar(_, node) {
        if (node.source && keepAsTyped(node.value, node.source)) node.value = node.source;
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
  };
  return {
    values: read((value, source) => typeof value === 'number' && String(value) !== source),
    asTyped: read((value) => typeof value === 'number' || typeof value === 'boolean'),
    lines: Object.fromEntries(lines),
  };
}
