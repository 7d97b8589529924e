import type { Element, Nodes } from 'hast';
import { asText } from '../../front-matter/key-reader.js';
import { asItems } from '../source/data.js';

/** Gives the text within a node, with a line break for each `<br>`. */
export function getText(node: Nodes | undefined): string {
  if (!node) return '';
  if (node.type === 'text') return node.value;
  if (node.type === 'element' && node.tagName === 'br') return '\n';
  return 'children' in node ? node.children.map(getText).join('') : '';
}

/** @param name the attribute's name as hast has it, such as `className` or `dataSrc`. */
export function getAttribute(node: Element | undefined, name: string): string | undefined {
  return asText(asItems(node?.properties[name]).join(' '));
}
