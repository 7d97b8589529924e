import { decodeHTML } from 'entities/decode';
import { container, formula, codeBlock, picture, player } from '../text/blocks.js';
import { type Call, convertCall, convertUnknownCall } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { relinkAll } from '../text/links.js';
import { placeBlocks } from '../text/place-blocks.js';
import { readArguments, replaceTags, type TagContent } from '../text/tags.js';
import type { Item } from './export.js';
import { RESTRICTED_TAG, withoutRestrictedBlocks } from './restricted.js';

export interface Library {
  byId: Map<string, Item>;
  /** The pictures that were uploaded to a post. */
  picturesOf(id: string): Item[];
  /** Each attachment had a page, which the new site lacks. Its file, by that page's address. */
  files: Map<string, string | undefined>;
}

const BLOCK =
  '(?:table|thead|tfoot|tbody|caption|tr|td|th|div|dl|dd|dt|ul|ol|li|pre|form|blockquote|address|style|script|p|h[1-6]|hr|fieldset|section|article|aside|header|footer|nav|figure|figcaption|details|summary)';
const KNOWN =
  /^(?:wp_)?caption$|^(?:gallery|embed|audio|video|playlist|(?:source)?code|youtube|vimeo|soundcloud|tweet|gist|instagram|latex|wpvideo|contact-form.*|toc|php|js|css|html|xml|java|javascript|python|bash|sql|c|cpp|csharp|ruby|plain|text)$/;
const CODE_NAME =
  /^(?:(?:source)?code|source|cc[a-z]?|crayon|php|js|css|html|xml|java|javascript|python|py|bash|shell|sql|c|cpp|csharp|ruby|plain|text|groovy|scala|perl|powershell|ps|vb|objc|go|r|diff|as3|delphi|erlang|fsharp|clojure|matlab)$/;
/** What may be markup in a listing. Any other tag there is code that its author did not escape. */
const NO_MARKUP =
  /<(?!\/?(?:pre|code|span|a|b|i|u|em|strong|br|font|mark|del|ins|kbd|samp|var|su[bp]|tt|div|p|img|cite|abbr|q|s|small|big|strike|wbr)[\s/>])/gi;

/** The classic editor stores no paragraphs: an empty line starts one, and a line end is a break. */
function withParagraphs(html: string): string {
  return html
    .split(
      /(<(?:pre|script|style|textarea|svg|object|select)\b[^]*?<\/(?:pre|script|style|textarea|svg|object|select)>)/i,
    )
    .map((part, index) => {
      if (index % 2 === 1) return part;
      const spaced = part
        .replace(/<[^<>]*>/g, (tag) => tag.replaceAll('\n', ' '))
        .replace(new RegExp(`\\s*(</?${BLOCK}(?:\\s[^<>]*)?/?>)\\s*`, 'gi'), (whole, tag: string) =>
          /\n\s*\n/.test(whole) && !/^<\/?(?:t\w+|li|[uo]l|d[ldt])\b/i.test(tag) ? `${tag}<p>` : tag,
        );
      return spaced.replace(/\s*\n\s*\n\s*/g, '<p>').replace(/(?:<br\s*\/?>)?[ \t]*\n/g, '<br>');
    })
    .join('');
}

const attachmentPicture = ({ fields, meta }: Item, work: Conversion): string =>
  picture(work, fields.attachment_url ?? '', {
    alt: meta._wp_attachment_image_alt ?? '',
    caption: fields['excerpt:encoded'],
  });

function shortcode(call: Call, post: Item, library: Library, work: Conversion): string {
  const { name, named, raw, positional, original } = call;
  if (RESTRICTED_TAG.test(name) && raw !== undefined) {
    work.reportUnconverted(`${name}, kept private`, original);
    return work.keepPrivate(raw);
  }
  const attached = /image|img/.test(name) ? library.byId.get(named.image ?? named.id ?? '') : undefined;
  if (attached?.fields.attachment_url) return attachmentPicture(attached, work) + (call.inner?.() ?? '');
  if (name.endsWith('caption') && raw !== undefined) {
    const [, image = '', words = ''] =
      /^\s*((?:<a\b[^<>]*>\s*)?<img\b[^<>]*>(?:\s*<\/a>)?)([^]*)$/i.exec(raw) ?? [];
    return image ? `<figure>${image}<figcaption>${named.caption ?? words.trim()}</figcaption></figure>` : raw;
  }
  if (name === 'gallery' || name === 'playlist') {
    const ids = (named.ids ?? named.include)?.match(/\d+/g);
    const items =
      ids?.flatMap((id) => library.byId.get(id) ?? []) ??
      library.picturesOf(named.id ?? post.fields.post_id ?? '');
    if (items.length < (ids?.length ?? 1))
      work.reportUnconverted('gallery with pictures that the export lacks', original);
    if (name === 'playlist')
      return items.map(({ fields }) => player(work, fields.attachment_url ?? '', fields.title)).join('');
    return items.length > 0
      ? container(work, 'gallery', '', `\n${items.map((item) => attachmentPicture(item, work)).join('\n')}`)
      : '';
  }
  if (CODE_NAME.test(name) && raw !== undefined)
    return codeBlock(
      work,
      /<(?![a-z/])|<[a-z]/i.test(raw) ? raw : decodeHTML(raw),
      named.language ?? named.lang ?? name.replace(/^(?:(?:source)?code|source|cc[a-z]?|crayon)$/, ''),
      { title: named.title, marked: named.highlight },
    );
  const address = positional[0]?.replace(/^=/, '');
  // What a converter gives is Markdown, which must pass the HTML's conversion untouched.
  const made = convertCall(
    {
      ...call,
      positional: address ? [decodeHTML(address)] : [],
      inner: raw === undefined ? undefined : () => htmlToMarkdown(withParagraphs(call.inner?.() ?? ''), work),
    },
    work,
  );
  if (made !== undefined) return /^\ufdd0/.test(made) ? made : work.defer({ open: made, inline: made });
  const kept = convertUnknownCall({ ...call, inner: undefined }, work);
  return (kept && work.defer({ open: kept, inline: kept })) + (call.inner?.() ?? '');
}

function convertBrackets(html: string, post: Item, library: Library, work: Conversion): string {
  const prose = html.replace(/<(pre|code)\b[^]*?<\/\1>/gi, (code) =>
    /^<pre[^>]*>\s*\[(?:source)?code/.test(code) ? code : ' '.repeat(code.length),
  );
  // A word in brackets is text, unless WordPress or its plugins know it, or it has attributes or an end.
  const tags = [...prose.matchAll(/(?<!\[)\[(\/?)([a-z][\w-]*)((?:[\s=][^[\]]*)?)\](?!\])/g)]
    .filter(
      ({ index, 2: name = '', 3: words = '' }) =>
        /^\s+[\w-]+=["'“\w]/.test(words) ||
        html.includes(`[/${name}]`) ||
        (KNOWN.test(name) && !CODE_NAME.test(name)) ||
        (words === '' && /[a-z]_[a-z]/.test(name) && !/\w/.test(html[index - 1] ?? '')),
    )
    .map(({ index, 0: { length }, 1: isEnd, 2: name = '', 3: words = '' }) => ({
      start: index,
      end: index + length,
      name,
      words,
      kind: isEnd ? ('close' as const) : ('open' as const),
    }));
  const convert = (
    { name, words, kind }: (typeof tags)[number],
    original: string,
    content?: TagContent,
  ): string =>
    kind === 'close'
      ? ''
      : shortcode(
          {
            name,
            original,
            ...readArguments(words.replace(/\s\/$/, '')),
            raw: content?.raw,
            inner: content && (() => content.converted()),
          },
          post,
          library,
          work,
        );
  return replaceTags(html, tags, convert, (name) => CODE_NAME.test(name)).replace(
    /\[(\[[a-z][^[\]]*\])\]/g,
    '$1',
  );
}

/** A block that holds no HTML was filled in by the server. */
function convertBlocks(html: string, library: Library, work: Conversion, depth = 0): string {
  return withoutRestrictedBlocks(html, work)
    .replace(
      /<!-- wp:(?:syntaxhighlighter\/code|code) \{[^}]*"language":"(\w+)"[^]*?-->\s*<pre\b/g,
      '<pre lang="$1"',
    )
    .replace(
      /<!-- wp:([\w/-]+)(?: (\{(?:(?!-->)[^])*\}))? \/-->/g,
      (original, name: string, options = '') => {
        const reused =
          name === 'block' && depth < 5
            ? library.byId.get(/"ref":(\d+)/.exec(options as string)?.[1] ?? '')
            : undefined;
        if (reused?.fields.status === 'publish' && !reused.fields.post_password)
          return convertBlocks(reused.fields['content:encoded'] ?? '', library, work, depth + 1);
        if (name === 'latest-posts') return work.defer({ open: ':::posts\ntake 5\n:::' });
        work.reportUnconverted(`block ${name}`, original);
        return '';
      },
    )
    .replace(/<!--\s*\/?wp:[^]*?-->|<!--(?:nextpage|noteaser)-->/g, '');
}

/** The classic editor's `<code>` over several lines is a listing, whose indentation counts. */
function asTypedCode(html: string): string {
  return html.replace(/<(pre|code)\b[^]*?<\/\1>/gi, (whole, tag: string) => {
    const escaped = whole.replace(NO_MARKUP, '&lt;');
    return tag.toLowerCase() === 'code' && /\S\s*\n\s*\S/.test(whole)
      ? `<pre>${escaped.replace(/<br\s*\/?>\n/g, '\n')}</pre>`
      : escaped;
  });
}

export function convertWordPressBody(post: Item, library: Library, work: Conversion): string {
  const written = post.fields['content:encoded'] ?? '';
  const coded = convertBrackets(convertBlocks(written, library, work), post, library, work)
    .replace(/\$latex (.+?)(?:&(?:amp;)?[a-z]+=\w+)*\$/g, (_, tex: string) =>
      work.defer({
        open: formula(work, decodeHTML(tex), false),
        inline: formula(work, decodeHTML(tex), false),
      }),
    )
    .replace(/<!--more(?: [^>]*)?-->/, () => work.defer({ open: '<!--more-->' }));
  // An address on a line of its own is embedded.
  const embedded = asTypedCode(coded).replace(
    /<(pre|code)\b[^]*?<\/\1>|(?<=^|<p>)[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*(?=$|<\/p>)/gm,
    (whole, _, url?: string) =>
      url ? (player(work, decodeHTML(url)) ?? `<a href="${url}">${url}</a>`) : whole,
  );
  const html = written.includes('<!-- wp:') ? embedded : `<p>${withParagraphs(embedded)}`;
  return relinkAll(
    placeBlocks(htmlToMarkdown(html, work), work),
    (url) => library.files.get(url.replace(/\/?$/, '/')) ?? url,
  );
}
