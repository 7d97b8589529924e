import { translate } from '../../../src/model/strings.js';
import { fail, quote } from '../../problems/problem.js';
import { element, type HtmlElement } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import type { ParsedBlock } from './find-blocks.js';
import { parseVimeo, parseYouTube, parseSeconds } from './video-address.js';

const SOUNDCLOUD_URL = /^https?:\/\/(?:\w+\.)?soundcloud\.com\/./;

/** The first word after the block's name is the address, and any others are the title. */
function splitArgument({ argument, options }: ParsedBlock): { address: string; title?: string } {
  const [address = '', ...words] = argument.split(/\s+/);
  return { address, title: options.title ?? (words.join(' ') || undefined) };
}

/** The app swaps this link for the player on a click. Until then no other host is asked for anything. */
function createPlayerLink(attributes: Record<string, string>, title: string): HtmlElement {
  return element('div', { class: 'box' }, element('a', attributes, title));
}

const youtube: BlockRenderer = (block, { file, locale }) => {
  const { options, line } = block;
  const { address, title = translate(locale, 'playVideo') } = splitArgument(block);
  const target = parseYouTube(address);
  if (!target) {
    fail(
      { file, line },
      `${quote(address)} is no YouTube video.`,
      "Give its address, or its id of 11 characters. A playlist's address will do too.",
    );
  }
  const { kind, id } = target;
  const start = options.start === undefined ? target.start : parseSeconds(options.start);
  const page = kind === 'video' ? `watch?v=${id}` : `playlist?list=${id}`;
  let href = `https://www.youtube.com/${page}`;
  if (start) href += `&t=${start}`;
  const attributes: Record<string, string> =
    kind === 'video'
      ? { class: 'youtube', href, 'data-video': id }
      : { class: 'youtube player', href, 'data-host': 'youtube', 'data-list': id };
  attributes['data-start'] = String(start);
  return createPlayerLink(attributes, title);
};

const vimeo: BlockRenderer = (block, { file, locale }) => {
  const { options, line } = block;
  const { address, title = translate(locale, 'playFrom', { host: 'Vimeo' }) } = splitArgument(block);
  const video = parseVimeo(address);
  if (!video) {
    fail(
      { file, line },
      `${quote(address)} is no Vimeo video.`,
      'Give the address or the number of one video. For a whole showcase, channel or event, write a link.',
    );
  }
  const { id, key } = video;
  const start = options.start === undefined ? video.start : parseSeconds(options.start);
  let href = `https://vimeo.com/${id}`;
  if (key) href += `/${key}`;
  if (start) href += `#t=${start}s`;
  const attributes: Record<string, string> = {
    class: 'player',
    href,
    'data-host': 'vimeo',
    'data-video': id,
  };
  if (key) attributes['data-key'] = key;
  if (start) attributes['data-start'] = String(start);
  return createPlayerLink(attributes, title);
};

const soundcloud: BlockRenderer = (block, { file, locale }) => {
  const { address, title = translate(locale, 'playFrom', { host: 'SoundCloud' }) } = splitArgument(block);
  const track = /^\d+$/.test(address) ? `https://api.soundcloud.com/tracks/${address}` : address;
  if (!SOUNDCLOUD_URL.test(track)) {
    fail(
      { file, line: block.line },
      `${quote(address)} is no SoundCloud track.`,
      'Give its address, or its number.',
    );
  }
  // A track that is given by its number has no page of its own to link to.
  const href = track.includes('//api.')
    ? `https://w.soundcloud.com/player/?url=${encodeURIComponent(track)}`
    : track;
  return createPlayerLink(
    { class: 'player sound', href, 'data-host': 'soundcloud', 'data-track': track },
    title,
  );
};

/** Makes the renderer of a block that plays a file in the browser's own player. */
function createMediaBlock(tag: 'audio' | 'video', exampleFile: string): BlockRenderer {
  return ({ argument, options, line }, { file, locale }) => {
    if (!argument) {
      fail({ file, line }, `This ${tag} block names no file.`, `Write it like ":::${tag} ${exampleFile}".`);
    }
    const { title, poster, captions } = options;
    const media = element(tag, { controls: '', preload: poster ? 'none' : 'metadata', src: argument });
    if (poster) media.attributes.poster = poster;
    if (captions) {
      const track = element('track', {
        kind: 'captions',
        src: captions,
        srclang: locale.language,
        default: '',
      });
      media.children.push(track);
    }
    const figure = element('figure', {}, media);
    if (title) figure.children.push(element('figcaption', {}, title));
    return figure;
  };
}

export const playerBlocks: Record<string, BlockRenderer> = {
  youtube,
  vimeo,
  soundcloud,
  audio: createMediaBlock('audio', './name.mp3'),
  video: createMediaBlock('video', './name.mp4'),
};
