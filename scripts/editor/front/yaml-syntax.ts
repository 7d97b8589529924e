import { isMap, isNode, isScalar, isSeq, parseDocument, stringify } from 'yaml';
import { needsQuotes } from '../../front-matter/parse-yaml.js';
import { type KeyPath, type KeyLocation, NUMBER, type Span, staysUnquoted, type Syntax } from './syntax.js';

const INDENTATION = /^[ \t]+/gm;
const NO_BREAK_SPACE_AFTER_KEY = /^([\w-]+:)\u00a0/gm;
/** A list item such as `- #travel`, which YAML would take for a comment. */
const HASHTAG_ITEM = /(?<=^ *- +)#[^\s"\\]+(?= *$)/gm;
/** Captures a top-level key, its colon, the first line of its value, and the value's further lines. */
const TOP_LEVEL_ENTRY = /^([\w-]+)(:[^\S\n]+)(\S.*)((?:\n +\S.*)*)/gm;

/** The build accepts some text that is not valid YAML. This replaces it with valid text of the same length. */
function maskLenientSyntax(text: string): string {
  const mask = (value: string): string => value.replace(/\S/g, 'x');
  return text
    .replace(INDENTATION, (indent) => ' '.repeat(indent.length))
    .replace(NO_BREAK_SPACE_AFTER_KEY, '$1 ')
    .replace(HASHTAG_ITEM, mask)
    .replace(TOP_LEVEL_ENTRY, (entry, key: string, colon: string, firstLine: string, otherLines: string) =>
      needsQuotes(key, firstLine.trimEnd()) ? key + colon + mask(firstLine + otherLines) : entry,
    );
}

function locate(text: string, path: KeyPath): KeyLocation {
  const document = parseDocument(maskLenientSyntax(text), { uniqueKeys: false, logLevel: 'silent' });
  const spanOf = (node: unknown): Span => {
    const [start, end] = (isNode(node) && node.range) || [0, 0];
    // The parser's range of a block or a folded text runs up to the next key, so its real end is found here.
    const last: unknown = (isSeq(node) || isMap(node)) && !node.flow ? node.items.at(-1) : undefined;
    if (last) return [start, spanOf(isNode(last) ? last : (last as { value: unknown }).value)[1]];
    return [start, start + text.slice(start, end).trimEnd().length];
  };
  const parent = document.getIn(path.slice(0, -1), true) ?? document.contents;
  const key = path.at(-1);
  if (isSeq(parent) && typeof key === 'number') return { index: -1, value: spanOf(parent.items[key]) };
  if (!isMap(parent))
    return { index: -1, table: path.length === 1 ? { spans: [], hasCommas: false } : undefined };
  const index = parent.items.findIndex((pair) => isScalar(pair.key) && String(pair.key.value) === key);
  const node = parent.items[index]?.value;
  return {
    table: {
      spans: parent.items.map((pair) => [
        spanOf(pair.key)[0],
        Math.max(spanOf(pair.key)[1], spanOf(pair.value)[1]),
      ]),
      hasCommas: parent.flow === true,
    },
    index,
    value: node ? spanOf(node) : undefined,
    items: isSeq(node) ? { spans: node.items.map(spanOf), hasCommas: node.flow === true } : undefined,
  };
}

export const YAML: Syntax = {
  locate,
  writeText(value, oldSource, hasCommas) {
    if (staysUnquoted(value, oldSource)) return value;
    const quoted = JSON.stringify(value);
    if (/[\p{Cc}\u2028\u2029]/u.test(value) || /^"(?!"$)/.test(oldSource)) return quoted;
    if (oldSource.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
    // It must be a plain string in YAML 1.1 too, where "no" is a boolean and "12:30" is a number.
    const isPlain = (['1.1', '1.2'] as const).every(
      (version) => stringify(value, { version, lineWidth: 0 }) === `${value}\n`,
    );
    const breaksFlowCollection = hasCommas && /[,[\]{}]/.test(value);
    return isPlain && !needsQuotes('title', value) && !breaksFlowCollection ? value : quoted;
  },
  writeEntry: (key, source) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}: ${source}`,
};

export const JSON_SYNTAX: Syntax = {
  locate,
  writeText: (value, oldSource) =>
    NUMBER.test(value) && NUMBER.test(oldSource) ? value : JSON.stringify(value),
  writeEntry: (key, source) => `${JSON.stringify(key)}: ${source}`,
};
