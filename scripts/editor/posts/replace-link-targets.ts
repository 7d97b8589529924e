import { unescape } from 'node:querystring';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { applyEdits, type Edit } from '../../markdown/edits.js';

/** What must come before and after a text for it to be a link's target. */
interface Surroundings {
  before: RegExp;
  after: RegExp;
}

const LOOKBEHIND_CHARACTERS = 40;

const INLINE_LINK = String.raw`\]\(\s*<?`;
const LINK_DEFINITION = String.raw`\]:\s*<?`;
const HTML_ATTRIBUTE = String.raw`\b(?:href|src|srcset|poster|data|captions)\s*=\s*["']?`;
const CSS_URL = String.raw`url\(["']?`;
const BLOCK_ARGUMENT = String.raw`(?:^|\n):::\w+ +`;
const URL_OPENERS = [INLINE_LINK, LINK_DEFINITION, HTML_ATTRIBUTE, CSS_URL, BLOCK_ARGUMENT];

const AROUND_URL: Surroundings = {
  before: new RegExp(`(?:${URL_OPENERS.join('|')})$`, 'i'),
  after: /[\s)>"']/,
};
const AROUND_WIKI_NAME: Surroundings = { before: /\[\[$/, after: /[\]|\\]/ };

/** The ways in which an author may have typed a URL that the Markdown engine has escaped. */
const TYPED_FORMS: ((url: string) => string)[] = [
  (url) => url,
  (url) => unescape(url),
  // Accented letters may be typed as they are, beside an escaped space or `#`.
  (url) => url.replace(/(?:%[89a-f][\da-f])+/gi, (escapes) => unescape(escapes)),
  (url) => url.replaceAll('&', '&amp;'),
];

function planBlanks(node: Nodes): Edit[] {
  const start = node.position?.start.offset ?? 0;
  const end = node.position?.end.offset ?? 0;
  if (node.type === 'code' || node.type === 'inlineCode') return [[start, end, ' '.repeat(end - start)]];
  return 'children' in node ? node.children.flatMap(planBlanks) : [];
}

/** Replaces all code with spaces, so that offsets into the text stay the same. */
export function blankOutCode(text: string): string {
  const tree = fromMarkdown(text, { extensions: [gfmFootnote()], mdastExtensions: [gfmFromMarkdown()] });
  return applyEdits(text, planBlanks(tree));
}

/** Replaces URLs and wiki names wherever they are the target of a link, but not in code. */
export function replaceLinkTargets(
  text: string,
  urls: Map<string, string>,
  wikiNames: Map<string, string>,
): string {
  const prose = blankOutCode(text);
  const editsByStart = new Map<number, Edit>();
  const replace = (oldTarget: string, newTarget: string, { before, after }: Surroundings): void => {
    for (let start = prose.indexOf(oldTarget); start >= 0; start = prose.indexOf(oldTarget, start + 1)) {
      const end = start + oldTarget.length;
      const textBefore = prose.slice(Math.max(0, start - LOOKBEHIND_CHARACTERS), start);
      if (before.test(textBefore) && after.test(prose[end] ?? '\n'))
        editsByStart.set(start, [start, end, newTarget]);
    }
  };
  for (const [oldUrl, newUrl] of urls) {
    for (const toTypedForm of TYPED_FORMS) replace(toTypedForm(oldUrl), toTypedForm(newUrl), AROUND_URL);
  }
  for (const [oldName, newName] of wikiNames) replace(oldName, newName, AROUND_WIKI_NAME);
  const edits = [...editsByStart.values()].sort(([a], [b]) => a - b);
  return applyEdits(text, edits);
}
