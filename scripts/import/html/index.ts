import { decodePath, encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, ProblemError, reasonOf, warning } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ReadSite } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { HTML_EXTENSION, withoutExtension } from '../source/document.js';
import { cleanPath, feedAt, staticFilesIn } from '../source/urls.js';
import { treeToMarkdown } from '../text/html-to-markdown.js';
import { readHtmlPage } from './page.js';

/** What a page shows or links to. Styles and scripts belong to the old look. */
const MEDIA = /\.(?:jpe?g|png|gif|webp|avif|svg|ico|pdf|mp[34]|m4a|webm|ogg|wav|zip|epub)$/i;

export const readSite: ReadSite = (source) => {
  const problems: Problem[] = [];
  const pages: ForeignPage[] = [];
  const lists: NonNullable<ForeignSite['lists']> = [];
  const read = source
    .matching(HTML_EXTENSION)
    .filter((file) => !/(?:^|\/)\./.test(file))
    .flatMap((file) => {
      try {
        const text = source.text(file, problems);
        return { file, text, ...readHtmlPage(text) };
      } catch (cause) {
        problems.push(
          ...(cause instanceof ProblemError
            ? cause.problems
            : [warning({ file }, `This page can't be read: ${reasonOf(cause)}.`, 'Copy its text by hand.')]),
        );
        return [];
      }
    });
  // A canonical address that ends in the file's own path tells the site's.
  const homes = read.flatMap(({ file, address = '' }) => {
    const path = encodePath(cleanPath(file));
    return hasHostOrScheme(address) && address.endsWith(path) ? address.slice(0, -path.length) : [];
  });
  const address = homes[0] ?? URL.parse(read.find((page) => page.address)?.address ?? '')?.origin;
  const urlOf = (page: (typeof read)[number]): string => {
    const own = homes.length === 0 && URL.parse(page.address ?? '')?.pathname;
    return own && read.filter((other) => other.address === page.address).length === 1
      ? cleanPath(decodePath(own))
      : cleanPath(page.file);
  };
  for (const page of read.filter(({ redirect }) => !redirect)) {
    const { file, text, front, main, isList } = page;
    const url = urlOf(page);
    const date = front.date ?? dateInPath(file);
    const aliases = read
      .filter(
        ({ redirect }) =>
          redirect &&
          decodePath(URL.parse(redirect, 'http://localhost')?.pathname ?? '').endsWith(url) &&
          url !== '/',
      )
      .map((other) => cleanPath(other.file));
    if (isList) lists.push({ url, list: guessListFromNames(url) });
    else
      pages.push({
        file,
        text,
        url,
        front: { ...front, date, aliases },
        collection: date && url !== '/' ? 'blog' : 'pages',
        path: withoutExtension(file),
        convert: (work) => treeToMarkdown(main, work),
      });
  }
  const home = read.find(({ file }) => /^index\./.test(file));
  return {
    ...{ pages, lists, problems, address, language: read[0]?.language },
    title: read.find(({ siteTitle }) => siteTitle)?.siteTitle ?? asText(home?.front.title),
    staticFiles: new Map([...staticFilesIn(source, '.')].filter(([url]) => MEDIA.test(url))),
    feeds: source.matching(/^(?:feed|rss|atom|index)\.xml$/).map((file) => feedAt(file)),
  };
};
