import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import {
  container,
  embed,
  link,
  codeBlock,
  picture,
  player,
  quotation,
  tab,
  templateHtml,
} from '../text/blocks.js';
import { type Call, PICTURE_FILE } from '../text/call.js';
import type { Conversion } from '../text/conversion.js';
import { readArguments } from '../text/tags.js';

export interface HexoTag extends Pick<Call, 'name' | 'original' | 'raw' | 'inner'> {
  words: string;
}

const ADDRESS = /https?:\/\/\S+/;
const CODE_OPTION =
  /\b(?:lang|line_number|line_threshold|highlight|first_line|mark|wrap|language_attr|start|linenos):\S+/g;
const TAB = /<!--\s*tab\b(.*?)-->([^]*?)<!--\s*endtab\s*-->/g;

/** Reads an option that is written as `name:value`. */
export function readOption(words: string, name: string): string | undefined {
  return new RegExp(`\\b${name}:(\\S+)`).exec(words)?.[1];
}

const splitAtAddress = (words: string): string[] => words.split(ADDRESS).map((text) => text.trim());

/** The arguments are `[title] [url] [link text]`, among the options. */
function convertCode({ words, raw = '' }: HexoTag, conversion: Conversion): string {
  const [quotedTitle = '', linkText] = splitAtAddress(words.replace(CODE_OPTION, ''));
  const title = quotedTitle.replace(/^["']|["']$/g, '');
  const language = readOption(words, 'lang') ?? /\.(\w+)$/.exec(title)?.[1];
  const block = codeBlock(conversion, raw, language, {
    title,
    marked: readOption(words, 'mark'),
    isNumbered: readOption(words, 'line_number') === 'true',
  });
  const url = ADDRESS.exec(words)?.[0];
  return url ? block + link(url, linkText || undefined) : block;
}

/** The arguments are `[author] [url] [link text]`. */
function convertQuote({ words, inner }: HexoTag, conversion: Conversion): string {
  const [author = '', linkText] = splitAtAddress(words);
  const url = ADDRESS.exec(words)?.[0];
  const attribution = [author, url && link(url, linkText || undefined)].filter(Boolean).join(', ');
  return quotation(conversion, inner?.() ?? '', attribution);
}

/** In Octopress, the tag surrounds a whole paragraph, in which `{" … "}` marks the quote. */
function convertPullQuote({ raw = '', inner }: HexoTag, conversion: Conversion): string | undefined {
  if (raw.includes('{"')) return inner?.().replace(/\{" ?| ?"\}/g, '');
  return quotation(conversion, inner?.() ?? '');
}

/** The title and the alternative text are two quoted words, perhaps within further quotes. Unquoted words are one title. */
function readImageTexts(texts: string[], words: string): string[] {
  const [first = ''] = texts;
  if (/["'][^"']*["']/.test(first)) return readArguments(first).positional;
  return /["']\s*$/.test(words) ? texts : [texts.join(' ')];
}

/** The arguments are `[classes] path [width] [height] ['"title" "alt"']`. */
function convertImage({ words }: HexoTag, conversion: Conversion): string | undefined {
  const { positional } = readArguments(words.replace(/(?<=["'\w]),(?= |$)/g, ''));
  const pathIndex = positional.findIndex((word) => PICTURE_FILE.test(word) || /^(?:https?:)?\//.test(word));
  if (pathIndex < 0 || /\b(?:src|alt)=/.test(words)) return undefined;
  const [path = '', ...rest] = positional.slice(pathIndex);
  const takeNumber = (): string | undefined => (/^\d+$/.test(rest[0] ?? '') ? rest.shift() : undefined);
  const width = takeNumber();
  const height = takeNumber();
  const [title, alt] = readImageTexts(rest, words);
  return picture(conversion, path, {
    alt: alt ?? title,
    caption: alt === undefined ? undefined : title,
    width,
    height,
  });
}

/** The themes NexT and Butterfly name each tab in a comment. */
function convertTabs({ inner }: HexoTag, conversion: Conversion): string | undefined {
  let count = 0;
  const text = inner?.().replace(TAB, (_, nameAndIcon: string, content: string) => {
    count++;
    const name = nameAndIcon.replace(/@.*/, '').trim();
    return tab(conversion, name || String(count), content);
  });
  return text && container(conversion, 'tabs', '', text);
}

/** The arguments are `style@text`, or `text [style]`. */
function convertLabel(words: string, [firstWord = '']: string[]): string {
  const text = words.includes('@') ? words.replace(/^\w*\s*@/, '') : firstWord;
  return `<mark>${escapeHtml(text)}</mark>`;
}

function convertIframe(
  [src, width = '100%', height = '300']: string[],
  conversion: Conversion,
): string | undefined {
  if (!src) return undefined;
  const html = `${openingTag('iframe', { src, width, height, loading: 'lazy' })}</iframe>`;
  return player(conversion, src) ?? templateHtml(conversion, html);
}

/** The link's text comes before its address. */
function convertLink(positional: string[]): string | undefined {
  const urlIndex = positional.findIndex((word) => /^(?:https?:)?\/|^mailto:/.test(word));
  if (urlIndex <= 0) return undefined;
  return link(positional[urlIndex] ?? '', positional.slice(0, urlIndex).join(' '));
}

/** Converts the tags that Hexo and Octopress share, whose arguments are words in a row. */
export function convertHexoTag(tag: HexoTag, conversion: Conversion): string | undefined {
  const { name, words, inner, original } = tag;
  const { positional } = readArguments(words);
  if (/^code(?:block)?$/.test(name) && inner) return convertCode(tag, conversion);
  if (/^(?:block)?quote$/.test(name) && inner) return convertQuote(tag, conversion);
  if (name === 'pullquote') return convertPullQuote(tag, conversion);
  if (name === 'img' || name === 'asset_img') return convertImage(tag, conversion);
  if (/^(?:sub)*tabs$/.test(name)) return convertTabs(tag, conversion);
  if (name === 'label') return convertLabel(words, positional);
  if (name === 'iframe') return convertIframe(positional, conversion);
  if (name === 'link') return convertLink(positional);
  if (name === 'youtube' && positional[1] === 'playlist') {
    return embed(conversion, `https://www.youtube.com/playlist?list=${positional[0] ?? ''}`, name, original);
  }
  return undefined;
}
