import { COMPONENT_ATTRIBUTE } from './component-attribute';
import { BODY_ATTRIBUTE, type BodyRecord, type ComponentRecord, runMarker } from './component-record';

function nodesBetween(host: Element, marker: string): Node[] {
  const comments = document.createTreeWalker(host, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) if (comments.currentNode.nodeValue === marker) break;
  const nodes: Node[] = [];
  if (comments.currentNode.nodeValue !== marker) return nodes;
  for (let node = comments.currentNode.nextSibling; node; node = node.nextSibling) {
    if (node instanceof Comment && node.data === marker) break;
    nodes.push(node);
  }
  return nodes;
}

/** Turns a body that a server has rendered back into what the post wrote. */
export function restoreBody(body: HTMLElement, records: (ComponentRecord | BodyRecord)[]): void {
  const bodyRecord = records[Number(body.getAttribute(BODY_ATTRIBUTE) ?? NaN)];
  if (bodyRecord && 'html' in bodyRecord) {
    body.innerHTML = bodyRecord.html;
    return;
  }
  // Inner components are restored first, since they are among the children of the outer ones.
  for (const host of [...body.querySelectorAll(`[${COMPONENT_ATTRIBUTE}]`)].reverse()) {
    const recordIndex = Number(host.getAttribute(COMPONENT_ATTRIBUTE));
    const record = records[recordIndex];
    if (!record || 'html' in record || record.tag !== host.localName) continue;
    const original = document.createElement(record.tag);
    for (const [name, value] of record.attributes) original.setAttribute(name, value);
    for (const [run, html] of record.children.entries()) {
      if (html === null) original.append(...nodesBetween(host, runMarker(recordIndex, run)));
      else original.insertAdjacentHTML('beforeend', html);
    }
    host.replaceWith(original);
  }
}
