import type { Site } from '../content/site';
import { createElement } from './body-controls';

const MIN_SWIPE_PIXELS = 50;

/** Shows a picture as large as the window allows; a click on it, or the button, zooms in further. */
export function openViewer(original: HTMLImageElement, site: Site): void {
  const pictures = Array.from(
    original.closest('.pf-body')?.querySelectorAll<HTMLImageElement>('img.zoomable') ?? [],
  ).filter((picture) => picture.checkVisibility());
  const image = createElement('img', { draggable: false });
  const caption = createElement('p', { ariaLive: 'polite' });
  const createButton = (textKey: string, className = 'button'): HTMLButtonElement =>
    createElement('button', { type: 'button', className, textContent: site.text(textKey) });
  const previous = createButton('previous', 'button back');
  const next = createButton('next', 'button onward');
  const stage = createElement('div', { className: 'viewer-stage', tabIndex: 0 });
  const zoom = createButton('zoom');
  zoom.ariaPressed = 'false';
  const close = createButton('close');
  close.autofocus = true;
  const bar = createElement('div', { className: 'viewer-bar' });
  const dialog = createElement('dialog', { className: 'pf viewer' });

  // The arguments say which point to centre, as shares of the picture's width and height.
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
  let current = original;
  const move = (step: number): void => {
    current = pictures.at((pictures.indexOf(current) + step) % pictures.length) ?? original;
    if (stage.classList.contains('zoomed')) toggleZoom(0, 0);
    Object.assign(image, { src: current.src, alt: current.alt });
    dialog.ariaLabel = current.alt || site.text('viewImage');
    const counter = pictures.length > 1 && `${pictures.indexOf(current) + 1}/${pictures.length}`;
    caption.textContent = [counter, current.closest('figure')?.querySelector('figcaption')?.textContent]
      .filter(Boolean)
      .join(' · ');
  };
  // While it is zoomed, keys and fingers move about in the picture.
  const moveTowards = (rightward: number): void => {
    if (!stage.classList.contains('zoomed'))
      move(getComputedStyle(dialog).direction === 'rtl' ? -rightward : rightward);
  };
  dialog.addEventListener('keydown', ({ key }) => {
    if (key === 'ArrowRight' || key === 'ArrowLeft') moveTowards(key === 'ArrowRight' ? 1 : -1);
  });
  let start: Touch | undefined;
  stage.addEventListener(
    'touchstart',
    ({ touches }) => {
      start = touches.length === 1 ? touches[0] : undefined;
    },
    { passive: true },
  );
  stage.addEventListener('touchend', ({ changedTouches: [end] }) => {
    if (!start || !end) return;
    const across = start.clientX - end.clientX;
    const down = start.clientY - end.clientY;
    if (Math.abs(across) > Math.max(MIN_SWIPE_PIXELS, Math.abs(down))) moveTowards(Math.sign(across));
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
  bar.append(...(pictures.length > 1 ? [previous, next] : []), zoom, close);
  move(0);
  stage.append(image);
  dialog.append(bar, stage, caption);
  document.body.append(dialog);
  dialog.showModal();
}
