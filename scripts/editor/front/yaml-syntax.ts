import { isMap, isNode, isScalar, isSeq, parseDocument, stringify } from 'yaml';
import { needsQuotes } from '../../front-matter/parse-yaml.js';
import { type KeyPath, type KeyLocation, NUMBER, type Span, staysUnquoted, type Syntax } from './syntax.js';

/** What the reader forgives and YAML does not, as plain words of the same length. */
function masked(text: string): string {
  const plain = (value: string): string => value.replace(/\S/g, 'x');
  return text
    .replace(/^[ \t]+/gm, (indent) => ' '.repeat(indent.length))
    .replace(/^([\w-]+:)\u00a0/gm, '$1 ')
    .replace(/(?<=^ *- +)#[^\s"\\]+(?= *$)/gm, plain)
    .replace(
      /^([\w-]+)(:[^\S\n]+)(\S.*)((?:\n +\S.*)*)/gm,
      (whole, key: string, gap: string, first: string, rest: string) =>
        needsQuotes(key, first.trimEnd()) ? key + gap + plain(first + rest) : whole,
    );
}

function locate(text: string, path: KeyPath): KeyLocation {
  const document = parseDocument(masked(text), { uniqueKeys: false, logLevel: 'silent' });
  const spanOf = (node: unknown): Span => {
    const [start, end] = (isNode(node) && node.range) || [0, 0];
    // A list or a folded text reaches to the start of the next key.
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
  writeText(value, old, hasCommas) {
    if (staysUnquoted(value, old)) return value;
    const quoted = JSON.stringify(value);
    if (/[\p{Cc}\u2028\u2029]/u.test(value) || /^"(?!"$)/.test(old)) return quoted;
    if (old.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
    // By the older rules too, in which "no" and "12:30" are no text.
    const isPlain = (['1.1', '1.2'] as const).every(
      (version) => stringify(value, { version, lineWidth: 0 }) === `${value}\n`,
    );
    return isPlain && !needsQuotes('title', value) && !(hasCommas && /[,[\]{}]/.test(value)) ? value : quoted;
  },
  writeEntry: (key, written) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}: ${written}`,
};

export const JSON_SYNTAX: Syntax = {
  locate,
  writeText: (value, old) => (NUMBER.test(value) && NUMBER.test(old) ? value : JSON.stringify(value)),
  writeEntry: (key, written) => `${JSON.stringify(key)}: ${written}`,
};
