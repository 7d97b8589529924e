import { COMPONENT_ATTRIBUTE } from './component-attribute';
import { BODY_ATTRIBUTE, type BodyRecord, type ComponentRecord, runMarker } from './component-record';

function nodesBetween(host: Element, fence: string): Node[] {
  const comments = document.createTreeWalker(host, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode() && comments.currentNode.nodeValue !== fence);
  const nodes: Node[] = [];
  if (comments.currentNode.nodeValue !== fence) return nodes;
  for (let node = comments.currentNode.nextSibling; node; node = node.nextSibling) {
    if (node instanceof Comment && node.data === fence) break;
    nodes.push(node);
  }
  return nodes;
}

/** Turns a body that a server has rendered back into what the post wrote. */
export function restoreBody(body: HTMLElement, records: (ComponentRecord | BodyRecord)[]): void {
  const whole = records[Number(body.getAttribute(BODY_ATTRIBUTE) ?? NaN)];
  if (whole && 'html' in whole) {
    body.innerHTML = whole.html;
    return;
  }
  // Inner ones first, as they are among the children of the outer.
  for (const host of [...body.querySelectorAll(`[${COMPONENT_ATTRIBUTE}]`)].reverse()) {
    const number = Number(host.getAttribute(COMPONENT_ATTRIBUTE));
    const record = records[number];
    if (!record || 'html' in record || record.tag !== host.localName) continue;
    const written = document.createElement(record.tag);
    for (const [name, value] of record.attributes) written.setAttribute(name, value);
    for (const [run, html] of record.children.entries()) {
      if (html === null) written.append(...nodesBetween(host, runMarker(number, run)));
      else written.insertAdjacentHTML('beforeend', html);
    }
    host.replaceWith(written);
  }
}
