import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { pickText } from '../source/data.js';
import { Literals } from '../source/literals.js';
import { asciiSlug } from '../source/transliterate.js';
import { staticFilesIn } from '../source/urls.js';

/** Most sites put a fixed word before the path that createFilePath gives. Their lists have such words too. */
function prefixIn(code: string): string | undefined {
  const paths = code.matchAll(
    /\b(?:path|value|slug)\s*[:=]\s*(?:`\/?(\w[\w/-]*?)\/?\$\{([^}]*)|["']\/?(\w[\w/-]*?)\/?["']\s*\+(.*))/gi,
  );
  return [...paths]
    .map((match) => ({ word: match[1] ?? match[3] ?? '', rest: match[2] ?? match[4] ?? '' }))
    .find(
      ({ word, rest }) =>
        !/(?:^|\/)(?:page|tags?|topics?|categor\w+|authors?|series)$/.test(word) &&
        !/tag|categor|\+ ?1|^(?:i|index|page)$/i.test(rest),
    )?.word;
}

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
  const prefix = prefixIn(code);
  // This theme puts each post at the top, by its slug or else its title.
  const isByTitle = !code && configs.some((file) => source.text(file).includes('gatsby-theme-minimal-blog'));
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
      code || byFileRoute || isByTitle
        ? posix.join(
            '/',
            byFileRoute ?? prefix ?? '',
            named.includes(folder) ||
              /frontmatter\??\.slug/.test(code) ||
              /^pages?$/.test(name) ||
              !named.includes(posix.dirname(folder)) ||
              prefix
              ? ''
              : name,
            ':slug',
          )
        : undefined,
    slugOf: (path, front) =>
      (asText(front.slug) ?? (isByTitle ? asciiSlug(asText(front.title) ?? path) : path)).replace(
        /^\/|\/$/g,
        '',
      ),
    urlOf: (front) =>
      [pickText(front, 'path', 'permalink'), prefix || byFileRoute ? undefined : asText(front.slug)].find(
        (url) => url?.startsWith('/'),
      ),
    trailingSlash: config.text('trailingSlash') !== 'never',
    statics: staticFilesIn(source, 'static'),
    feedUrl: config.text('output') ?? '/rss.xml',
  });
  return { ...site, problems: [...problems, ...site.problems] };
};
