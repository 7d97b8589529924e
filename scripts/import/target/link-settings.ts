import { decodePath, tidyUrl } from '../../../src/model/url.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import type { MenuItem, Values } from '../foreign-site.js';
import { asItems, asRecord } from '../source/data.js';
import type { Linker } from './linker.js';
import { withoutEmpty } from './settings.js';

function mapRecords(records: unknown, change: (record: Values) => Values): Values {
  const entries = Object.entries(asRecord(records));
  return Object.fromEntries(entries.map(([name, record]) => [name, change(asRecord(record))]));
}

/** Rewrites the menus' links and the authors' pictures for the new site. A broken link is left out with a warning. */
export function withLinkedSettings(settings: Values, linker: Linker, problems: Problem[]): Values {
  const relink = (url: string, isFile: boolean, subject: string): string | undefined => {
    const countBefore = linker.brokenLinks.length;
    const newUrl = linker.relink(url, isFile);
    if (linker.brokenLinks.length === countBefore) return newUrl;
    // The link won't be in the new site, so it does not belong among the report's broken links.
    linker.brokenLinks.splice(countBefore);
    const message = `${subject} ${quote(url)} is not among what was imported, so the config leaves it out.`;
    problems.push(warning({}, message, 'Add it there once it exists.'));
    return undefined;
  };

  const relinkMenu = (site: Values): Values => {
    const navigation: MenuItem[] = [];
    for (const item of asItems(site.navigation) as MenuItem[]) {
      const url = asText(relink(item.url, false, "The menu's"));
      if (url !== undefined) navigation.push({ label: item.label, url });
    }
    return withoutEmpty({ ...site, navigation });
  };
  const relinkLanguage = (language: Values): Values =>
    withoutEmpty({ ...language, site: relinkMenu(asRecord(language.site)) });
  const relinkAuthor = (author: Values): Values => {
    const avatar = asText(author.avatar) && relink(String(author.avatar), true, 'The picture');
    return withoutEmpty({ ...author, avatar });
  };

  const linked: Values = { ...settings, site: relinkMenu(asRecord(settings.site)) };
  if ('languages' in settings) linked.languages = mapRecords(settings.languages, relinkLanguage);
  if ('authors' in settings) linked.authors = mapRecords(settings.authors, relinkAuthor);
  return linked;
}

/** Adds the redirects to the settings, and points each menu item that would be redirected straight at its target. */
export function withRedirects(settings: Values, redirects: Record<string, string>): Values {
  const followRedirect = ({ label, url }: MenuItem): MenuItem => ({
    label,
    url: redirects[tidyUrl(decodePath(url))] ?? url,
  });
  // The reviver reaches the site's menu and that of each language.
  const result = JSON.parse(JSON.stringify(settings), (key, value: unknown) =>
    key === 'navigation' ? (value as MenuItem[]).map(followRedirect) : value,
  ) as Values;
  if (Object.keys(redirects).length > 0) result.redirects = redirects;
  return result;
}
