import { plainText, visibleText } from '../html/plain-text.js';
import { eachElement, hasClass, type HtmlElement, type HtmlNode, isElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const EXCERPT_LENGTH = 280;
const SHORTEST_PARAGRAPH = 60;
const WORDS_A_MINUTE = 230;
/** Chinese and Japanese have no spaces, so they are counted by the character. */
const CHARACTERS_A_MINUTE = 400;
const UNSPACED = /[\u3040-\u312f\u3400-\u9fff\ua000-\ua48f\uf900-\ufaff\uff66-\uff9f]|[\ud840-\ud888]./g;
/** Nor have Thai, Lao, Tibetan, Burmese, Khmer and their neighbours, whose words have about four letters. */
const LETTERS_A_MINUTE = 900;
// eslint-disable-next-line no-misleading-character-class -- their combining marks count as letters too
const UNSPACED_LETTERS = /[\u0e00-\u109f\u1780-\u17ff\u1950-\u1aaf\u1b00-\u1b7f\ua980-\ua9ff\uaa60-\uaadf]+/g;

export function truncateAtWord(text: string, length = EXCERPT_LENGTH): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= length) return line;
  let end = line.lastIndexOf(' ', length - 1);
  if (end < length / 2)
    end = new Intl.Segmenter('en', { granularity: 'word' }).segment(line).containing(length - 1)?.index ?? 0;
  return `${line.slice(0, end || length - 1).replace(/[\s,;:.–—-]+$/, '')}…`;
}

/** As WordPress, Hugo and Hexo, Docusaurus, Eleventy, Drupal and Nikola write it. */
const MORE_MARK =
  /^<!--\s*(?:more|read[-_ ]?more|truncate|excerpt|end[-_ ]?(?:of[-_ ])?excerpt|excerpt[-_ ]?end|break|teaser_end)\s*-->$|^<!--more [^\n]{1,60}-->$/i;
const isMoreMark = (node: HtmlNode): boolean => node.type === 'raw' && MORE_MARK.test(node.value);
const isProse = (node: HtmlNode): boolean =>
  !isElement(node) || !(node.tag === 'pre' || hasClass(node, 'toc'));

function aboveMoreMark(parent: HtmlElement): HtmlNode[] | undefined {
  for (const [index, child] of parent.children.entries()) {
    if (child.type === 'text') continue;
    const inside = isElement(child) ? aboveMoreMark(child) : isMoreMark(child) ? [] : undefined;
    if (inside) return [...parent.children.slice(0, index), ...inside];
  }
  return undefined;
}

/** The text above `<!--more-->`, else the first paragraph of some length, else whatever text there is. */
function findExcerpt(tree: HtmlElement, markdown: string): string {
  const above = markdown.includes('<!--') && plainText(...(aboveMoreMark(tree) ?? []).filter(isProse));
  if (above) return truncateAtWord(above);
  const isLong = (node: HtmlNode): boolean =>
    isElement(node, 'p') && plainText(node).replace(UNSPACED, 'xx').length >= SHORTEST_PARAGRAPH;
  const long = tree.children.find(isLong);
  if (long) return truncateAtWord(plainText(long));
  const paragraphs: HtmlElement[] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'p' && plainText(node)) paragraphs.push(node);
    return !hasClass(node, 'footnotes');
  });
  return truncateAtWord(
    plainText(
      paragraphs.find(isLong) ?? paragraphs[0] ?? { ...tree, children: tree.children.filter(isProse) },
    ),
  );
}

function countWords(text: string): number {
  let words = 0;
  for (let index = 0, previous = 32; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // Ethiopic has a sign of its own between words.
    const kept = code === 0x1361 ? 32 : code;
    if (kept > 32 && previous <= 32) words++;
    previous = kept;
  }
  return words;
}

function readingMinutes(tree: HtmlElement): number {
  let characters = 0;
  let letters = 0;
  const spaced = visibleText(tree)
    .replace(UNSPACED, () => (characters++, ''))
    .replace(UNSPACED_LETTERS, ({ length }) => ((letters += length), ''));
  const minutes =
    countWords(spaced) / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE + letters / LETTERS_A_MINUTE;
  return Math.max(1, Math.round(minutes));
}

export function summarize(tree: HtmlElement, { markdown }: RenderContext, found: PassState): void {
  found.excerpt = findExcerpt(tree, markdown);
  found.readingMinutes = readingMinutes(tree);
}
