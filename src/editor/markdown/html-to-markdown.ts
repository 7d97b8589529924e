import { fromDom } from 'hast-util-from-dom';
import { type Handle, toMdast } from 'hast-util-to-mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown, type Unsafe } from 'mdast-util-to-markdown';

/** Without any of these, the clipboard's plain text says the same, and may be Markdown already. */
const STRUCTURE =
  'a[href],b,strong,i,em,s,del,sub,sup,code,pre,img,ul,ol,table,blockquote,h1,h2,h3,h4,h5,h6,hr,p+p';

/** Word processors say with styles what tags should. */
function tagStyles(body: HTMLElement): void {
  for (const element of body.querySelectorAll<HTMLElement>('span[style], b[style]')) {
    const { fontWeight, fontStyle, textDecoration, verticalAlign } = element.style;
    if (element.localName === 'b') {
      if (/^(?:normal|400)$/.test(fontWeight)) element.replaceWith(...element.childNodes);
      continue;
    }
    for (const tag of [
      /^(?:bold|[6-9]00)$/.test(fontWeight) && !element.closest('h1,h2,h3,h4,h5,h6,th') && 'strong',
      fontStyle === 'italic' && 'em',
      textDecoration.includes('line-through') && 'del',
      /^su(?:b|per)$/.test(verticalAlign) && verticalAlign.slice(0, 3),
    ]) {
      if (!tag) continue;
      const inner = element.ownerDocument.createElement(tag);
      inner.append(...element.childNodes);
      element.append(inner);
    }
  }
}

/** Markdown's marks can't have a space inside them, nor its table cells a line end. */
function fitToMarkdown(body: HTMLElement): void {
  for (const mark of [...body.querySelectorAll('b,strong,i,em,s,del')].reverse()) {
    const { firstChild: first, lastChild: last } = mark;
    const text = mark.textContent;
    if (/^\s/.test(text) && first instanceof Text) first.data = first.data.trimStart();
    if (/\s$/.test(text) && last instanceof Text) last.data = last.data.trimEnd();
    if (/^\s/.test(text)) mark.before(' ');
    if (/\s$/.test(text)) mark.after(' ');
    mark.parentNode?.normalize();
  }
  for (const part of body.querySelectorAll(':is(td,th) :is(p,div,li,br,h1,h2,h3,h4,h5,h6)'))
    part.replaceWith(' ', ...part.childNodes, ' ');
}

/** Markdown has no marks for these. */
const asTag: Handle = (state, node) => [
  { type: 'html', value: `<${node.tagName}>` },
  ...state.all(node),
  { type: 'html', value: `</${node.tagName}>` },
];

/** What would start a private comment, a formula or a block. */
const OUR_SIGNS: Unsafe[] = [
  { character: '%', after: '%', inConstruct: 'phrasing' },
  { character: '{', after: '[#%{:/]', inConstruct: 'phrasing' },
  { character: '$', inConstruct: 'phrasing' },
  { character: ':', after: '::', atBreak: true },
];

/** Nothing where the plain text is the better paste. */
export function htmlToMarkdown(html: string): string | undefined {
  // A parsed document runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  // A code editor colours its text.
  if (body.querySelector<HTMLElement>(':scope > div:only-of-type')?.style.whiteSpace === 'pre')
    return undefined;
  tagStyles(body);
  fitToMarkdown(body);
  for (const link of body.querySelectorAll('a'))
    if (!/^(?:https?:|mailto:|tel:|[^:]*$|[/#.])/i.test(link.getAttribute('href') ?? ':'))
      link.replaceWith(...link.childNodes);
  if (!body.querySelector(STRUCTURE)) return undefined;
  // Word's comments hold its layout.
  const tree = toMdast(fromDom(body), {
    handlers: { sub: asTag, sup: asTag },
    nodeHandlers: { comment: () => undefined },
  });
  return (
    toMarkdown(tree, { bullet: '-', unsafe: OUR_SIGNS, extensions: [gfmToMarkdown()] }).trim() || undefined
  );
}
