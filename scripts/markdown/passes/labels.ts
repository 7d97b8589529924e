import { translate } from '../../../src/model/strings.js';
import {
  addClass,
  eachElement,
  hasClass,
  type HtmlElement,
  isElement,
  significantChildren,
} from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

function findTaskCheckbox(item: HtmlElement): HtmlElement | undefined {
  const [first] = significantChildren(item);
  const input = isElement(first, 'p') ? first.children[0] : first;
  if (!isElement(input, 'input')) return undefined;
  return input.attributes.type === 'checkbox' && 'disabled' in input.attributes ? input : undefined;
}

/** Gives a screen reader words for what engines write without any: task boxes and footnotes' arrows. */
export function addAriaLabels(tree: HtmlElement, { locale }: RenderContext): void {
  eachElement(tree, (node) => {
    if (node.tag === 'a' && hasClass(node, 'footnote-backref')) {
      node.attributes['aria-label'] = translate(locale, 'backToText');
    }
    const checkbox = node.tag === 'li' ? findTaskCheckbox(node) : undefined;
    if (!checkbox) return;
    const isDone = 'checked' in checkbox.attributes;
    checkbox.attributes['aria-label'] = translate(locale, isDone ? 'taskDone' : 'taskOpen');
    delete checkbox.attributes.style;
    delete node.attributes.style;
    addClass(node, 'task-list-item');
  });
}
