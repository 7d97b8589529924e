import { plainText } from '../html/plain-text.js';
import {
  eachElement,
  element,
  type HtmlElement,
  isElement,
  removeElement,
  textContent,
} from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import { collectAnchors } from './heading-ids.js';
import type { PassState } from './pass.js';

/** A README often centres its title in one of these. An h1 in a quotation or a list is no title. */
const WRAPPERS = new Set(['div', 'center', 'header']);

const loosely = (title: string): string =>
  title
    .normalize('NFC')
    .toLowerCase()
    .replace(/:[\w+-]+:|[\s`*_\p{Extended_Pictographic}]|\ufe0f/gu, '');

/** A heading's text cut at its code, if it has any. */
function piecesOf(heading: HtmlElement, text: string): string[] | undefined {
  const pieces = [''];
  for (const child of heading.children) {
    if (isElement(child, 'code')) pieces.push(textContent(child), '');
    else pieces.push((pieces.pop() ?? '') + textContent(child));
  }
  return pieces.length > 1 && pieces.join('') === text ? pieces : undefined;
}

/** Takes the first h1 out of the body if it is the title or repeats it. */
export function extractTitle(tree: HtmlElement, { fields }: RenderContext, found: PassState): void {
  const given = (found.title = fields.title);
  found.titlePieces = fields.titlePieces;
  let first: [HtmlElement, HtmlElement] | undefined;
  eachElement(tree, (node, parent) => {
    if (node.tag === 'h1') first ??= [node, parent];
    return first === undefined && WRAPPERS.has(node.tag);
  });
  const heading = first && plainText(first[0]);
  if (!first || !heading || (given !== undefined && loosely(given) !== loosely(heading))) return;
  removeElement(...first);
  found.title ??= heading;
  if (given === undefined) found.titlePieces = piecesOf(first[0], heading) ?? fields.titlePieces;
  found.titleAnchors = collectAnchors(element('div', {}, first[0]));
}
