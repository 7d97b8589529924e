import { translate } from '../../../src/model/strings.js';
import { decodePath } from '../../../src/model/url.js';
import { eachElement, element, type HtmlElement, isElement, text } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';

const NUMBERED = ['theorem', 'lemma', 'definition', 'corollary'];

const statement: BlockRenderer = ({ name, argument, options, children }) =>
  element(
    'div',
    { class: 'box theorem', 'data-theorem': name, ...(options.id && { id: options.id }) },
    element('p', { class: 'box-title' }, argument && ` (${argument})`),
    ...children,
  );

export const theoremBlocks: Record<string, BlockRenderer> = {
  ...Object.fromEntries(NUMBERED.map((name) => [name, statement])),
  proof: ({ argument, options, children }, { locale }) =>
    element(
      'div',
      { class: 'box proof', ...(options.id && { id: options.id }) },
      element('p', { class: 'box-title' }, argument || translate(locale, 'proof')),
      ...children,
    ),
};

/** Numbers each kind by itself, and gives a link with no text the name of the statement that it points at. */
export function numberTheorems(tree: HtmlElement, { locale }: RenderContext): void {
  const counts = new Map<string, number>();
  const names = new Map<string, string>();
  eachElement(tree, ({ attributes, children: [title] }) => {
    const kind = attributes['data-theorem'];
    if (kind === undefined || !isElement(title)) return;
    const number = (counts.get(kind) ?? 0) + 1;
    const name = `${translate(locale, kind)} ${number}`;
    counts.set(kind, number);
    names.set(`#${(attributes.id ??= `${kind}-${number}`)}`, name);
    title.children.unshift(text(name));
  });
  eachElement(tree, (link) => {
    const target =
      link.tag === 'a' && link.children.length === 0 && names.size > 0
        ? decodePath(link.attributes.href ?? '')
        : '';
    // One that points at nothing shows its target, and the link check reports it.
    if (target.startsWith('#')) link.children.push(text(names.get(target) ?? target));
  });
}
