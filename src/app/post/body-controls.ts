import type { Site } from '../content/site';

const COPIED_LABEL_MS = 2000;
/** The math font is large, so it is loaded after the page's text and picture. */
const MATH_FONT_DELAY_MS = 700;
const MIN_ZOOMABLE_WIDTH = 200;

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

async function copyCode(code: Element, button: HTMLElement, site: Site): Promise<void> {
  try {
    const clone = code.cloneNode(true) as Element;
    for (const line of clone.querySelectorAll('del')) line.remove();
    await navigator.clipboard.writeText(clone.textContent.replace(/\n$/, ''));
    button.textContent = site.text('copied');
  } catch {
    getSelection()?.selectAllChildren(code);
    button.textContent = site.text('copyFailed');
  }
  setTimeout(() => {
    button.textContent = site.text('copy');
  }, COPIED_LABEL_MS);
}

/** Adds the controls that need JavaScript: heading links, copy buttons and pictures that open in the viewer. */
export function addControls(body: HTMLElement, site: Site): void {
  if (body.querySelector('math'))
    setTimeout(() => {
      body.classList.add('math-font');
    }, MATH_FONT_DELAY_MS);
  const page = site.view()?.url;
  for (const heading of body.querySelectorAll(':is(h2, h3, h4)[id]:not(:has(.heading-link))')) {
    const href = `${page === undefined ? location.pathname : site.href(page)}#${heading.id}`;
    heading.append(
      createElement('a', {
        className: 'heading-link',
        href,
        ariaLabel: site.text('linkToHeading', { title: heading.textContent }),
      }),
    );
  }
  for (const code of body.querySelectorAll('.code-box:not(:has(.copy)) pre')) {
    const button = createElement('button', {
      type: 'button',
      className: 'copy',
      ariaLive: 'polite',
      textContent: site.text('copy'),
    });
    button.addEventListener('click', () => void copyCode(code, button, site));
    code.after(button);
  }
  for (const image of body.querySelectorAll('img')) {
    if (
      image.closest('a, button, summary, figcaption, .team') ||
      Number(image.getAttribute('width') ?? Infinity) < MIN_ZOOMABLE_WIDTH
    )
      continue;
    const ariaLabel = [site.text('viewImage'), image.alt].filter(Boolean).join(': ');
    // An empty `alt` marks a picture as decoration, which a button can't be.
    if (!image.alt) image.removeAttribute('alt');
    Object.assign(image, { tabIndex: 0, role: 'button', ariaLabel }).classList.add('zoomable');
  }
}
