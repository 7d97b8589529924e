import { EDITOR_PATH } from '../../model/editor';

/** Adds the floating "Edit" link, which opens the current page's file in the editor. */
export function addEditLink(): void {
  const nav = document.createElement('nav');
  const link = document.createElement('a');
  nav.ariaLabel = 'Postfold';
  link.textContent = 'Edit';
  link.lang = 'en';
  link.style.cssText =
    'position:fixed;right:1rem;bottom:1rem;z-index:8;padding:.6rem 1.1rem;border-radius:2rem;background:#b23c14;color:#fff;' +
    'box-shadow:0 .2rem .8rem #0004;font:600 14px/1.2 system-ui,sans-serif;text-decoration:none';
  const updateHref = (): void => {
    const href = `${EDITOR_PATH}?page=${encodeURIComponent(location.pathname)}`;
    if (link.getAttribute('href') !== href) link.setAttribute('href', href);
  };
  // No event fires when the app's router changes the address, but the DOM always changes with it.
  new MutationObserver(updateHref).observe(document.documentElement, { childList: true, subtree: true });
  updateHref();
  nav.append(link);
  document.body.append(nav);
}
