import { renderMermaidSVG } from 'beautiful-mermaid';
import type { HtmlElement } from '../../config/plugin.js';
import { parseHtml } from '../html/parse.js';
import { eachElement, isElement, remove } from '../html/tree.js';

const LABEL_OR_LINK =
  /"[^"\n]*"|\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||(;)|(<?(?:-{2,}[>ox](?![a-z])|-{2,}>|-{3,}|={2,}>|={3,}|-\.+->?))/g;

/** The library needs a statement a line, and takes `A-->B` for a node named `A--`. */
function spaced(source: string): string {
  const bare = source
    .replace(/^\s*---\n[^]*?\n---\n|^\s*(?:%%|accTitle|accDescr|click |title:).*/gm, '')
    .trim();
  if (!/^(?:graph|flowchart)\b/.test(bare)) return bare;
  if (bare.includes('@{')) throw new Error('shapes with "@{" are not supported');
  return bare
    .replace(/^(graph|flowchart)\s*(?=[;\n])/, '$1 TD')
    .replace(LABEL_OR_LINK, (whole, end?: string, link?: string) => (end ? '\n' : link ? ` ${link} ` : whole))
    .replace(/ +\|(?=[^|\n]*\|)/g, '|');
}

/**
 * Its colours are variables, which the page's styles give.
 * @param suffix keeps its ids apart from those of the page's other diagrams.
 */
export function drawDiagram(source: string, suffix: string): HtmlElement {
  const [svg] = parseHtml(renderMermaidSVG(spaced(source), { transparent: true, padding: 8 })).children;
  if (!isElement(svg, 'svg') || !(Number(svg.attributes.width) > 0))
    throw new Error('nothing in it was understood');
  delete svg.attributes.style;
  eachElement(svg, (node, parent) => {
    // It would load a font from another host, and style every other SVG of the page.
    if (node.tag === 'style') remove(node, parent);
    const kept = Object.entries(node.attributes).filter(([name]) => !name.startsWith('data-'));
    node.attributes = Object.fromEntries(
      kept.map(([name, value]) => [
        name,
        name === 'id'
          ? value + suffix
          : value.replace(/^url\((?:#([\w-]+)\)$|.*)/, (_, id?: string) =>
              id ? `url(#${id}${suffix})` : 'none',
            ),
      ]),
    );
  });
  return svg;
}
