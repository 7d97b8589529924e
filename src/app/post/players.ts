import { create } from './body-controls';

function sourceOf({ href, dataset }: HTMLAnchorElement): string {
  const id = encodeURIComponent(dataset['video'] ?? '');
  if (dataset['host'] === 'soundcloud')
    return `https://w.soundcloud.com/player/?auto_play=true&url=${encodeURIComponent(dataset['track'] ?? href)}`;
  if (dataset['host'] === 'vimeo')
    return `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1${dataset['key'] ? `&h=${encodeURIComponent(dataset['key'])}` : ''}`;
  return `https://www.youtube-nocookie.com/embed/${id}?autoplay=1&start=${Number(dataset['start'] ?? 0)}`;
}

/** Puts the player in the place of its link. Until then nothing is asked of its host. */
export function play(link: HTMLAnchorElement): void {
  const player = create('iframe', {
    className: link.className,
    title: link.textContent,
    src: sourceOf(link),
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
  });
  link.replaceWith(player);
  player.focus();
}
