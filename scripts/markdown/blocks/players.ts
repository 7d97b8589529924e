import { translate } from '../../../src/model/strings.js';
import { fail, quote } from '../../problems/problem.js';
import { element } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import { parseVimeo, parseYouTube, parseSeconds } from './video-address.js';

/** A link, which the app swaps for the player on a click. Until then no other host is asked for anything. */
const youtube: BlockRenderer = ({ argument, options, line }, { file, locale }) => {
  const [address = '', ...words] = argument.split(/\s+/);
  const target = parseYouTube(address);
  if (!target)
    return fail(
      { file, line },
      `${quote(address)} is no YouTube video.`,
      "Give its address, or its id of 11 characters. A playlist's address will do too.",
    );
  const { kind, id } = target;
  const start = options.start === undefined ? target.start : parseSeconds(options.start);
  const page = kind === 'video' ? `watch?v=${id}` : `playlist?list=${id}`;
  const href = `https://www.youtube.com/${page}${start ? `&t=${start}` : ''}`;
  const title = options.title ?? (words.join(' ') || translate(locale, 'playVideo'));
  const attributes: Record<string, string> =
    kind === 'video'
      ? { class: 'youtube', href, 'data-video': id }
      : { class: 'youtube player', href, 'data-host': 'youtube', 'data-list': id };
  return element(
    'div',
    { class: 'box' },
    element('a', { ...attributes, 'data-start': String(start) }, title),
  );
};

const vimeo: BlockRenderer = ({ argument, options, line }, { file, locale }) => {
  const [address = '', ...words] = argument.split(/\s+/);
  const video = parseVimeo(address);
  if (!video)
    return fail(
      { file, line },
      `${quote(address)} is no Vimeo video.`,
      'Give the address or the number of one video. For a whole showcase, channel or event, write a link.',
    );
  const { id, key } = video;
  const start = options.start === undefined ? video.start : parseSeconds(options.start);
  const href = `https://vimeo.com/${id}${key ? `/${key}` : ''}${start ? `#t=${start}s` : ''}`;
  const title = options.title ?? (words.join(' ') || translate(locale, 'playFrom', { host: 'Vimeo' }));
  const data = {
    'data-host': 'vimeo',
    'data-video': id,
    ...(key && { 'data-key': key }),
    ...(start > 0 && { 'data-start': String(start) }),
  };
  return element('div', { class: 'box' }, element('a', { class: 'player', href, ...data }, title));
};

const soundcloud: BlockRenderer = ({ argument, options, line }, { file, locale }) => {
  const [address = '', ...words] = argument.split(/\s+/);
  const track = /^\d+$/.test(address) ? `https://api.soundcloud.com/tracks/${address}` : address;
  if (!/^https?:\/\/(?:\w+\.)?soundcloud\.com\/./.test(track))
    return fail(
      { file, line },
      `${quote(address)} is no SoundCloud track.`,
      'Give its address, or its number.',
    );
  // A number has no page of its own.
  const href = track.includes('//api.')
    ? `https://w.soundcloud.com/player/?url=${encodeURIComponent(track)}`
    : track;
  const title = options.title ?? (words.join(' ') || translate(locale, 'playFrom', { host: 'SoundCloud' }));
  const link = element(
    'a',
    { class: 'player sound', href, 'data-host': 'soundcloud', 'data-track': track },
    title,
  );
  return element('div', { class: 'box' }, link);
};

function player(tag: 'audio' | 'video'): BlockRenderer {
  return ({ argument, options: { title, poster, captions }, line }, { file, locale }) => {
    if (!argument)
      return fail(
        { file, line },
        `This ${tag} block names no file.`,
        `Write it like ":::${tag} ./name.${tag === 'audio' ? 'mp3' : 'mp4'}".`,
      );
    const track = captions
      ? [element('track', { kind: 'captions', src: captions, srclang: locale.language, default: '' })]
      : [];
    const media = element(
      tag,
      { controls: '', preload: poster ? 'none' : 'metadata', src: argument, ...(poster && { poster }) },
      ...track,
    );
    return element('figure', {}, media, ...(title ? [element('figcaption', {}, title)] : []));
  };
}

export const playerBlocks: Record<string, BlockRenderer> = {
  youtube,
  vimeo,
  soundcloud,
  audio: player('audio'),
  video: player('video'),
};
