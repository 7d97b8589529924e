import { createElement } from './body-controls';

function embedUrl({ href, dataset }: HTMLAnchorElement): string {
  const id = encodeURIComponent(dataset['video'] ?? '');
  if (dataset['host'] === 'soundcloud')
    return `https://w.soundcloud.com/player/?auto_play=true&url=${encodeURIComponent(dataset['track'] ?? href)}`;
  const start = Number(dataset['start'] ?? 0);
  if (dataset['host'] === 'vimeo') {
    const key = dataset['key'] ? `&h=${encodeURIComponent(dataset['key'])}` : '';
    return `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1${key}${start ? `#t=${start}s` : ''}`;
  }
  const videoOrList = dataset['list'] ? `videoseries?list=${encodeURIComponent(dataset['list'])}&` : `${id}?`;
  return `https://www.youtube-nocookie.com/embed/${videoOrList}autoplay=1&start=${start}`;
}

/** Replaces a link with its player. No request goes to the player's host before that. */
export function play(link: HTMLAnchorElement): void {
  const player = createElement('iframe', {
    className: link.className,
    title: link.textContent,
    // YouTube, and a Vimeo video that is tied to a domain, refuse to play where the site sends no referrer.
    referrerPolicy: 'strict-origin-when-cross-origin',
    src: embedUrl(link),
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
  });
  link.replaceWith(player);
  player.focus();
}
