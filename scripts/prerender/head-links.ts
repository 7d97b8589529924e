import { placeOfKey } from '../config/validate.js';
import { escapeHtml } from '../markdown/html/serialize.js';
import type { PlannedFile } from '../outputs/output.js';
import { error, type Problem, quote } from '../problems/problem.js';
import { fileHref } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';

export type HeadLink = Record<string, string>;

const PRELOADED_FONT = /(?:inter|newsreader)-latin-\w+-normal.*\.woff2$/;

/** Draws the title's first letter. Without an icon, a browser would ask for /favicon.ico and log the 404. */
function drawDefaultIcon(title: string): string {
  const letter = escapeHtml(/[\p{L}\p{N}]/u.exec(title)?.[0] ?? '');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#b23c14"/><text x="16" y="24" font-family="Georgia,serif" font-size="22" text-anchor="middle" fill="#fff">${letter}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** The files in `public/` that are used if the config names none. */
const DEFAULT_FILES = {
  icon: ['favicon.svg', 'favicon.png', 'favicon.ico'],
  stylesheet: ['site.css'],
};

/** Returns the address of the site's icon or stylesheet. It is an error if the config names a file that is missing. */
function findPublicFile(
  key: keyof typeof DEFAULT_FILES,
  { config, publicFiles }: Plan,
  problems: Problem[],
): string | undefined {
  const configured = config.site[key]?.replace(/^(?:\.?\/)?(?:public\/)?/, '');
  const candidates = configured === undefined ? DEFAULT_FILES[key] : [configured];
  const path = candidates.find((candidate) => publicFiles.has(candidate));
  if (path) return fileHref(`/${path}`, config);
  if (configured !== undefined) {
    const place = placeOfKey(config.source, ['site', key]);
    problems.push(
      error(place, `The ${key} ${quote(configured)} is not in public/.`, `Put it at public/${configured}.`),
    );
  }
  return undefined;
}

/** The links that every page has: its icon, the fonts to load early, and the site's own stylesheet. */
export function headLinks(plan: Plan, appFiles: PlannedFile[], problems: Problem[]): HeadLink[] {
  const stylesheet = findPublicFile('stylesheet', plan, problems);
  const icon = findPublicFile('icon', plan, problems) ?? drawDefaultIcon(plan.config.locales[0].site.title);
  const links: HeadLink[] = [{ rel: 'icon', href: icon }];
  for (const { path } of appFiles) {
    if (!PRELOADED_FONT.test(path)) continue;
    links.push({ rel: 'preload', as: 'font', type: 'font/woff2', crossorigin: '', href: path });
  }
  if (stylesheet) links.push({ rel: 'stylesheet', href: stylesheet });
  return links;
}
