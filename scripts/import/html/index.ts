import { decodePath, encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, ProblemError, reasonOf, warning } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ReadSite } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { HTML_EXTENSION, withoutExtension } from '../source/document.js';
import { hasDotSegment, type SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, listStaticFiles } from '../source/urls.js';
import { treeToMarkdown } from '../text/html-to-markdown.js';
import { type HtmlPage, readHtmlPage } from './page.js';

interface HtmlFile extends HtmlPage {
  file: string;
  text: string;
}

/** Only what a page can show or link to is copied. Styles and scripts belong to the old design. */
const MEDIA_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg|ico|pdf|mp[34]|m4a|webm|ogg|wav|zip|epub)$/i;
const FEED_FILE = /^(?:feed|rss|atom|index)\.xml$/;

function describeFailure(file: string, cause: unknown): readonly Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  return [warning({ file }, `This page can't be read: ${reasonOf(cause)}.`, 'Copy its text by hand.')];
}

function readHtmlFiles(source: SourceFolder, problems: Problem[]): HtmlFile[] {
  const htmlFiles: HtmlFile[] = [];
  for (const file of source.matching(HTML_EXTENSION)) {
    if (hasDotSegment(file)) continue;
    try {
      const text = source.text(file, problems);
      htmlFiles.push({ file, text, ...readHtmlPage(text) });
    } catch (cause) {
      problems.push(...describeFailure(file, cause));
    }
  }
  return htmlFiles;
}

/** If a page's canonical address ends in the path of its file, then what comes before is the site's address. */
function findAddressFromPaths(htmlFiles: HtmlFile[]): string | undefined {
  for (const { file, canonical = '' } of htmlFiles) {
    const path = encodePath(cleanPath(file));
    if (hasHostOrScheme(canonical) && canonical.endsWith(path)) return canonical.slice(0, -path.length);
  }
  return undefined;
}

function findOrigin(htmlFiles: HtmlFile[]): string | undefined {
  const address = htmlFiles.find(({ canonical }) => canonical)?.canonical;
  return URL.parse(address ?? '')?.origin;
}

/** Gives the path of a page's canonical address, unless another page has the same address. */
function canonicalPath({ canonical }: HtmlFile, htmlFiles: HtmlFile[]): string | undefined {
  const path = URL.parse(canonical ?? '')?.pathname;
  if (!path) return undefined;
  const isUnique = htmlFiles.filter((other) => other.canonical === canonical).length === 1;
  return isUnique ? decodePath(path) : undefined;
}

/** Gives the paths of the pages that only redirect to this URL. */
function findAliases(url: string, htmlFiles: HtmlFile[]): string[] {
  if (url === '/') return [];
  const redirectsHere = ({ redirect }: HtmlFile): boolean => {
    if (!redirect) return false;
    return decodePath(URL.parse(redirect, 'http://localhost')?.pathname ?? '').endsWith(url);
  };
  return htmlFiles.filter(redirectsHere).map(({ file }) => cleanPath(file));
}

function toPage({ file, text, front, main }: HtmlFile, url: string, aliases: string[]): ForeignPage {
  const date = front.date ?? dateInPath(file);
  return {
    file,
    text,
    url,
    front: { ...front, date, aliases },
    collection: date && url !== '/' ? 'blog' : 'pages',
    path: withoutExtension(file),
    convert: (conversion) => treeToMarkdown(main, conversion),
  };
}

function findSiteTitle(htmlFiles: HtmlFile[]): string | undefined {
  const home = htmlFiles.find(({ file }) => file.startsWith('index.'));
  return htmlFiles.find(({ siteTitle }) => siteTitle)?.siteTitle ?? asText(home?.front.title);
}

export const readSite: ReadSite = (source) => {
  const problems: Problem[] = [];
  const htmlFiles = readHtmlFiles(source, problems);
  const addressFromPaths = findAddressFromPaths(htmlFiles);
  // Pages that were saved one by one have file names that say nothing of their URLs.
  const pathsAreUrls = addressFromPaths !== undefined;

  const pages: ForeignPage[] = [];
  const lists: NonNullable<ForeignSite['lists']> = [];
  for (const htmlFile of htmlFiles) {
    if (htmlFile.redirect) continue;
    const ownPath = pathsAreUrls ? undefined : canonicalPath(htmlFile, htmlFiles);
    const url = cleanPath(ownPath ?? htmlFile.file);
    if (htmlFile.isList) lists.push({ url, list: guessListFromNames(url) });
    else pages.push(toPage(htmlFile, url, findAliases(url, htmlFiles)));
  }
  return {
    pages,
    lists,
    problems,
    address: addressFromPaths ?? findOrigin(htmlFiles),
    language: htmlFiles[0]?.language,
    title: findSiteTitle(htmlFiles),
    staticFiles: new Map([...listStaticFiles(source, '.')].filter(([url]) => MEDIA_FILE.test(url))),
    feeds: source.matching(FEED_FILE).map((file) => feedAt(file)),
  };
};
