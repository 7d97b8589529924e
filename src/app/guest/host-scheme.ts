import { isPlatformServer } from '@angular/common';
import { afterNextRender, DestroyRef, ElementRef, inject, PLATFORM_ID } from '@angular/core';

/** A colour is light if its OKLab lightness is above this. `src/styles/guest/tokens.css` has the same number. */
const LIGHT_THRESHOLD = 0.62;
/** A computed colour with an alpha, such as `rgba(0, 0, 0, 0)` or `oklch(0.5 0 0 / 0.5)`. */
const TRANSLUCENT = /^rgba|\//;

function ancestorsOf({ parentElement }: Element): Element[] {
  return parentElement ? [parentElement, ...ancestorsOf(parentElement)] : [];
}

/** The browser converts the colour, which may be in any notation, to `oklab(lightness a b)`. */
function isLight(color: string, page: Element): boolean {
  const probe = page.appendChild(document.createElement('span'));
  probe.style.color = `color-mix(in oklab, ${color}, ${color})`;
  const lightness = parseFloat(getComputedStyle(probe).color.replace('oklab(', ''));
  probe.remove();
  return lightness > LIGHT_THRESHOLD;
}

/** The colour behind the page. It is undefined if the app sets none, or has a picture or a gradient there. */
function findBackground(page: Element): string | undefined {
  for (const ancestor of ancestorsOf(page)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(ancestor);
    if (backgroundImage !== 'none') return undefined;
    if (!TRANSLUCENT.test(backgroundColor)) return backgroundColor;
  }
  return undefined;
}

/** The app's scheme, and the CSS that gives its colours to `src/styles/guest/tokens.css`. */
function readHostColors(page: Element): { scheme: string; css: string } {
  const hasLightText = isLight(getComputedStyle(page.parentElement ?? page).color, page);
  const background = findBackground(page);
  const isDark = background === undefined ? hasLightText : !isLight(background, page);
  const variables = background === undefined ? [] : [`--pf-host-page: ${background}`];
  // An app may colour only its paragraphs and headings, and leave an inherited colour that can't be read.
  if (isDark !== hasLightText) variables.push(`--pf-host-text: ${isDark ? '#e6e6e6' : '#222'}`);
  return { scheme: isDark ? 'dark' : 'light', css: `:root { ${variables.join(';')} }` };
}

/** @returns a function that stops watching. */
function watchScheme(page: HTMLElement): () => void {
  const sheet = new CSSStyleSheet({ media: 'screen' });
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  let appliedCss = '';
  const update = (): void => {
    const { scheme, css } = readHostColors(page);
    if (page.dataset['pfScheme'] !== scheme) page.dataset['pfScheme'] = scheme;
    // Replacing the sheet makes the browser restyle the whole page.
    if (css !== appliedCss) sheet.replaceSync(css);
    appliedCss = css;
  };
  const updateAfterStyles = ({ target }: Event): void => {
    // A stylesheet's own `load` handler, which runs after this one, may be what turns it on.
    if (target instanceof HTMLLinkElement) requestAnimationFrame(update);
    else if (target instanceof Element && target.contains(page)) update();
  };
  const observer = new MutationObserver(update);
  for (const ancestor of ancestorsOf(page)) observer.observe(ancestor, { attributes: true });
  const listeners = new AbortController();
  const { signal } = listeners;
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', update, { signal });
  for (const type of ['load', 'transitionend'])
    document.addEventListener(type, updateAfterStyles, { capture: true, signal });
  update();
  return () => {
    observer.disconnect();
    listeners.abort();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/**
 * Gives the blog's page the `color-scheme` that the app's colours amount to. Many apps go dark by a class or an
 * attribute and never set that property, on which diagrams, comments, form controls and `light-dark()` depend.
 */
export function followHostScheme(): void {
  if (isPlatformServer(inject(PLATFORM_ID))) return;
  const page = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  const destroyRef = inject(DestroyRef);
  afterNextRender(() => {
    // An app's unit tests may run in jsdom, which lacks this.
    if ((document as Partial<Document>).adoptedStyleSheets) destroyRef.onDestroy(watchScheme(page));
  });
}
