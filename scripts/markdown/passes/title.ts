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

const EMOJI_AND_MARKUP = /:[\w+-]+:|[\s`*_\p{Extended_Pictographic}]|\ufe0f/gu;

function normalizeTitle(title: string): string {
  return title.normalize('NFC').toLowerCase().replace(EMOJI_AND_MARKUP, '');
}

/** Cuts a heading's text into pieces, of which every second one is code. Returns undefined if it has no code. */
function splitAtCode(heading: HtmlElement, headingText: string): string[] | undefined {
  const pieces: string[] = [];
  let prose = '';
  for (const child of heading.children) {
    if (isElement(child, 'code')) {
      pieces.push(prose, textContent(child));
      prose = '';
    } else {
      prose += textContent(child);
    }
  }
  pieces.push(prose);
  return pieces.length > 1 && pieces.join('') === headingText ? pieces : undefined;
}

function findFirstH1(tree: HtmlElement): { heading: HtmlElement; parent: HtmlElement } | undefined {
  let first: ReturnType<typeof findFirstH1>;
  eachElement(tree, (node, parent) => {
    if (node.tag === 'h1') first ??= { heading: node, parent };
    return first === undefined && WRAPPERS.has(node.tag);
  });
  return first;
}

/** Takes the first h1 out of the body if it is the title or repeats it. */
export function extractTitle(tree: HtmlElement, { fields }: RenderContext, state: PassState): void {
  state.title = fields.title;
  state.titlePieces = fields.titlePieces;
  const first = findFirstH1(tree);
  if (!first) return;
  const { heading, parent } = first;
  const headingText = plainText(heading);
  if (headingText === '') return;
  if (fields.title === undefined) {
    state.title = headingText;
    state.titlePieces = splitAtCode(heading, headingText) ?? fields.titlePieces;
  } else if (normalizeTitle(fields.title) !== normalizeTitle(headingText)) {
    return;
  }
  removeElement(heading, parent);
  state.titleAnchors = collectAnchors(element('div', {}, heading));
}
