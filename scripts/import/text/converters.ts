import { asText } from '../../front-matter/key-reader.js';
import { escapeHtml } from '../../markdown/html/serialize.js';
import { pickText } from '../source/data.js';
import {
  alertKind,
  container,
  embed,
  formula,
  link,
  codeBlock,
  mediaPlayer,
  picture,
  quotation,
  tab,
  templateHtml,
} from './blocks.js';
import { type Call, PICTURE_FILE } from './calls.js';
import type { Conversion } from './conversion.js';

type Converter = (call: Call, work: Conversion) => string | undefined;

export const argument = ({ named }: Call, ...keys: string[]): string | undefined => pickText(named, ...keys);
const subject = (call: Call, ...keys: string[]): string | undefined =>
  argument(call, ...keys) ?? asText(call.positional[0]);
const titleOf = (call: Call): string | undefined =>
  argument(call, 'title', 'summary', 'header', 'heading', 'label', 'caption');
export const allArguments = ({ positional, named }: Call): string[] => [
  ...positional,
  ...Object.values(named),
];

/** For a service whose tag gives an address, or the id that one is made of. */
function service(address: (id: string, call: Call) => string): Converter {
  return (call, work) => {
    const id =
      subject(
        call,
        'id',
        'videoId',
        'video_id',
        'v',
        'tweetId',
        'tweetLink',
        'youTubeId',
        'vimeoId',
        'gistLink',
        'url',
        'src',
        'link',
        'repo',
        'video',
        'user',
      ) ?? call.raw?.trim();
    if (!id) return undefined;
    const url = /^(?:https?:)?\/\//.test(id) ? id : address(id, call);
    return (
      embed(work, url, call.name, call.original, argument(call, 'title')) +
      (id === call.raw?.trim() ? '' : (call.inner?.() ?? argument(call, 'caption') ?? ''))
    );
  };
}

function withStart(address: string, call: Call): string {
  const start = argument(call, 'start');
  return start ? `${address}#t=${start}` : address;
}

const youtube = service((id, call) => withStart(`https://youtu.be/${id}`, call));
const vimeo = service((id, call) => withStart(`https://vimeo.com/${id}`, call));

const figure: Converter = (call, work) => {
  const file = allArguments(call).find((value) => PICTURE_FILE.test(value));
  const src =
    argument(call, 'src', 'image_path', 'path', 'file', 'image', 'img') ?? file ?? argument(call, 'url');
  if (!src) return undefined;
  const words = call.positional
    .slice(call.positional.indexOf(src) + 1)
    .filter((word) => !/^\d+(?:%|px)?$|^\d+x\d*|^(?:fit|fill|resize)$/i.test(word));
  const credit = argument(call, 'attr', 'credit');
  const creditUrl = argument(call, 'attrlink');
  const caption = [
    argument(call, 'title'),
    argument(call, 'caption', 'description'),
    call.inner?.().trim(),
    credit && creditUrl ? link(creditUrl, credit) : credit,
  ];
  const href = argument(call, 'link', 'href');
  const width = argument(call, 'width');
  const height = argument(call, 'height');
  const alt = argument(call, 'alt') ?? words[0];
  return picture(work, src, {
    alt,
    caption: [...new Set(caption.filter(Boolean))].join(' '),
    href,
    width,
    height,
  });
};

function media(kind: 'audio' | 'video'): Converter {
  return (call, work) => {
    const provider = { youtube, vimeo }[argument(call, 'provider', 'platform') ?? ''];
    const src = subject(call, 'src', 'url', 'path', 'file', 'mp4', 'webm', 'mp3', 'ogg');
    if (provider || !src) return provider?.(call, work);
    const isFile = /\.\w{3,4}(?:[?#]|$)/.test(src) && !/youtu|vimeo/.test(src);
    const shown = isFile
      ? mediaPlayer(work, kind, src, titleOf(call), argument(call, 'poster'))
      : embed(work, src, call.name, call.original);
    return shown + (call.inner?.() ?? '');
  };
}

const alert: Converter = (call, work) => {
  const words = call.positional.filter(
    (word) => !/^(?:no-icon|flat|modern|simple|disabled|true|false|open)$/.test(word),
  );
  const given = alertKind(
    argument(call, 'type', 'kind', 'variant', 'style', 'level', 'severity', 'context', 'color', 'status') ??
      words[0],
  );
  const rest = words.slice(alertKind(words[0]) ? 1 : 0).join(' ');
  const text = call.inner?.() ?? argument(call, 'content', 'text', 'message', 'body', 'description') ?? rest;
  if (!text) return undefined;
  return container(
    work,
    given ?? alertKind(call.name) ?? 'note',
    titleOf(call) ?? (text === rest ? '' : rest),
    text,
  );
};

const quoted: Converter = (call, work) => {
  const author = subject(call, 'author', 'by', 'name');
  const title = argument(call, 'source', 'title', 'cite');
  const url = argument(call, 'link', 'url');
  const text = call.inner?.() ?? argument(call, 'text', 'quote', 'content');
  const credit = [author, url ? link(url, title) : title].filter(Boolean).join(', ');
  return text && quotation(work, text, credit);
};

const linked: Converter = (call) => {
  const url =
    argument(call, 'href', 'to', 'url', 'link') ??
    call.positional.find((word) => /^(?:https?:)?\/|^#/.test(word));
  const text =
    call.inner?.().trim() ??
    argument(call, 'text', 'title', 'label', 'content') ??
    call.positional.filter((word) => word !== url).join(' ');
  const description = argument(call, 'description');
  return url && !/\n\s*\n|\ufdd0/.test(text)
    ? link(url.replace(/,$/, ''), text || undefined) + (description ? `: ${description}` : '')
    : undefined;
};

export const convertCodeCall: Converter = (call, work) => {
  const text = argument(call, 'code') ?? call.raw;
  const language = subject(call, 'language', 'lang');
  if (text === undefined || /^\s*```/.test(text)) return call.inner?.();
  // Within a line, `highlight` is a marker pen.
  if (!text.includes('\n') && !language)
    return /code/i.test(call.name) ? `<code>${escapeHtml(text)}</code>` : undefined;
  return codeBlock(work, text, language, { title: argument(call, 'title', 'file', 'filename') });
};

const math: Converter = (call, work) => {
  const tex = call.raw ?? argument(call, 'math') ?? '';
  if (/\$.*\$|\\[([]/s.test(tex) || tex.trim() === '') return tex;
  return formula(work, tex, tex.includes('\n') || /display|block/i.test(call.original));
};

/** By the names that tools and themes give them, in small letters with no dashes. */
const CONVERTERS: [names: RegExp, Converter][] = [
  [/^(?:lite)?(?:youtube|yt)(?:lite|embed|player|video)?$/, youtube],
  [/^vimeo(?:simple|embed|player)?$/, vimeo],
  [/^soundcloud$/, service((id) => `https://api.soundcloud.com/tracks/${id}`)],
  [
    /^(?:x|s?tweet|twitter)(?:simple|embed|tweetembed)?$/,
    service(
      (id, call) =>
        `https://x.com/${id.includes('/') ? id : `${argument(call, 'user') ?? 'i'}/status/${call.positional.at(-1) ?? id}`}`,
    ),
  ],
  [/^instagram(?:simple)?$/, service((id) => `https://www.instagram.com/p/${id}/`)],
  [
    /^gist$/,
    service(
      (id, { positional: [, second = ''] }) =>
        `https://gist.github.com/${id}${/^[\da-f]+$/.test(second) ? `/${second}` : ''}`,
    ),
  ],
  [/^github(?:card|repo)?$/, service((id) => `https://github.com/${id}`)],
  [/^codepen$/, service((id, call) => `https://codepen.io/${argument(call, 'user') ?? 'anon'}/pen/${id}`)],
  [/^jsfiddle$/, service((id) => `https://jsfiddle.net/${id}/`)],
  [/^bilibili$/, service((id) => `https://www.bilibili.com/video/${id}`)],
  [/^(?:o?embed|reactplayer|linkpreview)$/, service((id) => id)],
  [
    /^(?!.*(?:gallery|grid|slider|compar))\w*(?:figure|image|img|picture|photo)(?:proc|tag|resize|zoom|withcaption|caption|liquid)?$|^(?:fig|imgcap|lightbox|fancybox)$/,
    figure,
  ],
  [/^(?:html5)?video(?:player)?$/, media('video')],
  [/^audio(?:player)?$/, media('audio')],
  [
    /^(?:note|notice|alert|callout|admonition|aside|hint|tip|info|warning|warn|danger|caution|important|success|error)(?:box|block)?$/,
    alert,
  ],
  [
    /^(?:details?|collapse|collapsible|expand|spoiler|fold|folding|accordion(?:item)?|toggle|hidetoggle)$/,
    (call, work) =>
      call.inner && container(work, 'details', titleOf(call) ?? call.positional.join(' '), call.inner()),
  ],
  [
    /^(?:tabs|tabpane|tabgroup|codegroup|codetabs)$/,
    (call, work) => call.inner && container(work, 'tabs', '', call.inner()),
  ],
  [
    /^(?:tab|tabitem|codetab)$/,
    (call, work) =>
      call.inner &&
      tab(work, subject(call, 'label', 'title', 'name', 'header', 'tabName', 'value') ?? '', call.inner()),
  ],
  [
    /^(?:gallery|grouppicture|gp)$/,
    (call, work) => call.inner && container(work, 'gallery', '', call.inner()),
  ],
  [/^(?:(?:block|pull|center)?quote|cq)$/, quoted],
  [/^(?:link|button|btn|linkbutton|linkcard|externallink)$/, linked],
  [/^(?:code|codeblock|highlight|prism)$/, convertCodeCall],
  [
    /^mermaid$/,
    (call, work) => codeBlock(work, call.raw ?? argument(call, 'chart', 'value') ?? '', 'mermaid'),
  ],
  [/^(?:katex|math|mathjax|latex|inlinemath|blockmath)$/, math],
  [/^(?:rawhtml|raw|html|unsafe)$/, ({ raw }, work) => raw && templateHtml(work, raw)],
  [/^(?:toc|tableofcontents|tocinline)$/, (_, work) => work.defer({ open: '[[toc]]' })],
  [
    /^(?:kbd|mark|sub|sup)$/,
    (call) =>
      `<${call.name.toLowerCase()}>${call.inner?.() ?? call.positional.join('+')}</${call.name.toLowerCase()}>`,
  ],
];

export function converterFor(plainName: string): Converter | undefined {
  return CONVERTERS.find(([names]) => names.test(plainName))?.[1];
}
