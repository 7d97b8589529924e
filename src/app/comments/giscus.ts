import type { Injector } from '@angular/core';
import type { Site } from '../content/site';
import { finishSignIn } from './sign-in';

const GISCUS_ORIGIN = 'https://giscus.app';
/** The languages that giscus has. It answers 404 for any other. */
const LANGUAGES =
  'ar be bg ca cs da de en eo es eu fa fr he hu id it ja ko nl pl pt ro ru th tr uk uz vi zh-CN zh-HK zh-TW'.split(
    ' ',
  );

function themeOf(element: Element): string {
  const schemes = getComputedStyle(element).colorScheme;
  if (!schemes.includes('dark')) return 'light';
  return schemes.includes('light') ? 'preferred_color_scheme' : 'dark';
}

function settingsOf(site: Site): Record<string, string> {
  const view = site.view();
  const term = view?.kind === 'post' ? view.commentTerm : undefined;
  return { ...site.settings().comments?.giscus, ...(term && { mapping: 'specific', term }) };
}

/** @returns a function that stops the comments from following the page's theme. */
export function showGiscus(host: HTMLElement, site: Site, injector: Injector): () => void {
  const settings = settingsOf(site);
  const { language } = site.locale();
  let theme = themeOf(host);
  const lang = [language, language.split('-')[0]].find((code) => code && LANGUAGES.includes(code));
  const script = Object.assign(document.createElement('script'), { async: true, crossOrigin: 'anonymous' });
  Object.assign(script.dataset, {
    theme,
    lang: lang ?? (language.startsWith('zh') ? 'zh-CN' : 'en'),
    ...settings,
  });
  script.src = `${GISCUS_ORIGIN}/client.js`;
  script.onload = script.onerror = (): void => {
    if (host.isConnected) void finishSignIn(host, injector);
  };
  host.append(script);

  const sendTheme = (): void => {
    host
      .querySelector('iframe')
      ?.contentWindow?.postMessage({ giscus: { setConfig: { theme } } }, GISCUS_ORIGIN);
  };
  const updateTheme = (): void => {
    if (settings['theme'] !== undefined || theme === themeOf(host)) return;
    theme = themeOf(host);
    // The frame may not be listening yet, so the theme is sent again when it has loaded.
    host.addEventListener('load', sendTheme, true);
    sendTheme();
  };
  // The theme is set by an attribute or a class on one of the elements around the comments.
  const observer = new MutationObserver(updateTheme);
  for (let element = host.parentElement; element; element = element.parentElement)
    observer.observe(element, { attributes: true });
  return () => {
    observer.disconnect();
  };
}
