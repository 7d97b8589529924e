import { placeOfKey } from '../config/validate.js';
import { escapeHtml } from '../markdown/html/serialize.js';
import type { PlannedFile } from '../outputs/output.js';
import { error, type Problem, quote } from '../problems/problem.js';
import { fileHref } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';

export type HeadLink = Record<string, string>;

const FIRST_FONTS = /(?:inter|newsreader)-latin-\w+-normal.*\.woff2$/;

/** With no icon a browser asks for /favicon.ico, and logs the 404. */
function initialAsIcon(title: string): string {
  const letter = escapeHtml(/[\p{L}\p{N}]/u.exec(title)?.[0] ?? '');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#b23c14"/><text x="16" y="24" font-family="Georgia,serif" font-size="22" text-anchor="middle" fill="#fff">${letter}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** The links that every page has: its icon, the site's own stylesheet, and fonts to load early. */
export function headLinks(
  { config, publicFiles }: Plan,
  app: PlannedFile[],
  problems: Problem[],
): HeadLink[] {
  const inPublic = (key: 'icon' | 'stylesheet', ...usual: string[]): string | undefined => {
    const named = config.site[key]?.replace(/^(?:\.?\/)?(?:public\/)?/, '');
    const path = (named === undefined ? usual : [named]).find((name) => publicFiles.has(name));
    if (named !== undefined && !path) {
      problems.push(
        error(
          placeOfKey(config.source, ['site', key]),
          `The ${key} ${quote(named)} is not in public/.`,
          `Put it at public/${named}.`,
        ),
      );
    }
    return path && fileHref(`/${path}`, config);
  };
  const stylesheet = inPublic('stylesheet', 'site.css');
  return [
    {
      rel: 'icon',
      href:
        inPublic('icon', 'favicon.svg', 'favicon.png', 'favicon.ico') ??
        initialAsIcon(config.locales[0].site.title),
    },
    ...app
      .filter(({ path }) => FIRST_FONTS.test(path))
      .map(({ path }) => ({ rel: 'preload', as: 'font', type: 'font/woff2', crossorigin: '', href: path })),
    ...(stylesheet ? [{ rel: 'stylesheet', href: stylesheet }] : []),
  ];
}
