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
import { type Call, PICTURE_FILE } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { readArguments } from '../text/tags.js';

export interface HexoTag extends Pick<Call, 'name' | 'original' | 'raw' | 'inner'> {
  words: string;
}

const ADDRESS = /https?:\/\/\S+/;

function convertCodeTag({ words, raw = '' }: HexoTag, work: Conversion): string {
  const option = (name: string): string | undefined => new RegExp(`\\b${name}:(\\S+)`).exec(words)?.[1];
  const [title = '', label] = words
    .replace(
      /\b(?:lang|line_number|line_threshold|highlight|first_line|mark|wrap|language_attr|start|linenos):\S+/g,
      '',
    )
    .split(ADDRESS)
    .map((part) => part.trim());
  const url = ADDRESS.exec(words)?.[0];
  const name = title.replace(/^["']|["']$/g, '');
  const options = { title: name, marked: option('mark'), isNumbered: option('line_number') === 'true' };
  return (
    codeBlock(work, raw, option('lang') ?? /\.(\w+)$/.exec(name)?.[1], options) +
    (url ? link(url, label || undefined) : '')
  );
}

function blockquote({ words, inner }: HexoTag, work: Conversion): string {
  const [who = '', title = ''] = words.split(ADDRESS).map((part) => part.trim());
  const url = ADDRESS.exec(words)?.[0];
  return quotation(
    work,
    inner?.() ?? '',
    [who, url && link(url, title || undefined)].filter(Boolean).join(', '),
  );
}

/** `[classes] path [width] [height] ['"title" "alt"']`. */
function image({ words }: HexoTag, work: Conversion): string | undefined {
  const { positional } = readArguments(words.replace(/(?<=["'\w]),(?= |$)/g, ''));
  const at = positional.findIndex((word) => PICTURE_FILE.test(word) || /^(?:https?:)?\//.test(word));
  const rest = positional.slice(at + 1);
  const [width, height] = [0, 1].map((index) =>
    rest.slice(0, index + 1).every((word) => /^\d+$/.test(word)) ? rest[index] : undefined,
  );
  const texts = rest.slice(Number(width !== undefined) + Number(height !== undefined));
  const quoted = /["'][^"']*["']/.test(texts[0] ?? '') ? readArguments(texts[0] ?? '').positional : undefined;
  const [title, alt] = quoted ?? (/["']\s*$/.test(words) ? texts : [texts.join(' ')]);
  return at < 0 || /\b(?:src|alt)=/.test(words)
    ? undefined
    : picture(work, positional[at] ?? '', {
        alt: alt ?? title,
        caption: alt === undefined ? undefined : title,
        width,
        height,
      });
}

/** NexT and Butterfly name each tab in a comment. */
function tabs({ inner }: HexoTag, work: Conversion): string | undefined {
  let count = 0;
  const text = inner?.().replace(
    /<!--\s*tab\b(.*?)-->([^]*?)<!--\s*endtab\s*-->/g,
    (_, name: string, content: string) => (
      count++,
      tab(work, name.replace(/@.*/, '').trim() || String(count), content)
    ),
  );
  return text && container(work, 'tabs', '', text);
}

/** The tags that Hexo and Octopress share, whose arguments are words in a row. */
export function convertHexoTag(tag: HexoTag, work: Conversion): string | undefined {
  const { name, words, inner, original } = tag;
  const { positional } = readArguments(words);
  if (/^code(?:block)?$/.test(name) && inner) return convertCodeTag(tag, work);
  if (/^(?:block)?quote$/.test(name) && inner) return blockquote(tag, work);
  if (name === 'pullquote')
    return /\{"/.test(tag.raw ?? '')
      ? inner?.().replace(/\{" ?| ?"\}/g, '')
      : quotation(work, inner?.() ?? '');
  if (name === 'img' || name === 'asset_img') return image(tag, work);
  if (/^(?:sub)*tabs$/.test(name)) return tabs(tag, work);
  if (name === 'label')
    return `<mark>${escapeHtml(words.includes('@') ? words.replace(/^\w*\s*@/, '') : (positional[0] ?? ''))}</mark>`;
  if (name === 'iframe' && positional[0])
    return (
      player(work, positional[0]) ??
      templateHtml(
        work,
        `${openingTag('iframe', { src: positional[0], width: positional[1] ?? '100%', height: positional[2] ?? 300, loading: 'lazy' })}</iframe>`,
      )
    );
  if (name === 'youtube' && positional[1] === 'playlist')
    return embed(work, `https://www.youtube.com/playlist?list=${positional[0] ?? ''}`, name, original);
  const at = positional.findIndex((word) => /^(?:https?:)?\/|^mailto:/.test(word));
  return name === 'link' && at > 0
    ? link(positional[at] ?? '', positional.slice(0, at).join(' '))
    : undefined;
}
