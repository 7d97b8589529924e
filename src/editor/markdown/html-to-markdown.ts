import { fromDom } from 'hast-util-from-dom';
import { serializeAsMarkdown } from './serialize-as-markdown';

/** If the HTML has none of these elements, the clipboard's plain text says the same, and may be Markdown already. */
const FORMATTING_SELECTOR =
  'a[href],b,strong,i,em,s,del,sub,sup,code,pre,img,ul,ol,table,blockquote,h1,h2,h3,h4,h5,h6,hr,p+p';
const ALLOWED_SCHEME = /^(?:https?|mailto|tel):/i;

/** Returns the tags that mean what an element's inline style shows. */
function findTagsForStyle(element: HTMLElement): string[] {
  const { fontWeight, fontStyle, textDecoration, verticalAlign } = element.style;
  const isBold = /^(?:bold|[6-9]00)$/.test(fontWeight);
  const tags: string[] = [];
  if (isBold && !element.closest('h1,h2,h3,h4,h5,h6,th')) tags.push('strong');
  if (fontStyle === 'italic') tags.push('em');
  if (textDecoration.includes('line-through')) tags.push('del');
  if (verticalAlign === 'sub') tags.push('sub');
  if (verticalAlign === 'super') tags.push('sup');
  return tags;
}

/** Word processors express formatting with inline styles, which the conversion would ignore. */
function convertStylesToTags(body: HTMLElement): void {
  for (const element of body.querySelectorAll<HTMLElement>('span[style], b[style]')) {
    if (element.localName === 'b') {
      const isNormalWeight = /^(?:normal|400)$/.test(element.style.fontWeight);
      if (isNormalWeight) element.replaceWith(...element.childNodes);
      continue;
    }
    for (const tag of findTagsForStyle(element)) {
      const wrapper = element.ownerDocument.createElement(tag);
      wrapper.append(...element.childNodes);
      element.append(wrapper);
    }
  }
}

/** In Markdown, emphasis can't start or end with a space. */
function moveSpacesOutOfEmphasis(body: HTMLElement): void {
  const innermostFirst = [...body.querySelectorAll('b,strong,i,em,s,del')].reverse();
  for (const element of innermostFirst) {
    const { firstChild, lastChild, textContent } = element;
    if (/^\s/.test(textContent)) {
      if (firstChild instanceof Text) firstChild.data = firstChild.data.trimStart();
      element.before(' ');
    }
    if (/\s$/.test(textContent)) {
      if (lastChild instanceof Text) lastChild.data = lastChild.data.trimEnd();
      element.after(' ');
    }
    element.parentNode?.normalize();
  }
}

/** In Markdown, a table cell can't contain a line break. */
function flattenTableCells(body: HTMLElement): void {
  for (const element of body.querySelectorAll(':is(td,th) :is(p,div,li,br,h1,h2,h3,h4,h5,h6)')) {
    element.replaceWith(' ', ...element.childNodes, ' ');
  }
}

function isSafeHref(href: string): boolean {
  const isRelative = !href.includes(':') || /^[/#.]/.test(href);
  return isRelative || ALLOWED_SCHEME.test(href);
}

function unwrapUnsafeLinks(body: HTMLElement): void {
  for (const link of body.querySelectorAll('a')) {
    const href = link.getAttribute('href');
    if (href === null || !isSafeHref(href)) link.replaceWith(...link.childNodes);
  }
}

/** Converts pasted HTML. Returns undefined if the clipboard's plain text is the better thing to paste. */
export function htmlToMarkdown(html: string): string | undefined {
  // A parsed document runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  // A code editor copies HTML only to carry its syntax colours.
  const isFromCodeEditor =
    body.querySelector<HTMLElement>(':scope > div:only-of-type')?.style.whiteSpace === 'pre';
  if (isFromCodeEditor) return undefined;
  convertStylesToTags(body);
  moveSpacesOutOfEmphasis(body);
  flattenTableCells(body);
  unwrapUnsafeLinks(body);
  if (!body.querySelector(FORMATTING_SELECTOR)) return undefined;
  return serializeAsMarkdown(fromDom(body)) || undefined;
}
