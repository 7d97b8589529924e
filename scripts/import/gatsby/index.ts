import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { pickText } from '../source/data.js';
import { Literals } from '../source/literals.js';
import { staticsIn } from '../source/urls.js';

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const configs = source.matching(/^gatsby-config\.m?[jt]s$/);
  const config = new Literals(source, configs, problems);
  const named = configs.flatMap((file) =>
    [
      ...source
        .text(file)
        .matchAll(/\bpath:\s*(?:[\w.]+\([^"'`]*)?["'`](?:\$\{__dirname\}\/|\.\/)?([\w/-]+)/g),
    ].map(([, path = '']) => posix.join(path, '.')),
  );
  const code = source
    .matching(/^gatsby-node\.m?[jt]s$/)
    .map((file) => source.text(file))
    .join('\n');
  // Most sites put a fixed word before the path that createFilePath gives.
  const prefix =
    /\b(?:path|value|slug)\s*[:=]\s*(?:`\/?([\w/-]+?)\/?\$\{(?![^}]*(?:tag|categor|\+ ?1))|["']\/?([\w/-]+?)\/?["']\s*\+)/i
      .exec(code)
      ?.slice(1)
      .find(Boolean);
  const byFileRoute = source
    .matching(/^src\/pages\/.*\{(?:mdx|markdownRemark)\./i)[0]
    ?.replace(/^src\/pages|\{.*/g, '');
  const site = await readRoutedSite(source, hints, {
    config,
    contentFolders: [
      ...named.filter((path) => path !== 'src/pages' && path !== 'src'),
      'content',
      'posts',
      'blog',
    ],
    pageFolders: ['src/pages'],
    routes: [],
    patternOf: (name, folder) =>
      code || byFileRoute
        ? posix.join(
            '/',
            byFileRoute ?? prefix ?? '',
            named.includes(folder) ||
              /^pages?$/.test(name) ||
              !named.includes(posix.dirname(folder)) ||
              prefix
              ? ''
              : name,
            ':slug',
          )
        : undefined,
    slugOf: (path, front) => (asText(front.slug) ?? path).replace(/^\/|\/$/g, ''),
    urlOf: (front) =>
      [pickText(front, 'path', 'permalink'), prefix || byFileRoute ? undefined : asText(front.slug)].find(
        (url) => url?.startsWith('/'),
      ),
    trailingSlash: config.text('trailingSlash') !== 'never',
    statics: staticsIn(source, 'static'),
    feedUrl: config.text('output') ?? '/rss.xml',
  });
  return { ...site, problems: [...problems, ...site.problems] };
};
