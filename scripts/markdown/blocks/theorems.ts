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

const proof: BlockRenderer = ({ argument, options, children }, { locale }) =>
  element(
    'div',
    { class: 'box proof', ...(options.id && { id: options.id }) },
    element('p', { class: 'box-title' }, argument || translate(locale, 'proof')),
    ...children,
  );

export const theoremBlocks: Record<string, BlockRenderer> = {
  ...Object.fromEntries(NUMBERED.map((name) => [name, statement])),
  proof,
};

/** A link with no text gets the name of the statement that it points at, such as "Lemma 2". */
function fillEmptyLinks(tree: HtmlElement, namesByFragment: Map<string, string>): void {
  eachElement(tree, ({ tag, attributes, children }) => {
    if (tag !== 'a' || children.length > 0) return;
    const target = decodePath(attributes.href ?? '');
    // A link that points at nothing shows its target, and the link check reports it.
    if (target.startsWith('#')) children.push(text(namesByFragment.get(target) ?? target));
  });
}

/** Numbers each kind of statement by itself. */
export function numberTheorems(tree: HtmlElement, { locale }: RenderContext): void {
  const countsByKind = new Map<string, number>();
  const namesByFragment = new Map<string, string>();
  eachElement(tree, ({ attributes, children: [title] }) => {
    const kind = attributes['data-theorem'];
    if (kind === undefined || !isElement(title)) return;
    const number = (countsByKind.get(kind) ?? 0) + 1;
    const name = `${translate(locale, kind)} ${number}`;
    countsByKind.set(kind, number);
    attributes.id ??= `${kind}-${number}`;
    namesByFragment.set(`#${attributes.id}`, name);
    title.children.unshift(text(name));
  });
  if (namesByFragment.size > 0) fillEmptyLinks(tree, namesByFragment);
}
