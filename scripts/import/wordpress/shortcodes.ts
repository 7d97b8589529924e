import { decodeHTML } from 'entities/decode';
import { container, codeBlock, picture, player } from '../text/blocks.js';
import type { Call } from '../text/call.js';
import { convertCall, convertUnknownCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import type { Item } from './export.js';
import type { Library } from './library.js';
import { withParagraphs } from './paragraphs.js';
import { RESTRICTED_TAG } from './restricted.js';

interface ShortcodeTag extends Tag {
  words: string;
}

/** The groups are the slash of an end tag, the name and the arguments. Doubled brackets escape a shortcode. */
const TAG = /(?<!\[)\[(\/?)([a-z][\w-]*)((?:[\s=][^[\]]*)?)\](?!\])/g;
const ESCAPED_TAG = /\[(\[[a-z][^[\]]*\])\]/g;
/** These are shortcodes even with no attributes and no end tag. */
const COMMON_NAME =
  /^(?:(?:wp_)?caption|gallery|embed|audio|video|playlist|youtube|vimeo|soundcloud|tweet|gist|instagram|latex|wpvideo|contact-form.*|toc)$/;
const CODE_PLUGINS = '(?:source)?code|source|cc[a-z]?|crayon';
const CODE_LANGUAGES =
  'php|js|css|html|xml|java|javascript|python|py|bash|shell|sql|c|cpp|csharp|ruby|plain|text|groovy|scala|perl|powershell|ps|vb|objc|go|r|diff|as3|delphi|erlang|fsharp|clojure|matlab';
const CODE_PLUGIN_NAME = new RegExp(`^(?:${CODE_PLUGINS})$`);
const CODE_NAME = new RegExp(`^(?:${CODE_PLUGINS}|${CODE_LANGUAGES})$`);
/** The groups are a picture, with any link around it, and the text after it. */
const PICTURE_AND_CAPTION = /^\s*((?:<a\b[^<>]*>\s*)?<img\b[^<>]*>(?:\s*<\/a>)?)([^]*)$/i;

function attachmentPicture({ fields, meta }: Item, conversion: Conversion): string {
  return picture(conversion, fields.attachment_url ?? '', {
    alt: meta._wp_attachment_image_alt ?? '',
    caption: fields['excerpt:encoded'],
  });
}

function convertCaption(raw: string, captionAttribute: string | undefined): string {
  const [, image, text = ''] = PICTURE_AND_CAPTION.exec(raw) ?? [];
  return image ? `<figure>${image}<figcaption>${captionAttribute ?? text.trim()}</figcaption></figure>` : raw;
}

/** A gallery or playlist with no ids shows the pictures that were uploaded to its post. */
function convertMediaList(
  { name, named, original }: Call,
  post: Item,
  library: Library,
  conversion: Conversion,
): string {
  const ids = (named.ids ?? named.include)?.match(/\d+/g);
  const items = ids
    ? ids.flatMap((id) => library.findItem(id) ?? [])
    : library.findUploadedPictures(named.id ?? post.fields.post_id);
  if (items.length < (ids?.length ?? 1)) {
    conversion.reportUnconverted('gallery with pictures that the export lacks', original);
  }
  if (name === 'playlist') {
    return items.map(({ fields }) => player(conversion, fields.attachment_url ?? '', fields.title)).join('');
  }
  if (items.length === 0) return '';
  const pictures = items.map((item) => attachmentPicture(item, conversion));
  return container(conversion, 'gallery', '', `\n${pictures.join('\n')}`);
}

function convertCode({ name, named }: Call, raw: string, conversion: Conversion): string {
  // A `<` that starts no end tag shows that the editor did not escape this code.
  const isUnescaped = /<(?![a-z/])|<[a-z]/i.test(raw);
  const language = named.language ?? named.lang ?? (CODE_PLUGIN_NAME.test(name) ? '' : name);
  return codeBlock(conversion, isUnescaped ? raw : decodeHTML(raw), language, {
    title: named.title,
    marked: named.highlight,
  });
}

/** The shared converters return Markdown, which is deferred so that it survives the conversion of the HTML. */
function convertByName(call: Call, conversion: Conversion): string {
  const defer = (markdown: string): string => conversion.defer({ open: markdown, inline: markdown });
  const innerHtml = (): string => call.inner?.() ?? '';
  const innerMarkdown = (): string => htmlToMarkdown(withParagraphs(innerHtml()), conversion);
  // In `[youtube=URL]`, the argument starts with an equals sign.
  const address = call.positional[0]?.replace(/^=/, '');
  const converted = convertCall(
    {
      ...call,
      positional: address ? [decodeHTML(address)] : [],
      inner: call.raw === undefined ? undefined : innerMarkdown,
    },
    conversion,
  );
  if (converted !== undefined) {
    const isDeferred = converted.startsWith('\ufdd0');
    return isDeferred ? converted : defer(converted);
  }
  const fallback = convertUnknownCall({ ...call, inner: undefined }, conversion);
  return (fallback ? defer(fallback) : '') + innerHtml();
}

function convertShortcode(call: Call, post: Item, library: Library, conversion: Conversion): string {
  const { name, named, raw, original } = call;
  if (RESTRICTED_TAG.test(name) && raw !== undefined) {
    conversion.reportUnconverted(`${name}, kept private`, original);
    return conversion.keepPrivate(raw);
  }
  const attachment = /image|img/.test(name) ? library.findItem(named.image ?? named.id) : undefined;
  if (attachment?.fields.attachment_url)
    return attachmentPicture(attachment, conversion) + (call.inner?.() ?? '');
  if (name.endsWith('caption') && raw !== undefined) return convertCaption(raw, named.caption);
  if (name === 'gallery' || name === 'playlist') return convertMediaList(call, post, library, conversion);
  if (CODE_NAME.test(name) && raw !== undefined) return convertCode(call, raw, conversion);
  return convertByName(call, conversion);
}

/** Most words in brackets are only text. */
function isShortcode({ name, words, start }: ShortcodeTag, html: string): boolean {
  const hasAttributes = /^\s+[\w-]+=["'“\w]/.test(words);
  if (hasAttributes || html.includes(`[/${name}]`) || COMMON_NAME.test(name)) return true;
  // `[my_plugin]` is a shortcode, but `row[my_key]` is code.
  return words === '' && /[a-z]_[a-z]/.test(name) && !/\w/.test(html[start - 1] ?? '');
}

function findTags(html: string): ShortcodeTag[] {
  const prose = html.replace(/<(pre|code)\b[^]*?<\/\1>/gi, (element) => {
    const wrapsCodeShortcode = /^<pre[^>]*>\s*\[(?:source)?code/.test(element);
    return wrapsCodeShortcode ? element : ' '.repeat(element.length);
  });
  const candidates = [...prose.matchAll(TAG)].map((match): ShortcodeTag => {
    const [whole, endSlash, name = '', words = ''] = match;
    return {
      start: match.index,
      end: match.index + whole.length,
      name,
      words,
      kind: endSlash ? 'close' : 'open',
    };
  });
  return candidates.filter((tag) => isShortcode(tag, html));
}

export function convertShortcodes(
  html: string,
  post: Item,
  library: Library,
  conversion: Conversion,
): string {
  const convertTag = (
    { name, words, kind }: ShortcodeTag,
    original: string,
    content?: TagContent,
  ): string => {
    if (kind === 'close') return '';
    const call = {
      name,
      original,
      ...readArguments(words.replace(/\s\/$/, '')),
      raw: content?.raw,
      inner: content && (() => content.converted()),
    };
    return convertShortcode(call, post, library, conversion);
  };
  const converted = replaceTags(html, findTags(html), convertTag, (name) => CODE_NAME.test(name));
  return converted.replace(ESCAPED_TAG, '$1');
}
