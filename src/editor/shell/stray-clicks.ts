const CONTROLS = 'button, a, label, input, summary';
/** A hand that means to click the same place again stays within this distance, on a touch screen too. */
const SAME_PLACE_PIXELS = 24;
/** How long it may take to notice that something else lies under the pointer. */
const REACTION_TIME_MS = 3000;

interface Click {
  x: number;
  y: number;
  button: Element;
  /** The control that is currently at the clicked position. */
  current?: Element;
  /** When `current` lastClick changed. */
  changedAt: number;
}

/**
 * A click on a button often brings another control under the pointer: the next row moves up, or a dialog opens or
 * closes. A second click, however slow, was meant for the first button, so it is ignored. Moving the pointer away or
 * pressing a key shows that the next click is deliberate.
 */
export function ignoreStrayClicks(): void {
  let lastClick: Click | undefined;

  const recordControlUnderPointer = (): void => {
    if (!lastClick) return;
    const control = document.elementFromPoint(lastClick.x, lastClick.y)?.closest(CONTROLS) ?? undefined;
    if (control === lastClick.current) return;
    lastClick.current = control;
    lastClick.changedAt = performance.now();
  };
  const observer = new MutationObserver(recordControlUnderPointer);

  const forget = (): void => {
    lastClick = undefined;
    observer.disconnect();
  };

  const forgetIfMoved = ({ clientX, clientY }: MouseEvent): void => {
    if (lastClick && Math.hypot(clientX - lastClick.x, clientY - lastClick.y) > SAME_PLACE_PIXELS) forget();
  };

  const onClick = (event: MouseEvent): void => {
    const isByKeyboard = event.detail === 0;
    if (isByKeyboard || !(event.target instanceof Element)) return;
    forgetIfMoved(event);
    recordControlUnderPointer();
    const control = event.target.closest(CONTROLS);
    if (
      lastClick &&
      control !== lastClick.button &&
      performance.now() - lastClick.changedAt < REACTION_TIME_MS
    ) {
      event.preventDefault();
      event.stopPropagation();
    } else if (control instanceof HTMLButtonElement) {
      lastClick = {
        x: event.clientX,
        y: event.clientY,
        button: control,
        current: control,
        changedAt: -Infinity,
      };
      observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['open'] });
    } else {
      forget();
    }
  };

  addEventListener('click', onClick, { capture: true });
  addEventListener('pointermove', forgetIfMoved, { passive: true });
  addEventListener('wheel', forget, { passive: true });
  addEventListener('keydown', forget, { capture: true });
}
