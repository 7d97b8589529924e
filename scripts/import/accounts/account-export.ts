import { basename } from 'node:path';
import type { ForeignSite } from '../foreign-site.js';
import { HTML_EXTENSION } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';

/** Matches a path that has a file or folder with one of these names. */
const pathWith = (...names: string[]): RegExp => new RegExp(`(?:^|/)(?:${names.join('|')})(?:/|$)`);

/** The files and folders by which a service's export is known. */
const SERVICES: Record<string, RegExp> = {
  'Google Takeout': pathWith('archive_browser\\.html', 'MyActivity\\.html', 'Takeout/[A-Z][^/]*'),
  'Facebook or Instagram': pathWith(
    'your_(?:facebook|instagram)_activity',
    'your_posts_\\w*\\.html',
    'messages/inbox/[^/]+/message_\\d+\\.html',
    'security_and_login_information',
    'personal_information/\\w+',
    'profile_information/\\w+\\.html',
  ),
  X: pathWith('Your archive\\.html'),
  Tumblr: pathWith('posts/html/\\d+\\.html', 'html/\\d{9,}\\.html', 'posts_index\\.html'),
  Notion: pathWith('[^/]* [\\da-f]{32}\\.html'),
  Evernote: pathWith('Evernote_index\\.html'),
  Telegram: pathWith('export_results\\.html', 'ChatExport_[^/]+'),
};

const PERSONAL_SUBJECTS = [
  '(?:ip|login|sign-?in|search|watch|chat|location|purchase|browsing)[-_ ]?(?:history|activity)',
  'ip[-_ ]address(?:es)?',
  '(?:account|personal|profile)[-_ ](?:info|information|data|details|activity|history)',
  '(?:direct|private)[-_ ]messages',
].join('|');
const PERSONAL_PATH = new RegExp(
  `(?:^|/)(?:(?:${PERSONAL_SUBJECTS})[-_\\d]*(?:\\.\\w+$|/)|inbox/|conversations\\.json$)`,
  'i',
);
const EXPORT_SUBJECTS =
  'your (?:\\w+ )?(?:archive|data|information|export)|(?:data|account) (?:export|archive)';
const PERSONAL_TITLE = new RegExp(
  `<(?:title|h1)[^>]*>\\s*(?:${PERSONAL_SUBJECTS}|${EXPORT_SUBJECTS})\\s*<`,
  'i',
);
const EXPORTER_MARK = /name="exporter-version"|<!DOCTYPE NETSCAPE-Bookmark|data-field="body"/i;

/** Only a page that was made to be served has one of these in its head. */
const PUBLISHED_MARK =
  /rel=["']?canonical|["']og:url["']|name=["']?generator|application\/(?:rss|atom)\+xml/i;
const PUBLISHED_FILE = /(?:^|\/)(?:sitemap[\w-]*\.xml|robots\.txt|(?:feed|rss|atom|index)\.xml|CNAME)$/;
/** Even a site that was written by hand has a home page or some of this markup. */
const HOME_PAGE = /(?:^|\/)(?:index|default|home)\.x?html?$/i;
const SITE_MARKUP = /<nav[\s>]|name=["']?description|article:published_time|rel=["']?stylesheet/i;

const MAX_PAGES_READ = 500;

/** Says which service's export the source looks like. The result is undefined if no file name gives one away. */
export function detectServiceExport(source: SourceFolder): string | undefined {
  // The source may be a folder within the export.
  const paths = source.files.map((file) => `${basename(source.root)}/${file}`);
  for (const [service, pattern] of Object.entries(SERVICES)) {
    if (paths.some((path) => pattern.test(path))) return `it has the files of an export from ${service}`;
  }
  return undefined;
}

/** Says why a folder of HTML looks like an account's export. The result is undefined if it looks like a site. */
export function detectAccountExport(source: SourceFolder): string | undefined {
  const serviceEvidence = detectServiceExport(source);
  if (serviceEvidence) return serviceEvidence;

  const files = source.matching(HTML_EXTENSION);
  const pages = files.slice(0, MAX_PAGES_READ).map((file) => ({ file, start: source.readStart(file) }));
  const published = pages.filter(({ start }) => PUBLISHED_MARK.test(start));
  // A blog may well have a post about IP addresses.
  if (published.length > pages.length / 2) return undefined;

  const personalFile =
    source.files.find((file) => PERSONAL_PATH.test(file)) ??
    pages.find(({ start }) => PERSONAL_TITLE.test(start) || EXPORTER_MARK.test(start))?.file;
  if (personalFile !== undefined) return `it has ${JSON.stringify(personalFile)}`;

  const isSite =
    files.length === 1 ||
    source.files.some((file) => HOME_PAGE.test(file) || PUBLISHED_FILE.test(file)) ||
    pages.filter(({ start }) => SITE_MARKUP.test(start)).length > pages.length / 2;
  return isSite ? undefined : 'it has no home page, sitemap or feed';
}

/** Keeps only the pages, as drafts. The site's title, authors and served files could all be personal. */
export function asDrafts({ pages, problems, language, collections, privateFiles }: ForeignSite): ForeignSite {
  return {
    pages: pages.map((page) => ({ ...page, withheld: "it seems to be a part of an account's export" })),
    staticFiles: new Map(),
    problems,
    language,
    collections,
    privateFiles,
  };
}
