import { posix } from 'node:path';
import { asFlag, asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { OldFeed } from '../foreign-site.js';
import {
  type ForeignDocument,
  HTML_EXTENSION,
  isMarkdown,
  OTHER_MARKUP,
  readDocument,
} from '../source/document.js';
import { feedAt } from '../source/urls.js';
import type { JekyllConfig } from './config.js';
import { type FileLocation, type JekyllDocument, toJekyllDocument } from './documents.js';

/** A site's files, sorted by what Jekyll did with them. */
export interface JekyllFiles {
  documents: JekyllDocument[];
  feedTemplates: { feed: OldFeed; usesUrlsAsIds: boolean }[];
  staticFiles: Map<string, string>;
  privateFiles: Map<string, string>;
}

const PACKAGE_FILE = /[\w.-]*\.(?:gemspec|lock)|package(?:-lock)?\.json/.source;
const BUILD_FILE = /(?:Rake|Make|Docker|Proc|Grunt|gulp)file[\w.]*/.source;
const TOOL_CONFIG = /docker-compose\.ya?ml|netlify\.toml|config\.r[bu]/.source;
const SCRIPT = /(?:scripts?|bin|tools)\/.*\.(?:sh|rb|py)/.source;
/** These lie among a site's files, but only serve to build it. */
const PROJECT_FILE = new RegExp(`^(?:${PACKAGE_FILE}|${BUILD_FILE}|${TOOL_CONFIG}|${SCRIPT})$`, 'i');
const REPOSITORY_DOCUMENT =
  /^(?:README|CONTRIBUTING|LICEN[CS]E|COPYING|CODE_OF_CONDUCT|ISSUE_TEMPLATE|PULL_REQUEST_TEMPLATE)\./i;
/** Jekyll runs such a file through Liquid if it has front matter. */
const MAYBE_TEMPLATE = /\.(?:xml|rss|atom|json|s?[ac]ss|js|txt|webmanifest)$/;

/** In both patterns, the groups are the folders above the collection, its name and the path within it. */
const POST_PATH = /^((?:[^_./][^/]*\/)*)_(posts|drafts)\/(.*)$/;
const COLLECTION_PATH = /^()_([^/]+)\/(.*)$/;

const isPostType = (type: string): boolean => type === 'posts' || type === 'drafts';

/** @returns undefined for a file that Jekyll skips because of its name. */
function locateFile(path: string, config: JekyllConfig): FileLocation | undefined {
  const relative = posix.relative(config.collectionsRoot, path);
  const [, folders = '', type, pathInCollection = ''] =
    POST_PATH.exec(relative) ?? COLLECTION_PATH.exec(relative) ?? [];
  const isInCollection = type !== undefined && (isPostType(type) || type in config.collections);
  const location = isInCollection
    ? { path: relative, type, categoryFolders: folders.split('/').filter(Boolean), pathInCollection }
    : { path, type: 'pages', categoryFolders: [], pathInCollection: path };
  const hasHiddenName = /(?:^|\/)[_.#~]|~$/.test(location.pathInCollection);
  const isSkipped = hasHiddenName && !config.isIncluded(path) && !path.startsWith('.well-known/');
  return isSkipped ? undefined : location;
}

function readFeedTemplate({ front, body }: ForeignDocument, path: string): JekyllFiles['feedTemplates'] {
  if (!/<(?:rss|feed)\b/.test(body)) return [];
  const feed: OldFeed = {
    ...feedAt(asText(front.permalink) ?? path),
    format: body.includes('<rss') ? 'rss' : 'atom',
  };
  return [{ feed, usesUrlsAsIds: /<(?:guid|id)\b.*post\.url/.test(body) }];
}

/** @returns undefined if the file is not served. */
function findStaticUrl(
  path: string,
  { type, pathInCollection }: FileLocation,
  config: JekyllConfig,
): string | undefined {
  if (type === 'pages' && !isMarkdown(path)) return `/${path}`;
  const hasOutput = asFlag(config.collections[type]?.output) && !isPostType(type);
  return hasOutput ? `/${type}/${pathInCollection}` : undefined;
}

export async function readFiles(config: JekyllConfig, problems: Problem[]): Promise<JekyllFiles> {
  const { source } = config;
  const files: JekyllFiles = {
    documents: [],
    feedTemplates: [],
    staticFiles: new Map(),
    privateFiles: new Map(),
  };
  // GitHub Pages makes pages of Markdown files that have no front matter.
  const isFrontMatterOptional =
    config.hasPlugin('github-pages') ||
    config.hasPlugin('jekyll-optional-front-matter') ||
    !source.has('Gemfile');

  for (const [file, path] of source.filesUnder(config.root)) {
    if (config.isExcluded(path) && !config.isIncluded(path)) {
      files.privateFiles.set(file, 'the config excludes it');
      continue;
    }
    const location = locateFile(path, config);
    if (!location || PROJECT_FILE.test(path)) continue;
    const isMarkup = isMarkdown(file) || HTML_EXTENSION.test(file) || OTHER_MARKUP.test(file);
    const document =
      isMarkup || MAYBE_TEMPLATE.test(file)
        ? await readDocument(source, file, isMarkup ? problems : [])
        : undefined;
    const isMarkdownPage =
      isMarkdown(file) && location.type === 'pages' && !REPOSITORY_DOCUMENT.test(posix.basename(file));

    if (document && isMarkup && (document.hasFrontMatter || isPostType(location.type))) {
      files.documents.push(toJekyllDocument(document, location, config));
    } else if (document && isMarkdownPage) {
      const page = toJekyllDocument(document, location, config);
      if (!isFrontMatterOptional) page.withheld = 'it has no front matter, so Jekyll made no page of it';
      files.documents.push(page);
    } else if (document?.text.startsWith('---')) {
      files.feedTemplates.push(...readFeedTemplate(document, path));
    } else {
      const url = findStaticUrl(path, location, config);
      if (url !== undefined) files.staticFiles.set(url, file);
    }
  }
  return files;
}
