import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { pickText } from '../source/data.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { asciiSlug } from '../source/transliterate.js';
import { listStaticFiles } from '../source/urls.js';

const PATH_ASSIGNMENT = /\b(?:path|value|slug)\s*[:=]\s*/.source;
/** In both patterns, the groups are the fixed prefix and the code that follows it. */
const PREFIX_IN_TEMPLATE = /`\/?(\w[\w/-]*?)\/?\$\{([^}]*)/.source;
const PREFIX_IN_SUM = /["']\/?(\w[\w/-]*?)\/?["']\s*\+(.*)/.source;
const PREFIXED_PATH = new RegExp(`${PATH_ASSIGNMENT}(?:${PREFIX_IN_TEMPLATE}|${PREFIX_IN_SUM})`, 'gi');
const LIST_PREFIX = /(?:^|\/)(?:page|tags?|topics?|categor\w+|authors?|series)$/;
const LIST_EXPRESSION = /tag|categor|\+ ?1|^(?:i|index|page)$/i;

const OPTIONAL_CALL = /(?:[\w.]+\([^"'`]*)?/.source;
const QUOTED_FOLDER = /["'`](?:\$\{__dirname\}\/|\.\/)?([\w/-]+)/.source;
/** The `path` option of gatsby-source-filesystem, perhaps inside a call such as `path.join(…)`. */
const SOURCE_PATH = new RegExp(String.raw`\bpath:\s*${OPTIONAL_CALL}${QUOTED_FOLDER}`, 'g');

/** Most sites put a fixed prefix before the path that createFilePath returns. Their lists have prefixes too, which are skipped. */
function findPostPrefix(nodeCode: string): string | undefined {
  for (const [, templatePrefix, templateCode, sumPrefix, sumCode] of nodeCode.matchAll(PREFIXED_PATH)) {
    const prefix = templatePrefix ?? sumPrefix ?? '';
    if (!LIST_PREFIX.test(prefix) && !LIST_EXPRESSION.test(templateCode ?? sumCode ?? '')) return prefix;
  }
  return undefined;
}

function findSourceFolders(configCode: string): string[] {
  return [...configCode.matchAll(SOURCE_PATH)].map(([, path = '']) => posix.join(path, '.'));
}

/** The folder of a route such as `src/pages/blog/{mdx.slug}.js`. */
function findFileRoutePrefix(source: SourceFolder): string | undefined {
  const [file] = source.matching(/^src\/pages\/.*\{(?:mdx|markdownRemark)\./i);
  return file?.replace(/^src\/pages|\{.*/g, '');
}

export const readSite: ReadSite = (source, hints) => {
  const problems: Problem[] = [];
  const configFiles = source.matching(/^gatsby-config\.m?[jt]s$/);
  const config = new Literals(source, configFiles, problems);
  const configTexts = configFiles.map((file) => source.text(file));
  const sourceFolders = configTexts.flatMap(findSourceFolders);
  const nodeCode = source
    .matching(/^gatsby-node\.m?[jt]s$/)
    .map((file) => source.text(file))
    .join('\n');
  const codePrefix = findPostPrefix(nodeCode);
  const routePrefix = findFileRoutePrefix(source);
  // This theme puts each post at the top, by its slug or else its title.
  const slugsTitles = !nodeCode && configTexts.some((text) => text.includes('gatsby-theme-minimal-blog'));

  /** The path from createFilePath starts at the source folder, so it has the name of a collection inside that folder. */
  const hasFolderInUrl = (name: string, folder: string): boolean => {
    const isInsideSourceFolder =
      !sourceFolders.includes(folder) && sourceFolders.includes(posix.dirname(folder));
    const usesFilePath = !/frontmatter\??\.slug/.test(nodeCode);
    return isInsideSourceFolder && usesFilePath && !codePrefix && !/^pages?$/.test(name);
  };
  const contentFolders = sourceFolders.filter((folder) => folder !== 'src/pages' && folder !== 'src');
  return readRoutedSite(source, hints, problems, {
    config,
    contentFolders: [...contentFolders, 'content', 'posts', 'blog'],
    pageFolders: ['src/pages'],
    routes: [],
    findPattern(name, folder) {
      if (!nodeCode && !routePrefix && !slugsTitles) return undefined;
      return posix.join(
        '/',
        routePrefix ?? codePrefix ?? '',
        hasFolderInUrl(name, folder) ? name : '',
        ':slug',
      );
    },
    toSlug(path, front) {
      const slug = asText(front.slug) ?? (slugsTitles ? asciiSlug(asText(front.title) ?? path) : path);
      return slug.replace(/^\/|\/$/g, '');
    },
    findExplicitUrl(front) {
      const slug = codePrefix || routePrefix ? undefined : asText(front.slug);
      return [pickText(front, 'path', 'permalink'), slug].find((url) => url?.startsWith('/'));
    },
    trailingSlash: config.text('trailingSlash') !== 'never',
    staticFiles: listStaticFiles(source, 'static'),
    feedUrl: config.text('output') ?? '/rss.xml',
  });
};
