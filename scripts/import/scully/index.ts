import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { titleOfIndex } from '../routed/index-title.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { pickText, recordOf, textsOf } from '../source/data.js';
import { Literals } from '../source/literals.js';
import { staticFilesIn } from '../source/urls.js';

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const config = new Literals(source, source.matching(/^scully\.(?:.*\.)?config\.[jt]s$/), problems);
  const patterns = new Map(
    Object.entries(recordOf(config.value('routes'))).flatMap(([route, options]) => {
      const name = /:(\w+)/.exec(route)?.[1] ?? '';
      const folder = pickText(options, `${name}.folder`);
      return folder ? [[posix.join(folder, '.'), route.replace(`:${name}`, ':slug')] as const] : [];
    }),
  );
  const site = await readRoutedSite(source, hints, {
    config,
    contentFolders: patterns.size > 0 ? [...patterns.keys()] : ['blog'],
    pageFolders: [],
    routes: [],
    patternOf: (name, folder) =>
      patterns.get(folder) ?? patterns.get(posix.dirname(folder))?.replace(':slug', `${name}/:slug`),
    slugOf: (path, front) => asText(front.slug)?.replace(/\s/g, '-') ?? path,
    trailingSlash: false,
    statics: staticFilesIn(source, 'public', ['src/assets', '/assets'], ['src/favicon.ico', '/favicon.ico']),
  });
  // Its other slugs answered too, but for the secret one of an unpublished post.
  const pages = site.pages.map((page) => {
    const aliases = textsOf(page.front.slugs)
      .filter((slug) => !slug.startsWith('___UNPUBLISHED'))
      .map((slug) => posix.join(page.url, '..', slug));
    return { ...page, front: { ...page.front, slugs: undefined, aliases } };
  });
  return { ...site, pages, title: titleOfIndex(source), problems: [...problems, ...site.problems] };
};
