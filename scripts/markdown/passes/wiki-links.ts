import { eachProseText, element, type HtmlElement, splitText, text, WIKI_TAG } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import { TOC_MARKER } from './toc.js';

/** With no space inside the brackets, as the shell's `[[ -f a ]]` has. */
const WIKI_LINK = /!?\[\[(?!\s|#?\]\]|#?\|)([^[\]|\n]{1,200})(?:\|([^[\]\n]{1,200}))?\]\]/g;

/** Placeholders `[[Note|label]]` and `![[picture.png]]`. One that names nothing in the site stays text. */
export function markWikiLinks(tree: HtmlElement, { markdown, config }: RenderContext): void {
  if (!config.markdown.wikiLinks || !markdown.includes('[[')) return;
  // In a table the bar is escaped.
  const written = markdown.replaceAll('\\|', '|');
  eachProseText(tree, ({ value }, link) => {
    if (link || !value.includes('[[') || TOC_MARKER.test(value)) return undefined;
    return splitText(value, WIKI_LINK, ([whole, target = '', label = '']) => {
      const isEscaped = !written.includes(whole) || written.includes(`\\${whole}`);
      return isEscaped
        ? text(whole)
        : element(WIKI_TAG, { target: target.trim(), label: label.trim() }, whole);
    });
  });
}
