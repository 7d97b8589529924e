/** A video or a playlist, as its address names it. */
export interface YouTubeTarget {
  kind: 'video' | 'playlist';
  id: string;
  /** In seconds. */
  start: number;
}

export interface VimeoVideo {
  id: string;
  /** An unlisted video plays only with this. */
  key?: string;
  start: number;
}

const YOUTUBE_HOST = /(?:^|\.)(?:youtube(?:-nocookie)?\.com|youtu\.be)$/;
/** These two words stand where an id does, and are as long as one. */
const YOUTUBE_VIDEO = /^(?!videoseries|live_stream)[\w-]{11}(?![\w-])/;
const YOUTUBE_PLAYLIST = /^(?:PL|UU|FL|OL|RD|LL)[\w-]{10,}$/;
const YOUTUBE_VIDEO_PATH = /^\/(?:embed|shorts|live|watch|v|e)\/([^/]+)/;
const YOUTUBE_PLAYLIST_PATH = /^\/(?:playlist|watch|embed|(?:embed\/)?videoseries)\/?$/;

const VIMEO_HOST = /(?:^|\.)vimeo\.com$/;
/** What may come before a video's number. A number anywhere else is that of a showcase, an event or a user. */
const VIMEO_PREFIXES = [
  '',
  '(?:[^/]+/)*videos?/',
  '(?:channels|ondemand)/[^/]+/',
  '[^/]+/(?:review|download)/',
  'm/',
].join('|');
const VIMEO_PATH = new RegExp(`^/(?<prefix>${VIMEO_PREFIXES})(?<id>\\d+)(?:/(?<key>[\\da-f]+))?(?!\\w)`);

const TIME_WITH_UNITS = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)(?:\.\d+)?s?)?$/i;
const TIME_WITH_COLONS = /^(?:(\d+):)?(\d+):(\d+)$/;
const STARTS_WITH_HOST = /^(?:https?:)?\/\/|^[\w-]+(?:\.[\w-]+)+\//i;
const OPTIONAL_SCHEME = /^(?:(?:https?:)?\/\/)?/i;

/** Reads `90`, `90s`, `1m30s`, `1h2m` or `1:30`. Anything else is the beginning. */
export function parseSeconds(time: string): number {
  const match = TIME_WITH_UNITS.exec(time) ?? TIME_WITH_COLONS.exec(time);
  const [, hours = 0, minutes = 0, seconds = 0] = match ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function readStartTime({ searchParams, hash }: URL): number {
  const inFragment = new URLSearchParams(hash.slice(1));
  const times = ['t', 'start', 'time_continue'].flatMap((name) => [
    searchParams.get(name),
    inFragment.get(name),
  ]);
  return parseSeconds(times.find(Boolean) ?? '');
}

/** @param base goes before a bare id, which may have a query of its own. */
function parseAddress(address: string, host: RegExp, base: string): URL | undefined {
  // An address that was copied from an embed's HTML still has its entities.
  const plain = address.replaceAll('&amp;', '&');
  const absolute = STARTS_WITH_HOST.test(plain) ? plain.replace(OPTIONAL_SCHEME, 'https://') : base + plain;
  const url = URL.parse(absolute);
  return url && host.test(url.hostname) ? url : undefined;
}

/** Takes an address or a bare id. Returns undefined for a channel, a search or another host. */
export function parseYouTube(address: string): YouTubeTarget | undefined {
  const url = parseAddress(address, YOUTUBE_HOST, 'https://youtu.be/');
  if (!url) return undefined;
  const start = readStartTime(url);
  const inPath = url.hostname.endsWith('youtu.be')
    ? url.pathname.slice(1)
    : YOUTUBE_VIDEO_PATH.exec(url.pathname)?.[1];
  const video = YOUTUBE_VIDEO.exec(inPath ?? url.searchParams.get('v') ?? '')?.[0];
  if (video) return { kind: 'video', id: video, start };
  if (inPath && YOUTUBE_PLAYLIST.test(inPath)) return { kind: 'playlist', id: inPath, start };

  const list = url.searchParams.get('list') ?? '';
  // With another type, `list` is a user's name or a search.
  const isPlaylist = (url.searchParams.get('listType') ?? 'playlist') === 'playlist';
  if (isPlaylist && YOUTUBE_PLAYLIST_PATH.test(url.pathname) && /^[\w-]+$/.test(list))
    return { kind: 'playlist', id: list, start };
  return undefined;
}

/** Takes an address or a bare number. Returns undefined for a whole showcase, channel or event. */
export function parseVimeo(address: string): VimeoVideo | undefined {
  const url = parseAddress(address, VIMEO_HOST, 'https://vimeo.com/');
  if (!url) return undefined;
  const inPath = VIMEO_PATH.exec(url.pathname)?.groups ?? {};
  // A showcase names the video that is open in its query, and so did the Flash player.
  const inQuery = url.searchParams.get('video') ?? url.searchParams.get('clip_id') ?? '';
  const id = inPath.id ?? /^\d+$/.exec(inQuery)?.[0];
  if (id === undefined) return undefined;
  // The code at the end of a review page's address is not the video's key.
  const keyInPath = inPath.prefix?.endsWith('/review/') ? undefined : inPath.key;
  const key = /^[\da-f]+$/.exec(url.searchParams.get('h') ?? '')?.[0] ?? keyInPath;
  return { id, key, start: readStartTime(url) };
}
