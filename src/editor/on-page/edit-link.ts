import { EDITOR_PATH } from '../../model/editor';

export function addEditLink(): void {
  const holder = document.createElement('nav');
  const link = document.createElement('a');
  holder.ariaLabel = 'Postfold';
  Object.assign(link, { textContent: 'Edit', lang: 'en' });
  link.style.cssText =
    'position:fixed;right:1rem;bottom:1rem;z-index:8;padding:.6rem 1.1rem;border-radius:2rem;background:#b23c14;color:#fff;' +
    'box-shadow:0 .2rem .8rem #0004;font:600 14px/1.2 system-ui,sans-serif;text-decoration:none';
  const point = (): void => {
    const href = `${EDITOR_PATH}?page=${encodeURIComponent(location.pathname)}`;
    if (link.getAttribute('href') !== href) link.setAttribute('href', href);
  };
  // The app changes its address without an event, but never without changing the page.
  new MutationObserver(point).observe(document.documentElement, { childList: true, subtree: true });
  point();
  holder.append(link);
  document.body.append(holder);
}
