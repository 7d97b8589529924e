import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ReadSite } from '../foreign-site.js';
import { readIndexTitle } from '../routed/index-title.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { pickText, asRecord, asTexts } from '../source/data.js';
import { Literals } from '../source/literals.js';
import { listStaticFiles } from '../source/urls.js';

/** The URL pattern of each content folder, from routes such as `'/blog/:id': { id: { folder: './blog' } }`. */
function readPatterns(config: Literals): Map<string, string> {
  const patterns = new Map<string, string>();
  for (const [route, options] of Object.entries(asRecord(config.value('routes')))) {
    const parameter = /:(\w+)/.exec(route)?.[1] ?? '';
    const folder = pickText(options, `${parameter}.folder`);
    if (folder) patterns.set(posix.join(folder, '.'), route.replace(`:${parameter}`, ':slug'));
  }
  return patterns;
}

/** A post was served at each of its `slugs` too. The secret slug of an unpublished post is left out. */
function withSlugsAsAliases(page: ForeignPage): ForeignPage {
  const aliases = asTexts(page.front.slugs)
    .filter((slug) => !slug.startsWith('___UNPUBLISHED'))
    .map((slug) => posix.join(page.url, '..', slug));
  return { ...page, front: { ...page.front, slugs: undefined, aliases } };
}

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const config = new Literals(source, source.matching(/^scully\.(?:.*\.)?config\.[jt]s$/), problems);
  const patterns = readPatterns(config);
  const site = await readRoutedSite(source, hints, problems, {
    config,
    contentFolders: patterns.size > 0 ? [...patterns.keys()] : ['blog'],
    pageFolders: [],
    routes: [],
    findPattern: (name, folder) =>
      patterns.get(folder) ?? patterns.get(posix.dirname(folder))?.replace(':slug', `${name}/:slug`),
    toSlug: (path, front) => asText(front.slug)?.replace(/\s/g, '-') ?? path,
    trailingSlash: false,
    staticFiles: listStaticFiles(
      source,
      'public',
      ['src/assets', '/assets'],
      ['src/favicon.ico', '/favicon.ico'],
    ),
  });
  return { ...site, pages: site.pages.map(withSlugsAsAliases), title: readIndexTitle(source) };
};
