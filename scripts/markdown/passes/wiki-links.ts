import { eachProseText, element, type HtmlElement, splitText, text, WIKI_TAG } from '../html/tree.js';
import { sequence } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import { TOC_MARKER } from './toc.js';

/** No space may follow the brackets, so that the shell's `[[ -f a ]]` is not a link. */
const OPENING = /!?\[\[(?!\s|#?\]\]|#?\|)/;
const TARGET = /([^[\]|\n]{1,200})/;
const OPTIONAL_LABEL = /(?:\|([^[\]\n]{1,200}))?/;
const WIKI_LINK = sequence([OPENING, TARGET, OPTIONAL_LABEL, /\]\]/], 'g');

/** Marks `[[Note|label]]` and `![[picture.png]]` for the linker. A link that names nothing in the site stays text. */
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
