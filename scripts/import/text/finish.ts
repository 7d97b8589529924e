import type { Conversion } from './conversion.js';
import { convertAdmonitions } from './directives.js';
import { convertMathBrackets } from './extras.js';
import { convertFenceLabels } from './fence-labels.js';
import { placeBlocks } from './place-blocks.js';
import { replaceInProse } from './prose.js';

const MORE =
  /^more .{1,60}$|^\s*(?:more|truncate|excerpt|summary|end[-_ ]?(?:of[-_ ])?excerpt|read[-_ ]?more)\s*$/i;

/** Many tools leave HTML comments out of the page. Postfold would publish them. */
function takeComments(markdown: string, work: Conversion): string {
  return replaceInProse(markdown, /<!--([^]*?)-->/g, ([, text = '']) => {
    if (MORE.test(text)) return /^\s*(?:more|truncate)\s*$/.test(text) ? undefined : '<!--more-->';
    if (/^\s*toc\s*$/i.test(text)) return work.defer({ open: '[[toc]]' });
    // An empty one may part two lists.
    return text.trim() === '' ? undefined : work.keepPrivate(text) + '\ufdd2';
  }).replace(/(?<=>\n)[ \t]*\ufdd2[ \t]*\n(?=\s*<)|(?<=^|\n\n)\ufdd2\n+|\ufdd2/g, '');
}

/** What the old site showed as text, and Postfold would take for a comment or a listing. */
export function escapeTemplateSyntax(markdown: string): string {
  return replaceInProse(
    markdown,
    /\]\([^()\s]*\)|:\/\/\S+|<[a-z][^<>]*>|\$\$[^$]*\$\$|(?<!\\)(%(?=%)|\{(?=%|#\s)|<(?=%#))/g,
    ([, sign]) => sign && `&#${sign.charCodeAt(0)};`,
  );
}

/** What every body gets, after its importer's own conversion. */
export function finishBody(
  converted: string,
  work: Conversion,
  read: (path: string) => string | undefined,
): string {
  const placed = placeBlocks(takeComments(placeBlocks(converted, work), work), work);
  const marked = replaceInProse(placed, /^(?:\[toc\]|@\[toc\]|\[\[?_toc_\]\]?) *$/gim, () => '[[toc]]');
  return convertMathBrackets(convertFenceLabels(convertAdmonitions(marked, work), work, read))
    .replace(/^\s*\n/, '')
    .trimEnd();
}
