import { decodeHTML } from 'entities/decode';
import { formula, player } from '../text/blocks.js';
import type { Conversion } from '../text/conversion.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { relinkAll } from '../text/links.js';
import { placeBlocks } from '../text/place-blocks.js';
import type { Item } from './export.js';
import type { Library } from './library.js';
import { withParagraphs } from './paragraphs.js';
import { BLOCK_OPTIONS, withoutRestrictedBlocks } from './restricted.js';
import { convertShortcodes } from './shortcodes.js';

const MAX_REUSE_DEPTH = 5;
const CODE_BLOCK_WITH_LANGUAGE =
  /<!-- wp:(?:syntaxhighlighter\/code|code) \{[^}]*"language":"(\w+)"[^]*?-->\s*<pre\b/g;
/** A block that holds no HTML was filled in by the server. */
const DYNAMIC_BLOCK = new RegExp(String.raw`<!-- wp:([\w/-]+)(?: (${BLOCK_OPTIONS}))? \/-->`, 'g');
const EDITOR_COMMENT = /<!--\s*\/?wp:[^]*?-->|<!--(?:nextpage|noteaser)-->/g;
/** `$latex x^2&size=2$`. */
const LATEX = /\$latex (.+?)(?:&(?:amp;)?[a-z]+=\w+)*\$/g;

const LISTING = /<(pre|code)\b[^]*?<\/\1>/gi;
/** These may be markup in a listing. Any other tag there is code that its author did not escape. */
const LISTING_TAGS =
  'pre|code|span|a|b|i|u|em|strong|br|font|mark|del|ins|kbd|samp|var|su[bp]|tt|div|p|img|cite|abbr|q|s|small|big|strike|wbr';
const UNESCAPED_BRACKET = new RegExp(String.raw`<(?!\/?(?:${LISTING_TAGS})[\s/>])`, 'gi');
const LONE_ADDRESS = /(?<=^|<p>)[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*(?=$|<\/p>)/.source;
/** Listings are matched only so that the addresses in them are skipped. */
const LISTING_OR_LONE_ADDRESS = new RegExp(`${LISTING.source}|${LONE_ADDRESS}`, 'gm');

function convertBlocks(html: string, library: Library, conversion: Conversion, depth = 0): string {
  const convertDynamicBlock = (original: string, name: string, options = ''): string => {
    if (name === 'block' && depth < MAX_REUSE_DEPTH) {
      const reused = library.findItem(/"ref":(\d+)/.exec(options)?.[1])?.fields;
      if (reused?.status === 'publish' && !reused.post_password) {
        return convertBlocks(reused['content:encoded'] ?? '', library, conversion, depth + 1);
      }
    }
    if (name === 'latest-posts') return conversion.defer({ open: ':::posts\ntake 5\n:::' });
    conversion.reportUnconverted(`block ${name}`, original);
    return '';
  };
  return withoutRestrictedBlocks(html, conversion)
    .replace(CODE_BLOCK_WITH_LANGUAGE, '<pre lang="$1"')
    .replace(DYNAMIC_BLOCK, convertDynamicBlock)
    .replace(EDITOR_COMMENT, '');
}

function convertFormulas(html: string, conversion: Conversion): string {
  return html.replace(LATEX, (_, escapedTex: string) => {
    const markdown = formula(conversion, decodeHTML(escapedTex), false);
    return conversion.defer({ open: markdown, inline: markdown });
  });
}

/** Escapes the code in listings. The classic editor's `<code>` over several lines is a listing, whose indentation counts. */
function repairListings(html: string): string {
  return html.replace(LISTING, (element, tag: string) => {
    const escaped = element.replace(UNESCAPED_BRACKET, '&lt;');
    const isMultilineCode = tag.toLowerCase() === 'code' && /\S\s*\n\s*\S/.test(element);
    return isMultilineCode ? `<pre>${escaped.replace(/<br\s*\/?>\n/g, '\n')}</pre>` : escaped;
  });
}

/** WordPress embeds an address that is on a line of its own. */
function embedLoneAddresses(html: string, conversion: Conversion): string {
  return html.replace(LISTING_OR_LONE_ADDRESS, (whole, _tag, url?: string) => {
    if (!url) return whole;
    return player(conversion, decodeHTML(url)) ?? `<a href="${url}">${url}</a>`;
  });
}

export function convertWordPressBody(post: Item, library: Library, conversion: Conversion): string {
  const content = post.fields['content:encoded'] ?? '';
  let html = convertBlocks(content, library, conversion);
  html = convertShortcodes(html, post, library, conversion);
  html = convertFormulas(html, conversion);
  html = html.replace(/<!--more(?: [^>]*)?-->/, () => conversion.defer({ open: '<!--more-->' }));
  html = embedLoneAddresses(repairListings(html), conversion);
  const isClassic = !content.includes('<!-- wp:');
  if (isClassic) html = `<p>${withParagraphs(html)}`;
  const markdown = placeBlocks(htmlToMarkdown(html, conversion), conversion);
  return relinkAll(markdown, (url) => library.findAttachmentFile(url) ?? url);
}
