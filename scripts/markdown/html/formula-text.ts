import { type HtmlElement, isElement, textContent } from './tree.js';

const PLAIN = '0123456789+−-';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻';
const TOKENS = new Set(['mi', 'mn', 'mo', 'mtext', 'ms']);
const ROWS = new Set(['math', 'mrow', 'mstyle', 'mpadded', 'semantics']);
const SILENT = new Set(['annotation', 'annotation-xml', 'mphantom']);

const grouped = (text: string): string => (/^(?:[\d.]+|.|\([^()]*\))$/u.test(text) ? text : `(${text})`);

export function toSuperscript(text: string): string {
  if (/^[′″‴°∘]+$/.test(text)) return text;
  return /^[\d+−-]+$/.test(text)
    ? text.replace(/./g, (sign) => RAISED.charAt(PLAIN.indexOf(sign)))
    : `^${grouped(text)}`;
}

/** Nothing where a part of it can't be written on a line. */
function onALine(node: HtmlElement): string | undefined {
  const { tag, attributes } = node;
  if (TOKENS.has(tag)) return textContent(node).replace(/[\u2061-\u2064\u200b]/g, '');
  if (SILENT.has(tag)) return '';
  if (tag === 'mspace') return ' ';
  const children = node.children.filter((child) => isElement(child));
  const parts = children.map(onALine);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const [first = '', second = '', third = ''] = parts;
  if (ROWS.has(tag)) {
    // Beside a factor, `1/2x` would be another number.
    const isSign = (index: number): boolean => /^[=+−<>≤≥≈≠,(]?$/.test(parts[index]?.trim() ?? '');
    const needsBrackets = (index: number): boolean =>
      isDivision(children[index]) && !(isSign(index - 1) && (isSign(index + 1) || parts[index + 1] === ')'));
    return parts.map((part, index) => (needsBrackets(index) ? `(${part})` : part)).join('');
  }
  // A fraction with no line is a binomial coefficient.
  if (tag === 'mfrac')
    return attributes.linethickness?.startsWith('0p') ? undefined : `${grouped(first)}/${grouped(second)}`;
  if (tag === 'msqrt') return `√${grouped(parts.join(''))}`;
  const base = isDivision(children[0]) ? `(${first})` : first;
  if (tag === 'msup') return base + toSuperscript(second);
  if (tag === 'msub') return `${base}_${grouped(second)}`;
  return tag === 'msubsup' ? `${base}_${grouped(second)}${toSuperscript(third)}` : undefined;
}

function isDivision(node: HtmlElement | undefined): boolean {
  const [only, second] = node?.children.filter((child) => isElement(child)) ?? [];
  return node?.tag === 'mfrac' || (ROWS.has(node?.tag ?? '') && !second && isDivision(only));
}

/** MathML as plain text, such as `a/b`. What has no true form on one line is left out, with a sign of that. */
export function formulaText(math: HtmlElement): string {
  return onALine(math) ?? '[…]';
}
