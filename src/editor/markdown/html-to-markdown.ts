import { fromDom } from 'hast-util-from-dom';
import { toMdast } from 'hast-util-to-mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';

/** Without any of these, the clipboard's plain text says the same, and may be Markdown already. */
const STRUCTURE = 'a[href],b,strong,i,em,s,del,code,pre,img,ul,ol,table,blockquote,h1,h2,h3,h4,h5,h6,hr,p+p';

/** Word processors say with styles what tags should. */
function tagStyles(body: HTMLElement): void {
  for (const element of body.querySelectorAll<HTMLElement>('span[style], b[style]')) {
    const { fontWeight, fontStyle } = element.style;
    if (element.localName === 'b') {
      if (/^(?:normal|400)$/.test(fontWeight)) element.replaceWith(...element.childNodes);
      continue;
    }
    for (const tag of [
      /^(?:bold|[6-9]00)$/.test(fontWeight) && !element.closest('h1,h2,h3,h4,h5,h6,th') && 'strong',
      fontStyle === 'italic' && 'em',
    ]) {
      if (!tag) continue;
      const inner = element.ownerDocument.createElement(tag);
      inner.append(...element.childNodes);
      element.append(inner);
    }
  }
}

/** Nothing where the plain text is the better paste. */
export function htmlToMarkdown(html: string): string | undefined {
  // A parsed document runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  // A code editor colours its text.
  if (body.querySelector<HTMLElement>(':scope > div:only-of-type')?.style.whiteSpace === 'pre')
    return undefined;
  tagStyles(body);
  for (const link of body.querySelectorAll('a'))
    if (!/^(?:https?:|mailto:|tel:|[^:]*$|[/#.])/i.test(link.getAttribute('href') ?? ':'))
      link.replaceWith(...link.childNodes);
  if (!body.querySelector(STRUCTURE)) return undefined;
  // Word's comments hold its layout.
  const tree = toMdast(fromDom(body), { nodeHandlers: { comment: () => undefined } });
  return toMarkdown(tree, { bullet: '-', emphasis: '_', extensions: [gfmToMarkdown()] }).trim() || undefined;
}
