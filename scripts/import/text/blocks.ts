import { parseVimeo, parseYouTube } from '../../markdown/blocks/video-address.js';
import { encodePath } from '../../../src/model/url.js';
import { openingTag } from '../../markdown/html/serialize.js';
import type { Conversion } from './conversion.js';
import { dedent, placeBlocks } from './place-blocks.js';
import { escapeMarkdown, inlineHtml, toPlainText } from './prose.js';

const ALERT_KINDS: Record<string, string> = {
  note: 'note info information abstract summary tldr todo question help faq example quote cite default primary secondary',
  tip: 'tip tips hint success check done idea',
  important: 'important attention',
  warning: 'warning warn',
  caution: 'caution danger error failure fail missing bug',
};

/** Which of Postfold's five alerts another tool's word means. */
export function alertKind(word: string | undefined): string | undefined {
  return Object.keys(ALERT_KINDS).find((kind) =>
    ALERT_KINDS[kind]?.split(' ').includes(word?.toLowerCase() ?? ''),
  );
}

/** Text for a `:::` line, where quotes and `key=value` have a meaning. */
const label = (text: string | undefined): string =>
  text
    ? toPlainText(text)
        .replace(/(?<=\w)=/g, ' =')
        .replaceAll('"', '”')
    : '';
const titled = (title: string | undefined): string => (label(title) ? ` title="${label(title)}"` : '');
const destination = (url: string): string =>
  url.trim().replace(/[\s()<>]/g, (sign) => encodePath(sign).toUpperCase());

export function container(work: Conversion, name: string, title: string | undefined, inner: string): string {
  return work.defer({ open: `:::${name} ${label(title)}`.trimEnd(), inner, close: ':::' });
}

export function tab(work: Conversion, name: string, inner: string): string {
  // A level that a tab's own text is unlikely to have.
  return work.defer({ open: `##### ${escapeMarkdown(toPlainText(name)) || 'Tab'}\n`, inner });
}

export function quotation(work: Conversion, inner: string, credit = ''): string {
  const text = placeBlocks(dedent(inner), work) + (credit && `\n\n— ${credit}`);
  return work.defer({ open: text.replace(/^/gm, '> ').replace(/^> $/gm, '>') });
}

export interface CodeBlockOptions {
  title?: string;
  /** Such as `2,4-5`. */
  marked?: string;
  isNumbered?: boolean;
}

export function fenceLabel(language: string, { title, marked, isNumbered }: CodeBlockOptions): string {
  const lines = marked?.match(/\d+(?:-\d+)?/g)?.join();
  const options = [
    title && `title="${title.replace(/["`]/g, "'")}"`,
    lines && `{${lines}}`,
    isNumbered && 'showLineNumbers',
  ].filter(Boolean);
  return [language.replaceAll('`', '') || (options.length > 0 ? 'text' : ''), ...options].join(' ');
}

export function codeBlock(
  work: Conversion,
  code: string,
  language = '',
  options: CodeBlockOptions = {},
): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const ticks = '`'.repeat(longest + 1);
  return work.defer({ open: ticks + fenceLabel(language, options), inner: code, close: ticks, isCode: true });
}

export function formula(work: Conversion, tex: string, isDisplay: boolean): string {
  const bare = tex
    .trim()
    .replace(/^(\$\$?)([^]*)\1$|^\\[[(]([^]*)\\[\])]$/, '$2$3')
    .trim();
  return isDisplay ? codeBlock(work, bare, 'math') : `$${bare.replace(/\s*\n\s*/g, ' ')}$`;
}

export function link(url: string, markdown = escapeMarkdown(url)): string {
  return `[${markdown.trim()}](${destination(url)})`;
}

export interface PictureOptions {
  alt?: string;
  /** Markdown. */
  caption?: string;
  href?: string;
  width?: string;
  height?: string;
}

export function picture(
  work: Conversion,
  src: string,
  { alt = '', caption = '', href, width, height }: PictureOptions,
): string {
  const size = (value: string | undefined): string | undefined => /^\d+%?(?=(?:px)?$)/.exec(value ?? '')?.[0];
  const tag = openingTag('img', { src, alt, width: size(width), height: size(height) });
  const linked = href ? `${openingTag('a', { href })}${tag}</a>` : tag;
  const isPlain = !/[<[*_`\n]/.test(caption) && !size(width) && !size(height);
  if (!isPlain || href?.includes('\ufdd0')) {
    const figure = `<figure>${linked}<figcaption>${inlineHtml(caption.replace(/\s*\n\s*/g, ' '))}</figcaption></figure>`;
    return work.defer(caption ? { open: figure } : { open: linked, inline: linked });
  }
  const image = `![${escapeMarkdown(alt.replace(/\s+/g, ' '))}](${destination(src)}${caption && ` "${caption.replace(/["\\]/g, '\\$&')}"`})`;
  return work.defer({ open: href ? link(href, image) : image, inline: caption ? undefined : linked });
}

export function mediaPlayer(
  work: Conversion,
  kind: 'audio' | 'video',
  src: string,
  title?: string,
  poster?: string,
): string {
  const file = destination(src);
  return work.defer({
    open: `:::${kind} ${file}${poster ? ` poster="${destination(poster)}"` : ''}${titled(title)}`,
  });
}

/** One of Postfold's players, if the address is that of a video or a sound. */
export function player(work: Conversion, address: string, title?: string): string | undefined {
  const url = address.trim().replace(/^\/\//, 'https://');
  // A bare id means a video only in a tag that says so.
  const isAddress = /^https?:\/\//i.test(url);
  const youtube = isAddress ? parseYouTube(url) : undefined;
  const vimeo = isAddress ? parseVimeo(url) : undefined;
  const start = (youtube ?? vimeo)?.start;
  const startOption = start ? ` start=${start}` : '';
  const track = /^https?:\/\/w\.soundcloud\.com\//.test(url) ? URL.parse(url)?.searchParams.get('url') : url;
  let words: string | undefined;
  if (youtube?.kind === 'video') words = `youtube ${youtube.id}${startOption}`;
  else if (youtube) words = `youtube https://www.youtube.com/playlist?list=${youtube.id}${startOption}`;
  else if (vimeo) words = `vimeo ${vimeo.id}${vimeo.key ? `/${vimeo.key}` : ''}${startOption}`;
  else if (/^https?:\/\/(?:\w+\.)?soundcloud\.com\/[^\s?]+/.test(track ?? ''))
    words = `soundcloud ${destination(track?.split('?')[0] ?? '')}`;
  else if (/\.(?:mp4|webm|mov|m4v|ogv)(?:[?#]|$)/i.test(url)) return mediaPlayer(work, 'video', url, title);
  else if (/\.(?:mp3|m4a|ogg|oga|wav|flac|opus)(?:[?#]|$)/i.test(url))
    return mediaPlayer(work, 'audio', url, title);
  return words && work.defer({ open: `:::${words}${titled(title)}` });
}

/** A player, or else a link to what was embedded. */
export function embed(work: Conversion, url: string, name: string, original: string, title?: string): string {
  const played = player(work, url, title);
  if (played) return played;
  work.reportUnconverted(`${name}, now a link`, original);
  const markdown = link(url, title && escapeMarkdown(title));
  return work.defer({ open: markdown, inline: markdown });
}

/** HTML in a form that Markdown reads as one block: it would end at an empty line, and take indented lines for code. */
export function compactHtml(html: string): string {
  return html
    .split(/(<(?:pre|textarea)\b[^]*?<\/(?:pre|textarea)>)/i)
    .map((part, index) =>
      index % 2 === 1
        ? part.replace(/\n(?=[ \t]*\n)/g, '&#10;').replace(/&#10;([ \t]*)\n/g, '\n$1&#10;')
        : part.replace(/\s*\n\s*/g, '\n'),
    )
    .join('')
    .trim();
}

export const BLOCK_HTML =
  /<(?:div|p|figure|table|[uod]l|section|details|blockquote|center|form|iframe|video|audio|aside|nav|h[1-6]|pre|hr|style|script)[\s>/]/i;

/** What a template made, for the place in the Markdown where its tag stood. */
export function templateHtml(work: Conversion, html: string): string {
  return BLOCK_HTML.test(html)
    ? work.defer({ open: compactHtml(html) })
    : html.trimStart().replace(/\s*\n\s*/g, ' ');
}

/** What a template's `markdownify` gives: HTML for a line, and for more the Markdown itself, set apart. */
export function markdownify(work: Conversion, markdown: string): string {
  return /\n|\ufdd0|^\s*(?:[-*#>]|\d+\.) /.test(markdown.trim())
    ? work.defer({ open: '', inner: markdown })
    : inlineHtml(markdown);
}
