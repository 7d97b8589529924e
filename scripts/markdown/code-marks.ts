import { decodeHTML } from 'entities/decode';
import { escapeHtml } from './html/serialize.js';

/** What a fence's label says of single lines and words. */
export interface CodeMarks {
  /** `marked`, `added`, `removed` or nothing, for a line's number. */
  kindOf?: (line: number) => string | undefined;
  words: string[];
}

const KINDS: Record<string, string | undefined> = { ins: 'added', del: 'removed', mark: 'marked' };
const TAGS: Record<string, string | undefined> = { added: 'ins', removed: 'del' };

/** `{2,4-5}`, `ins={3}`, `del={4}` and `mark="word"`. */
export function parseCodeMarks(label: string): CodeMarks {
  const bare = label.replace(/\b(?!mark=)[\w-]+=(?:"[^"]*"|'[^']*')/g, '');
  const words = [...bare.matchAll(/\bmark=(?:"([^"]+)"|'([^']+)')/g)].map(
    ([, double, single]) => double ?? single ?? '',
  );
  const sets = [...bare.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/(?:\b(\w+)=)?\{(\d[\d,\s-]*)\}/g)].flatMap(
    ([, key = 'mark', numbers = '']) => {
      const kind = Object.hasOwn(KINDS, key) ? KINDS[key] : undefined;
      return kind ? { kind, ranges: numbers.split(',').map((range) => range.split('-').map(Number)) } : [];
    },
  );
  const kindOf = (line: number): string | undefined =>
    sets.findLast(({ ranges }) => ranges.some(([first = 0, last = first]) => line >= first && line <= last))
      ?.kind;
  return { words, kindOf: sets.length > 0 ? kindOf : undefined };
}

/** Marks words in the highlighter's output, also where one runs from one colour into the next. */
export function markWords(html: string, words: string[]): string {
  const pieces = html.split(/(<[^>]*>)/);
  const texts = pieces.map((piece, index) => (index % 2 === 0 ? decodeHTML(piece) : ''));
  const code = texts.join('');
  const marked = new Set<number>();
  for (const word of words)
    for (let at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + word.length))
      for (let index = 0; index < word.length; index++) marked.add(at + index);
  let position = 0;
  const withMarks = (plain: string): string =>
    plain
      .split('')
      .map((sign) => (marked.has(position++) ? `<mark>${escapeHtml(sign)}</mark>` : escapeHtml(sign)))
      .join('')
      .replaceAll('</mark><mark>', '');
  return pieces.map((piece, index) => (index % 2 === 0 ? withMarks(texts[index] ?? '') : piece)).join('');
}

/** Wraps each line of the highlighter's output, whose spans may run over several lines. */
export function wrapLines(html: string, kindOf: CodeMarks['kindOf']): string {
  const open: string[] = [];
  const lines = html.replace(/\n((?:<\/span>)*)$/, '$1').split('\n');
  return lines
    .map((line, index) => {
      const reopened = open.join('');
      for (const piece of line.split('<').slice(1)) {
        if (piece.startsWith('/')) open.pop();
        else open.push(`<${piece.slice(0, piece.indexOf('>'))}>`);
      }
      const kind = kindOf?.(index + 1);
      const tag = TAGS[kind ?? ''] ?? 'span';
      return `<${tag} class="line${kind ? ` ${kind}` : ''}">${reopened}${line}${'</span>'.repeat(open.length)}\n</${tag}>`;
    })
    .join('');
}
