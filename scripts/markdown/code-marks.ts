import { decodeHTML } from 'entities/decode';
import { escapeHtml } from './html/serialize.js';

type LineKind = 'marked' | 'added' | 'removed';

/** Some lines of a listing, and how they are shown. A range is a first line, and a last one if that differs. */
export interface LineMark {
  kind: LineKind;
  ranges: number[][];
}

/** What a fence's label says of single lines and words. */
export interface CodeMarks {
  lineMarks: LineMark[];
  words: string[];
}

export const NO_MARKS: CodeMarks = { lineMarks: [], words: [] };

const KIND_BY_OPTION = new Map<string, LineKind>([
  ['ins', 'added'],
  ['del', 'removed'],
  ['mark', 'marked'],
]);
const TAG_BY_KIND = { added: 'ins', removed: 'del', marked: 'span' };

const OTHER_QUOTED_OPTION = /\b(?!mark=)[\w-]+=(?:"[^"]*"|'[^']*')/g;
const MARKED_WORD = /\bmark=(?:"([^"]+)"|'([^']+)')/g;
const QUOTED_TEXT = /"[^"]*"|'[^']*'/g;
const LINE_RANGES = /(?:\b(\w+)=)?\{(\d[\d,\s-]*)\}/g;
const HTML_TAG = /(<[^>]*>)/;
const LAST_LINE_BREAK = /\n((?:<\/span>)*)$/;

/** Reads `{2,4-5}`, `ins={3}`, `del={4}` and `mark="word"`. */
export function parseCodeMarks(label: string): CodeMarks {
  const marks = label.replace(OTHER_QUOTED_OPTION, '');
  const words: string[] = [];
  for (const [, doubleQuoted, singleQuoted] of marks.matchAll(MARKED_WORD)) {
    words.push(doubleQuoted ?? singleQuoted ?? '');
  }
  const lineMarks: LineMark[] = [];
  for (const [, option = 'mark', numbers = ''] of marks.replace(QUOTED_TEXT, '').matchAll(LINE_RANGES)) {
    const kind = KIND_BY_OPTION.get(option);
    const ranges = numbers.split(',').map((range) => range.split('-').map(Number));
    if (kind) lineMarks.push({ kind, ranges });
  }
  return { lineMarks, words };
}

/** Returns the offset of each character that belongs to one of the words. */
function findMarkedOffsets(code: string, words: string[]): Set<number> {
  const offsets = new Set<number>();
  for (const word of words) {
    for (let start = code.indexOf(word); start >= 0; start = code.indexOf(word, start + word.length)) {
      for (let index = 0; index < word.length; index++) offsets.add(start + index);
    }
  }
  return offsets;
}

function markText(text: string, startOffset: number, markedOffsets: Set<number>): string {
  const characters = text.split('').map((character, index) => {
    const html = escapeHtml(character);
    return markedOffsets.has(startOffset + index) ? `<mark>${html}</mark>` : html;
  });
  return characters.join('').replaceAll('</mark><mark>', '');
}

/** Marks words in the highlighter's output, even where a word runs from one colour into the next. */
export function markWords(html: string, words: string[]): string {
  // Texts and tags alternate, and a text comes first.
  const pieces = html.split(HTML_TAG);
  const texts = pieces.filter((_, index) => index % 2 === 0).map((piece) => decodeHTML(piece));
  const markedOffsets = findMarkedOffsets(texts.join(''), words);
  let offset = 0;
  for (const [index, text] of texts.entries()) {
    pieces[index * 2] = markText(text, offset, markedOffsets);
    offset += text.length;
  }
  return pieces.join('');
}

function coversLine({ ranges }: LineMark, lineNumber: number): boolean {
  return ranges.some(([first = 0, last = first]) => lineNumber >= first && lineNumber <= last);
}

/** Wraps each line of the highlighter's output, whose spans may run over several lines. */
export function wrapLines(html: string, lineMarks: LineMark[]): string {
  const openTags: string[] = [];
  let result = '';
  for (const [index, line] of html.replace(LAST_LINE_BREAK, '$1').split('\n').entries()) {
    const reopened = openTags.join('');
    for (const piece of line.split('<').slice(1)) {
      if (piece.startsWith('/')) openTags.pop();
      else openTags.push(`<${piece.slice(0, piece.indexOf('>'))}>`);
    }
    const closed = '</span>'.repeat(openTags.length);
    const kind = lineMarks.findLast((mark) => coversLine(mark, index + 1))?.kind;
    const tag = kind ? TAG_BY_KIND[kind] : 'span';
    const classes = kind ? `line ${kind}` : 'line';
    result += `<${tag} class="${classes}">${reopened}${line}${closed}\n</${tag}>`;
  }
  return result;
}
