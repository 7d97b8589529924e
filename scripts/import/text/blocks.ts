import { encodePath } from '../../../src/model/url.js';
import { parseVimeo, parseYouTube } from '../../markdown/blocks/video-address.js';
import { openingTag } from '../../markdown/html/serialize.js';
import { type Conversion, PLACEHOLDER_START } from './conversion.js';
import { dedent, placeBlocks } from './place-blocks.js';
import { escapeMarkdown, inlineHtml, toPlainText } from './prose.js';

/** The words that other tools have for each of Postfold's five alerts. */
const ALERT_WORDS: Record<string, string> = {
  note: 'note info information abstract summary tldr todo question help faq example quote cite default primary secondary',
  tip: 'tip tips hint success check done idea',
  important: 'important attention',
  warning: 'warning warn',
  caution: 'caution danger error failure fail missing bug',
};

const VIDEO_FILE = /\.(?:mp4|webm|mov|m4v|ogv)(?:[?#]|$)/i;
const AUDIO_FILE = /\.(?:mp3|m4a|ogg|oga|wav|flac|opus)(?:[?#]|$)/i;
const SOUNDCLOUD_WIDGET = /^https?:\/\/w\.soundcloud\.com\//;
const SOUNDCLOUD_TRACK = /^https?:\/\/(?:\w+\.)?soundcloud\.com\/[^\s?]+/;

/** Says which of Postfold's alerts another tool's word means. */
export function alertKind(word = ''): string | undefined {
  const entry = Object.entries(ALERT_WORDS).find(([, words]) =>
    words.split(' ').includes(word.toLowerCase()),
  );
  return entry?.[0];
}

/** Makes text safe for a `:::` line, where quotes and `key=value` have a meaning. */
function toBlockLabel(text: string | undefined): string {
  if (!text) return '';
  return toPlainText(text)
    .replace(/(?<=\w)=/g, ' =')
    .replaceAll('"', '”');
}

function titleOption(title: string | undefined): string {
  const label = toBlockLabel(title);
  return label ? ` title="${label}"` : '';
}

/** Encodes the characters that would end a link's target in Markdown. */
function encodeTarget(url: string): string {
  return url.trim().replace(/[\s()<>]/g, (character) => encodePath(character).toUpperCase());
}

function joinLines(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

export function container(
  conversion: Conversion,
  name: string,
  title: string | undefined,
  inner: string,
): string {
  return conversion.defer({ open: `:::${name} ${toBlockLabel(title)}`.trimEnd(), inner, close: ':::' });
}

export function tab(conversion: Conversion, name: string, inner: string): string {
  // The tab's name gets a heading level that its own text is unlikely to use.
  return conversion.defer({ open: `##### ${escapeMarkdown(toPlainText(name)) || 'Tab'}\n`, inner });
}

export function quotation(conversion: Conversion, inner: string, credit = ''): string {
  const text = placeBlocks(dedent(inner), conversion) + (credit && `\n\n— ${credit}`);
  return conversion.defer({ open: text.replace(/^/gm, '> ').replace(/^> $/gm, '>') });
}

export interface CodeBlockOptions {
  title?: string;
  /** The lines to highlight, such as `2,4-5`. */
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
  // Options can only follow a language.
  const fallbackLanguage = options.length > 0 ? 'text' : '';
  return [language.replaceAll('`', '') || fallbackLanguage, ...options].join(' ');
}

export function longestBacktickRun(text: string): number {
  const runs: string[] = text.match(/`+/g) ?? [];
  return runs.reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function codeBlock(
  conversion: Conversion,
  code: string,
  language = '',
  options: CodeBlockOptions = {},
): string {
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(code) + 1));
  return conversion.defer({
    open: fence + fenceLabel(language, options),
    inner: code,
    close: fence,
    isCode: true,
  });
}

const IN_DOLLARS = String.raw`^(\$\$?)([^]*)\1$`;
const IN_BRACKETS = String.raw`^\\[[(]([^]*)\\[\])]$`;
const DELIMITED_TEX = new RegExp(`${IN_DOLLARS}|${IN_BRACKETS}`);

export function formula(conversion: Conversion, tex: string, isDisplay: boolean): string {
  const bareTex = tex.trim().replace(DELIMITED_TEX, '$2$3').trim();
  return isDisplay ? codeBlock(conversion, bareTex, 'math') : `$${joinLines(bareTex)}$`;
}

export function link(url: string, markdown = escapeMarkdown(url)): string {
  return `[${markdown.trim()}](${encodeTarget(url)})`;
}

export interface PictureOptions {
  alt?: string;
  /** The caption, as Markdown. */
  caption?: string;
  href?: string;
  width?: string;
  height?: string;
}

/** Keeps a size in pixels or percent, in the form that HTML has for it. */
function toHtmlSize(size = ''): string | undefined {
  return /^\d+%?(?=(?:px)?$)/.exec(size)?.[0];
}

function pictureAsHtml(src: string, { alt = '', href, width, height }: PictureOptions): string {
  const image = openingTag('img', { src, alt, width: toHtmlSize(width), height: toHtmlSize(height) });
  return href ? `${openingTag('a', { href })}${image}</a>` : image;
}

function pictureAsMarkdown(src: string, { alt = '', caption, href }: PictureOptions): string {
  const text = escapeMarkdown(alt.replace(/\s+/g, ' '));
  const title = caption ? ` "${caption.replace(/["\\]/g, '\\$&')}"` : '';
  const image = `![${text}](${encodeTarget(src)}${title})`;
  return href ? link(href, image) : image;
}

/** Writes a picture as Markdown, or as HTML if it has a size or a caption with markup. */
export function picture(conversion: Conversion, src: string, options: PictureOptions): string {
  const { caption = '', href = '', width, height } = options;
  const html = pictureAsHtml(src, options);
  const hasSize = Boolean(toHtmlSize(width) ?? toHtmlSize(height));
  const needsHtml = hasSize || /[<[*_`\n]/.test(caption) || href.includes(PLACEHOLDER_START);
  if (!needsHtml) {
    return conversion.defer({ open: pictureAsMarkdown(src, options), inline: caption ? undefined : html });
  }
  if (!caption) return conversion.defer({ open: html, inline: html });
  const captionHtml = inlineHtml(joinLines(caption));
  return conversion.defer({ open: `<figure>${html}<figcaption>${captionHtml}</figcaption></figure>` });
}

export function mediaPlayer(
  conversion: Conversion,
  kind: 'audio' | 'video',
  src: string,
  title?: string,
  poster?: string,
): string {
  const posterOption = poster ? ` poster="${encodeTarget(poster)}"` : '';
  return conversion.defer({ open: `:::${kind} ${encodeTarget(src)}${posterOption}${titleOption(title)}` });
}

/** Gives the name and the arguments of the block that plays an address of YouTube, Vimeo or SoundCloud. */
function findServicePlayer(url: string): string | undefined {
  // The parsers also accept a bare id, which means a video only in a tag that says so.
  if (!/^https?:\/\//i.test(url)) return undefined;
  const youtube = parseYouTube(url);
  const vimeo = parseVimeo(url);
  const start = (youtube ?? vimeo)?.start;
  const startOption = start ? ` start=${start}` : '';
  if (youtube?.kind === 'video') return `youtube ${youtube.id}${startOption}`;
  if (youtube) return `youtube https://www.youtube.com/playlist?list=${youtube.id}${startOption}`;
  if (vimeo) {
    const video = vimeo.key ? `${vimeo.id}/${vimeo.key}` : vimeo.id;
    return `vimeo ${video}${startOption}`;
  }
  const track = SOUNDCLOUD_WIDGET.test(url) ? URL.parse(url)?.searchParams.get('url') : url;
  if (!track || !SOUNDCLOUD_TRACK.test(track)) return undefined;
  const [withoutQuery = ''] = track.split('?');
  return `soundcloud ${encodeTarget(withoutQuery)}`;
}

/** Gives one of Postfold's players, if the address is that of a video or a sound. */
export function player(conversion: Conversion, address: string, title?: string): string | undefined {
  const url = address.trim().replace(/^\/\//, 'https://');
  const servicePlayer = findServicePlayer(url);
  if (servicePlayer) return conversion.defer({ open: `:::${servicePlayer}${titleOption(title)}` });
  if (VIDEO_FILE.test(url)) return mediaPlayer(conversion, 'video', url, title);
  if (AUDIO_FILE.test(url)) return mediaPlayer(conversion, 'audio', url, title);
  return undefined;
}

/** Gives a player, or else a link to what was embedded. */
export function embed(
  conversion: Conversion,
  url: string,
  name: string,
  original: string,
  title?: string,
): string {
  const playerBlock = player(conversion, url, title);
  if (playerBlock) return playerBlock;
  conversion.reportUnconverted(`${name}, now a link`, original);
  const markdown = link(url, title && escapeMarkdown(title));
  return conversion.defer({ open: markdown, inline: markdown });
}

const PREFORMATTED_ELEMENT = /(<(?:pre|textarea)\b[^]*?<\/(?:pre|textarea)>)/i;

/** Writes the line break after each empty line as an entity, so that the text keeps the line and Markdown sees none. */
function encodeEmptyLines(preformatted: string): string {
  return preformatted.replace(/\n(?=[ \t]*\n)/g, '&#10;').replace(/&#10;([ \t]*)\n/g, '\n$1&#10;');
}

/** Makes HTML one block for Markdown, which would end it at an empty line and take indented lines for code. */
export function compactHtml(html: string): string {
  // The split gives other HTML and preformatted elements in turn.
  return html
    .split(PREFORMATTED_ELEMENT)
    .map((piece, index) => (index % 2 === 1 ? encodeEmptyLines(piece) : piece.replace(/\s*\n\s*/g, '\n')))
    .join('')
    .trim();
}

const TEXT_BLOCK_TAGS = 'p|h[1-6]|[uod]l|blockquote|pre|hr|table|figure|details';
const LAYOUT_TAGS = 'div|section|center|aside|nav|form';
const EMBEDDING_TAGS = 'iframe|video|audio|style|script';
export const BLOCK_HTML = new RegExp(
  String.raw`<(?:${TEXT_BLOCK_TAGS}|${LAYOUT_TAGS}|${EMBEDDING_TAGS})[\s>/]`,
  'i',
);

/** Prepares a template's HTML for the place in the Markdown where its tag stood. */
export function templateHtml(conversion: Conversion, html: string): string {
  return BLOCK_HTML.test(html) ? conversion.defer({ open: compactHtml(html) }) : joinLines(html.trimStart());
}

/** Implements a template's `markdownify`. A line of text becomes HTML, and blocks stay Markdown that is set apart. */
export function markdownify(conversion: Conversion, markdown: string): string {
  const text = markdown.trim();
  const hasBlocks =
    text.includes('\n') || text.includes(PLACEHOLDER_START) || /^(?:[-*#>]|\d+\.) /.test(text);
  return hasBlocks ? conversion.defer({ open: '', inner: markdown }) : inlineHtml(markdown);
}
