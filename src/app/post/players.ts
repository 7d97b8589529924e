import { createElement } from './body-controls';

function sourceOf({ href, dataset }: HTMLAnchorElement): string {
  const id = encodeURIComponent(dataset['video'] ?? '');
  if (dataset['host'] === 'soundcloud')
    return `https://w.soundcloud.com/player/?auto_play=true&url=${encodeURIComponent(dataset['track'] ?? href)}`;
  const start = Number(dataset['start'] ?? 0);
  if (dataset['host'] === 'vimeo') {
    const key = dataset['key'] ? `&h=${encodeURIComponent(dataset['key'])}` : '';
    return `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1${key}${start ? `#t=${start}s` : ''}`;
  }
  const what = dataset['list'] ? `videoseries?list=${encodeURIComponent(dataset['list'])}&` : `${id}?`;
  return `https://www.youtube-nocookie.com/embed/${what}autoplay=1&start=${start}`;
}

/** Puts the player in the place of its link. Until then nothing is asked of its host. */
export function play(link: HTMLAnchorElement): void {
  const player = createElement('iframe', {
    className: link.className,
    title: link.textContent,
    // YouTube, and a Vimeo video that is tied to a domain, refuse to play where the site sends no referrer.
    referrerPolicy: 'strict-origin-when-cross-origin',
    src: sourceOf(link),
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
  });
  link.replaceWith(player);
  player.focus();
}
