const CONTROLS = 'button, a, label, input, summary';
/** A hand that means to click the same place again stays within this distance, on a touch screen too. */
const SAME_PLACE_PIXELS = 24;
/** How long it may take to notice that something else lies under the pointer. */
const NOTICE_MS = 3000;

interface Click {
  x: number;
  y: number;
  button: Element;
  /** The control that lies in that place now, and since when. */
  current?: Element;
  changedAt: number;
}

/**
 * A click on a button often brings another control under the pointer: the next row moves up, or a dialog opens or
 * closes. A second click, however slow, was meant for the first button, so it is ignored. Moving the pointer away or
 * pressing a key shows that the next click is aimed anew.
 */
export function ignoreStrayClicks(): void {
  let last: Click | undefined;

  const noteChange = (): void => {
    if (!last) return;
    const control = document.elementFromPoint(last.x, last.y)?.closest(CONTROLS) ?? undefined;
    if (control === last.current) return;
    last.current = control;
    last.changedAt = performance.now();
  };
  const observer = new MutationObserver(noteChange);

  const forget = (): void => {
    last = undefined;
    observer.disconnect();
  };

  const forgetIfMoved = ({ clientX, clientY }: MouseEvent): void => {
    if (last && Math.hypot(clientX - last.x, clientY - last.y) > SAME_PLACE_PIXELS) forget();
  };

  const onClick = (event: MouseEvent): void => {
    const isByKeyboard = event.detail === 0;
    if (isByKeyboard || !(event.target instanceof Element)) return;
    forgetIfMoved(event);
    noteChange();
    const control = event.target.closest(CONTROLS);
    if (last && control !== last.button && performance.now() - last.changedAt < NOTICE_MS) {
      event.preventDefault();
      event.stopPropagation();
    } else if (control instanceof HTMLButtonElement) {
      last = { x: event.clientX, y: event.clientY, button: control, current: control, changedAt: -Infinity };
      observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['open'] });
    } else forget();
  };

  addEventListener('click', onClick, { capture: true });
  addEventListener('pointermove', forgetIfMoved, { passive: true });
  addEventListener('wheel', forget, { passive: true });
  addEventListener('keydown', forget, { capture: true });
}
