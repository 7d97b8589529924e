import { embed, link, mediaPlayer, picture } from './blocks.js';
import {
  allArguments,
  type Call,
  type Converter,
  mainArgument,
  namedArgument,
  PICTURE_FILE,
  titleArgument,
} from './call.js';
import type { Conversion } from './conversion.js';

/** The names under which the tags of services take an id or an address. */
const ID_KEYS = [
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
];

/** Matches an argument such as `50%`, `600x400` or `fit`. */
const SIZE_ARGUMENT = /^\d+(?:%|px)?$|^\d+x\d*|^(?:fit|fill|resize)$/i;

/** Makes the converter for a service whose tag gives either an address or an id from which to make one. */
export function serviceConverter(toAddress: (id: string, call: Call) => string): Converter {
  return (call, conversion) => {
    const content = call.raw?.trim();
    const id = mainArgument(call, ...ID_KEYS) ?? content;
    if (!id) return undefined;
    const url = /^(?:https?:)?\/\//.test(id) ? id : toAddress(id, call);
    const embedded = embed(conversion, url, call.name, call.original, namedArgument(call, 'title'));
    if (id === content) return embedded;
    return embedded + (call.inner?.() ?? namedArgument(call, 'caption') ?? '');
  };
}

function withStartTime(address: string, call: Call): string {
  const start = namedArgument(call, 'start');
  return start ? `${address}#t=${start}` : address;
}

export const convertYouTube = serviceConverter((id, call) => withStartTime(`https://youtu.be/${id}`, call));
export const convertVimeo = serviceConverter((id, call) => withStartTime(`https://vimeo.com/${id}`, call));

export const convertTweet = serviceConverter((id, call) => {
  if (id.includes('/')) return `https://x.com/${id}`;
  const user = namedArgument(call, 'user') ?? 'i';
  return `https://x.com/${user}/status/${call.positional.at(-1) ?? id}`;
});

export const convertGist = serviceConverter((idOrUser, call) => {
  const id = call.positional[1] ?? '';
  const path = /^[\da-f]+$/.test(id) ? `${idOrUser}/${id}` : idOrUser;
  return `https://gist.github.com/${path}`;
});

export const convertCodePen = serviceConverter((id, call) => {
  const user = namedArgument(call, 'user') ?? 'anon';
  return `https://codepen.io/${user}/pen/${id}`;
});

function figureCaption(call: Call): string {
  const credit = namedArgument(call, 'attr', 'credit');
  const creditUrl = namedArgument(call, 'attrlink');
  const texts = [
    namedArgument(call, 'title'),
    namedArgument(call, 'caption', 'description'),
    call.inner?.().trim(),
    credit && creditUrl ? link(creditUrl, credit) : credit,
  ];
  return [...new Set(texts.filter(Boolean))].join(' ');
}

export const convertFigure: Converter = (call, conversion) => {
  const src =
    namedArgument(call, 'src', 'image_path', 'path', 'file', 'image', 'img') ??
    allArguments(call).find((value) => PICTURE_FILE.test(value)) ??
    namedArgument(call, 'url');
  if (!src) return undefined;
  const wordsAfterSource = call.positional.slice(call.positional.indexOf(src) + 1);
  return picture(conversion, src, {
    alt: namedArgument(call, 'alt') ?? wordsAfterSource.find((word) => !SIZE_ARGUMENT.test(word)),
    caption: figureCaption(call),
    href: namedArgument(call, 'link', 'href'),
    width: namedArgument(call, 'width'),
    height: namedArgument(call, 'height'),
  });
};

function convertMedia(kind: 'audio' | 'video', call: Call, conversion: Conversion): string | undefined {
  const provider = namedArgument(call, 'provider', 'platform');
  if (provider === 'youtube') return convertYouTube(call, conversion);
  if (provider === 'vimeo') return convertVimeo(call, conversion);

  const src = mainArgument(call, 'src', 'url', 'path', 'file', 'mp4', 'webm', 'mp3', 'ogg');
  if (!src) return undefined;
  const isFile = /\.\w{3,4}(?:[?#]|$)/.test(src) && !/youtu|vimeo/.test(src);
  const block = isFile
    ? mediaPlayer(conversion, kind, src, titleArgument(call), namedArgument(call, 'poster'))
    : embed(conversion, src, call.name, call.original);
  return block + (call.inner?.() ?? '');
}

export const convertVideo: Converter = (call, conversion) => convertMedia('video', call, conversion);
export const convertAudio: Converter = (call, conversion) => convertMedia('audio', call, conversion);
