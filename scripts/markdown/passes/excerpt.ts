import { plainText } from '../html/plain-text.js';
import { eachElement, hasClass, type HtmlElement, type HtmlNode, isElement } from '../html/tree.js';
import { anyOf, sequence } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';
import { UNSPACED_CHARACTER } from './reading-time.js';

const EXCERPT_LENGTH = 280;
const MIN_PARAGRAPH_LENGTH = 60;
const TRAILING_PUNCTUATION = /[\s,;:.–—-]+$/;

/** These are the words of WordPress, Hugo and Hexo, Docusaurus, Eleventy, Drupal and Nikola. */
const MORE_WORD =
  /more|read[-_ ]?more|truncate|excerpt|end[-_ ]?(?:of[-_ ])?excerpt|excerpt[-_ ]?end|break|teaser_end/;
const MORE_WITH_LINK_TEXT = /^<!--more [^\n]{1,60}-->$/;
const MORE_MARK = anyOf([sequence([/^<!--\s*/, MORE_WORD, /\s*-->$/]), MORE_WITH_LINK_TEXT], 'i');

export function truncateAtWord(text: string, length = EXCERPT_LENGTH): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= length) return line;
  let end = line.lastIndexOf(' ', length - 1);
  if (end < length / 2) {
    // The text has too few spaces to go by, as Chinese does.
    const words = new Intl.Segmenter('en', { granularity: 'word' }).segment(line);
    end = words.containing(length - 1)?.index ?? 0;
  }
  const kept = line.slice(0, end || length - 1);
  return `${kept.replace(TRAILING_PUNCTUATION, '')}…`;
}

function isProse(node: HtmlNode): boolean {
  return !isElement(node) || (node.tag !== 'pre' && !hasClass(node, 'toc'));
}

function isLongParagraph(node: HtmlNode): boolean {
  if (!isElement(node, 'p')) return false;
  // A Chinese or Japanese character counts as two letters.
  return plainText(node).replace(UNSPACED_CHARACTER, 'xx').length >= MIN_PARAGRAPH_LENGTH;
}

/** Returns the nodes before `<!--more-->`, or undefined if the element has no such mark. */
function findNodesAboveMoreMark(parent: HtmlElement): HtmlNode[] | undefined {
  for (const [index, child] of parent.children.entries()) {
    if (child.type === 'raw' && MORE_MARK.test(child.value)) return parent.children.slice(0, index);
    const inside = isElement(child) ? findNodesAboveMoreMark(child) : undefined;
    if (inside) return [...parent.children.slice(0, index), ...inside];
  }
  return undefined;
}

function findNestedParagraph(tree: HtmlElement): HtmlElement | undefined {
  const paragraphs: HtmlElement[] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'p' && plainText(node)) paragraphs.push(node);
    return !hasClass(node, 'footnotes');
  });
  return paragraphs.find(isLongParagraph) ?? paragraphs[0];
}

function findExcerptText(tree: HtmlElement, markdown: string): string {
  if (markdown.includes('<!--')) {
    const nodesAbove = findNodesAboveMoreMark(tree) ?? [];
    const textAbove = plainText(...nodesAbove.filter(isProse));
    if (textAbove) return textAbove;
  }
  const paragraph = tree.children.find(isLongParagraph) ?? findNestedParagraph(tree);
  return plainText(paragraph ?? { ...tree, children: tree.children.filter(isProse) });
}

/** The excerpt is the text above `<!--more-->`, else the first paragraph of some length, else any text there is. */
export function extractExcerpt(tree: HtmlElement, { markdown }: RenderContext, state: PassState): void {
  state.excerpt = truncateAtWord(findExcerptText(tree, markdown));
}
