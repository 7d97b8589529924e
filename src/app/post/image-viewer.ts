import type { Site } from '../content/site';
import { createElement } from './body-controls';

const SHORTEST_SWIPE = 50;

/** Shows a picture as large as the window allows; a click on it, or the button, zooms in further. */
export function openViewer(original: HTMLImageElement, site: Site): void {
  const all = Array.from(
    original.closest('.pf-body')?.querySelectorAll<HTMLImageElement>('img.zoomable') ?? [],
  ).filter((one) => one.checkVisibility());
  const image = createElement('img', { draggable: false });
  const caption = createElement('p', { ariaLive: 'polite' });
  const [previous, next] = (['previous', 'next'] as const).map((key) =>
    createElement('button', {
      type: 'button',
      className: `button ${key === 'next' ? 'onward' : 'back'}`,
      textContent: site.text(key),
    }),
  ) as [HTMLButtonElement, HTMLButtonElement];
  const stage = createElement('div', { className: 'viewer-stage', tabIndex: 0 });
  const zoom = createElement('button', {
    type: 'button',
    className: 'button',
    textContent: site.text('zoom'),
    ariaPressed: 'false',
  });
  const close = createElement('button', {
    type: 'button',
    className: 'button',
    textContent: site.text('close'),
    autofocus: true,
  });
  const bar = createElement('div', { className: 'viewer-bar' });
  const dialog = createElement('dialog', { className: 'pf viewer' });

  const toggleZoom = (across: number, down: number): void => {
    const width = Math.max(image.naturalWidth, image.width * 2);
    const isZoomed = stage.classList.toggle('zoomed');
    zoom.ariaPressed = String(isZoomed);
    image.style.width = isZoomed ? `${width}px` : '';
    stage.scrollTo(
      image.width * across - stage.clientWidth / 2,
      image.height * down - stage.clientHeight / 2,
    );
  };
  let shown = original;
  const move = (by: number): void => {
    shown = all.at((all.indexOf(shown) + by) % all.length) ?? original;
    if (stage.classList.contains('zoomed')) toggleZoom(0, 0);
    Object.assign(image, { src: shown.src, alt: shown.alt });
    dialog.ariaLabel = shown.alt || site.text('viewImage');
    const place = all.length > 1 && `${all.indexOf(shown) + 1}/${all.length}`;
    caption.textContent = [place, shown.closest('figure')?.querySelector('figcaption')?.textContent]
      .filter(Boolean)
      .join(' · ');
  };
  // While it is zoomed, keys and fingers move about in the picture.
  const moveTowards = (right: number): void => {
    if (!stage.classList.contains('zoomed'))
      move(getComputedStyle(dialog).direction === 'rtl' ? -right : right);
  };
  dialog.addEventListener('keydown', ({ key }) => {
    if (key === 'ArrowRight' || key === 'ArrowLeft') moveTowards(key === 'ArrowRight' ? 1 : -1);
  });
  let start: Touch | undefined;
  stage.addEventListener(
    'touchstart',
    ({ touches }) => (start = touches.length === 1 ? touches[0] : undefined),
    { passive: true },
  );
  stage.addEventListener('touchend', ({ changedTouches: [end] }) => {
    const [across, down] = start && end ? [start.clientX - end.clientX, start.clientY - end.clientY] : [0, 0];
    if (Math.abs(across) > Math.max(SHORTEST_SWIPE, Math.abs(down))) moveTowards(Math.sign(across));
  });
  dialog.addEventListener('click', ({ target, offsetX, offsetY }) => {
    if (target === previous || target === next) move(target === next ? 1 : -1);
    else if (target === image) toggleZoom(offsetX / image.width, offsetY / image.height);
    else if (target === zoom) toggleZoom(0.5, 0.5);
    else dialog.close();
  });
  dialog.addEventListener('close', () => {
    dialog.remove();
  });
  addEventListener(
    'popstate',
    () => {
      dialog.close();
    },
    { once: true },
  );
  bar.append(...(all.length > 1 ? [previous, next] : []), zoom, close);
  move(0);
  stage.append(image);
  dialog.append(bar, stage, caption);
  document.body.append(dialog);
  dialog.showModal();
}
