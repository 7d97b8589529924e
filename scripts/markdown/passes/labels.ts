import { translate } from '../../../src/model/strings.js';
import { addClass, eachElement, hasClass, type HtmlElement, isElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

/** Gives a screen reader words for what engines write without any: task boxes and footnotes' arrows. */
export function addAriaLabels(tree: HtmlElement, { locale }: RenderContext): void {
  eachElement(tree, (node) => {
    if (node.tag === 'a' && hasClass(node, 'footnote-backref'))
      node.attributes['aria-label'] = translate(locale, 'backToText');
    if (node.tag !== 'li') return;
    const first = node.children.find((child) => child.type !== 'text' || child.value.trim() !== '');
    const box = isElement(first, 'p') ? first.children[0] : first;
    if (!isElement(box, 'input') || box.attributes.type !== 'checkbox' || !('disabled' in box.attributes))
      return;
    box.attributes['aria-label'] = translate(locale, 'checked' in box.attributes ? 'taskDone' : 'taskOpen');
    delete box.attributes.style;
    delete node.attributes.style;
    addClass(node, 'task-list-item');
  });
}
