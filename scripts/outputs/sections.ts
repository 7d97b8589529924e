import { entryFile } from '../../src/model/url.js';
import type { HtmlNode, Plugin } from '../config/plugin.js';
import { plainText } from '../markdown/html/plain-text.js';
import { serialize } from '../markdown/html/serialize.js';
import { isElement } from '../markdown/html/tree.js';

interface Section {
  id: string;
  title: string;
  /** What lies between the section's heading and the next heading, without either. */
  html: string;
  children: Section[];
}

/** @returns 0 for any element that is not a heading. */
function headingLevel(tag: string): number {
  return /^h[1-6]$/.test(tag) ? Number(tag[1]) : 0;
}

function splitIntoSections(title: string, nodes: HtmlNode[]): Section {
  const root: Section = { id: '', title, html: '', children: [] };
  const openSections: { level: number; section: Section }[] = [];
  const innermost = (): Section => openSections.at(-1)?.section ?? root;
  for (const node of nodes) {
    const level = isElement(node) ? headingLevel(node.tag) : 0;
    if (level === 0 || !isElement(node)) {
      innermost().html += serialize(node);
      continue;
    }
    while ((openSections.at(-1)?.level ?? 0) >= level) openSections.pop();
    const section = { id: node.attributes.id ?? '', title: plainText(node), html: '', children: [] };
    innermost().children.push(section);
    openSections.push({ level, section });
  }
  return root;
}

/** Writes `sections.json` beside each post's `entry.json`: the post as sections, nested by heading. */
export function sections(): Plugin {
  return {
    name: 'sections',
    async emit(site) {
      const { parseHtml } = await import('../markdown/html/parse.js');
      return site.posts.map(({ url, meta, html }) => ({
        path: entryFile(url).replace(/entry\.json$/, 'sections.json'),
        content: JSON.stringify(splitIntoSections(meta.title, parseHtml(html).children)),
      }));
    },
  };
}
