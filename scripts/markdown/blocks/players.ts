import { translate } from '../../../src/model/strings.js';
import { fail, quote } from '../../problems/problem.js';
import { element } from '../html/tree.js';
import type { BlockRenderer } from './render-blocks.js';

const VIDEO_ID =
  /^(?:https?:\/\/(?:[\w-]+\.)?youtu(?:\.be\/|be(?:-nocookie)?\.com\/(?:embed\/|shorts\/|live\/|watch\?(?:.*&)?v=)))?([\w-]{11})(?![\w-])/;

/** A link, which the app swaps for the player on a click. Until then no other host is asked for anything. */
const youtube: BlockRenderer = ({ argument, options, line }, { file, locale }) => {
  const [address = '', ...words] = argument.split(/\s+/);
  const id = VIDEO_ID.exec(address)?.[1];
  if (!id)
    return fail(
      { file, line },
      `${quote(address)} is no YouTube video.`,
      'Give its address, or its id of 11 characters.',
    );
  const start = parseInt(options.start ?? /[?&]t=(\d+)/.exec(address)?.[1] ?? '') || 0;
  const href = `https://www.youtube.com/watch?v=${id}${start ? `&t=${start}` : ''}`;
  const title = options.title ?? (words.join(' ') || translate(locale, 'playVideo'));
  return element(
    'div',
    { class: 'box' },
    element('a', { class: 'youtube', href, 'data-video': id, 'data-start': String(start) }, title),
  );
};

const VIMEO_ID =
  /^(?:https?:\/\/(?:[\w-]+\.)?vimeo\.com\/(?:[\w-]+\/)*?)?(\d+)(?:(?:\/|\?(?:.*&)?h=)([\da-f]+))?(?!\w)/;

const vimeo: BlockRenderer = ({ argument, options, line }, { file, locale }) => {
  const [address = '', ...words] = argument.split(/\s+/);
  // An unlisted video has a key after its number.
  const [, id, key] = VIMEO_ID.exec(address) ?? [];
  if (!id)
    return fail({ file, line }, `${quote(address)} is no Vimeo video.`, 'Give its address, or its number.');
  const href = `https://vimeo.com/${id}${key ? `/${key}` : ''}`;
  const title = options.title ?? (words.join(' ') || translate(locale, 'playFrom', { host: 'Vimeo' }));
  const data = { 'data-host': 'vimeo', 'data-video': id, ...(key && { 'data-key': key }) };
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
