import { decodePath, tidyUrl } from '../../../src/model/url.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import type { MenuItem, Values } from '../foreign-site.js';
import { itemsOf, recordOf, textsOf } from '../source/data.js';
import type { Linker } from './linker.js';
import { withoutEmpty } from './settings.js';

/** The menu's links and the authors' pictures, as the new site reaches them. One that leads nowhere is left out. */
export function withLinkedSettings(settings: Values, linker: Linker, problems: Problem[]): Values {
  const linked = (url: string, isFile: boolean, what: string): string | undefined => {
    const known = linker.broken.length;
    const now = linker.relink(url, isFile);
    if (linker.broken.splice(known).length === 0) return now;
    problems.push(
      warning(
        {},
        `${what} ${quote(url)} is not among what was imported, so the config leaves it out.`,
        'Add it there once it exists.',
      ),
    );
    return undefined;
  };
  const withMenu = (site: unknown): Values => {
    const items = itemsOf(recordOf(site).navigation) as MenuItem[];
    const navigation = items.flatMap(({ label, url }) =>
      textsOf(linked(url, false, "The menu's")).map((now) => ({ label, url: now })),
    );
    return withoutEmpty({ ...recordOf(site), navigation });
  };
  const changed = (key: string, change: (value: Values) => Values): Values =>
    key in settings
      ? {
          [key]: Object.fromEntries(
            Object.entries(recordOf(settings[key])).map(([name, value]) => [name, change(recordOf(value))]),
          ),
        }
      : {};
  return {
    ...settings,
    site: withMenu(settings.site),
    ...changed('languages', (language) => withoutEmpty({ ...language, site: withMenu(language.site) })),
    ...changed('authors', (author) =>
      withoutEmpty({
        ...author,
        avatar: asText(author.avatar) && linked(String(author.avatar), true, 'The picture'),
      }),
    ),
  };
}

/** With its redirects, and with menus that lead straight to where those do. */
export function withRedirects(settings: Values, redirects: Record<string, string>): Values {
  const followed = JSON.parse(JSON.stringify(settings), (key, value: unknown) =>
    key === 'navigation'
      ? (value as MenuItem[]).map(({ label, url }) => ({
          label,
          url: redirects[tidyUrl(decodePath(url))] ?? url,
        }))
      : value,
  ) as Values;
  return Object.keys(redirects).length > 0 ? { ...followed, redirects } : followed;
}
