import { type HtmlElement, isElement, textContent } from './tree.js';

const BASELINE_SIGNS = '0123456789+−-';
const RAISED_SIGNS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻';
const TOKEN_TAGS = new Set(['mi', 'mn', 'mo', 'mtext', 'ms']);
const ROW_TAGS = new Set(['math', 'mrow', 'mstyle', 'mpadded', 'semantics']);
const HIDDEN_TAGS = new Set(['annotation', 'annotation-xml', 'mphantom']);

/** A number, a single character, or something that is in brackets already. */
const SINGLE_TERM = /^(?:[\d.]+|.|\([^()]*\))$/u;
const ALREADY_RAISED = /^[′″‴°∘]+$/;
const DIGITS_AND_SIGNS = /^[\d+−-]+$/;
const INVISIBLE_CHARACTERS = /[\u2061-\u2064\u200b]/g;
const TERM_BOUNDARY = /^[=+−<>≤≥≈≠,(]?$/;

function bracket(text: string): string {
  return SINGLE_TERM.test(text) ? text : `(${text})`;
}

export function toSuperscript(text: string): string {
  if (ALREADY_RAISED.test(text)) return text;
  if (!DIGITS_AND_SIGNS.test(text)) return `^${bracket(text)}`;
  return text.replace(/./g, (sign) => RAISED_SIGNS.charAt(BASELINE_SIGNS.indexOf(sign)));
}

function childElements(node: HtmlElement): HtmlElement[] {
  return node.children.filter((child) => isElement(child));
}

function isFraction(node: HtmlElement | undefined): boolean {
  if (!node) return false;
  if (node.tag === 'mfrac') return true;
  const children = childElements(node);
  return ROW_TAGS.has(node.tag) && children.length === 1 && isFraction(children[0]);
}

/** A fraction beside a factor gets brackets, because `1/2x` would be read as another number. */
function joinRow(children: HtmlElement[], texts: string[]): string {
  const isBoundary = (index: number): boolean => TERM_BOUNDARY.test(texts[index]?.trim() ?? '');
  const isWholeTerm = (index: number): boolean =>
    isBoundary(index - 1) && (isBoundary(index + 1) || texts[index + 1] === ')');
  return texts
    .map((text, index) => (isFraction(children[index]) && !isWholeTerm(index) ? `(${text})` : text))
    .join('');
}

/** Returns undefined if anything in the element can't be written on one line. */
function linearize(node: HtmlElement): string | undefined {
  const { tag, attributes } = node;
  if (TOKEN_TAGS.has(tag)) return textContent(node).replace(INVISIBLE_CHARACTERS, '');
  if (HIDDEN_TAGS.has(tag)) return '';
  if (tag === 'mspace') return ' ';
  const children = childElements(node);
  const texts = children.map(linearize);
  if (!texts.every((text) => text !== undefined)) return undefined;
  if (ROW_TAGS.has(tag)) return joinRow(children, texts);
  if (tag === 'msqrt') return `√${bracket(texts.join(''))}`;

  const [first = '', second = '', third = ''] = texts;
  if (tag === 'mfrac') {
    // A fraction with no line is a binomial coefficient.
    const hasNoLine = attributes.linethickness?.startsWith('0p');
    return hasNoLine ? undefined : `${bracket(first)}/${bracket(second)}`;
  }
  const base = isFraction(children[0]) ? `(${first})` : first;
  if (tag === 'msup') return base + toSuperscript(second);
  if (tag === 'msub') return `${base}_${bracket(second)}`;
  if (tag === 'msubsup') return `${base}_${bracket(second)}${toSuperscript(third)}`;
  return undefined;
}

/** Writes MathML as plain text, such as `a/b`. A formula that has no true form on one line becomes `[…]`. */
export function formulaText(math: HtmlElement): string {
  return linearize(math) ?? '[…]';
}
