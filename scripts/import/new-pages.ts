import { posix } from 'node:path';
import { encodePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import type { Progress } from '../engine/progress.js';
import { indexBy } from '../index-by.js';
import type { Survey } from '../pipeline/survey.js';
import type { Problem } from '../problems/problem.js';
import type { ForeignSite } from './foreign-site.js';
import type { Destination } from './target/destination.js';
import type { Download } from './target/download.js';
import type { FileNames } from './target/file-names.js';
import { createFrontMatter, type PageFront } from './target/front-matter.js';
import type { BrokenLink, Linker } from './target/linker.js';
import { formatPageFile } from './target/page-file.js';
import type { PlacedPage } from './target/placement.js';
import { type Relink, relinkAll } from './text/links.js';

/** A page as it will be written. */
export interface NewPage extends PlacedPage {
  front: PageFront;
  text: string;
}

export interface LinkedPages {
  pages: NewPage[];
  /** The downloaded files in the scratch folder, by their paths in the site. */
  downloads: Map<string, string>;
}

interface LinkOptions {
  site: ForeignSite;
  destination: Destination;
  /** When this is set, pictures that are only on the old site are downloaded. */
  download?: { scratch: string; progress: Progress };
}

interface RelinkedPage {
  placed: PlacedPage;
  front: PageFront;
  body: string;
  /** The page's links to pictures that are only on the old site. */
  remotePictures: BrokenLink[];
}

function relinkPage(placed: PlacedPage, linker: Linker, { site, destination }: LinkOptions): RelinkedPage {
  const countBefore = linker.remotePictures.length;
  const relink: Relink = (url, isFile) => linker.relink(url, isFile, placed);
  const front = createFrontMatter(placed, site, destination, relink);
  const body = relinkAll(placed.body, relink);
  return { placed, front, body, remotePictures: linker.remotePictures.slice(countBefore) };
}

async function downloadRemotePictures(
  pages: RelinkedPage[],
  linker: Linker,
  { destination, download }: LinkOptions,
  problems: Problem[],
): Promise<Map<string, Download>> {
  if (!download) return new Map();
  const { downloadPictures } = await import('./target/download.js');
  const links = pages
    .filter(({ placed }) => !placed.isAlreadyImported)
    .flatMap((page) => page.remotePictures);
  const isOwnHost = (host: string): boolean => linker.isOwnHost(host);
  return downloadPictures(links, { ...download, fileNames: destination.fileNames, isOwnHost }, problems);
}

/** Points a page's links at the downloaded pictures, and makes the text of its file. */
function finishPage(
  { placed, front, body }: RelinkedPage,
  downloads: Map<string, Download>,
  config: Config,
): NewPage {
  const toLocalUrl = (url: string): string => {
    const download = downloads.get(url);
    if (!download) return url;
    return encodePath(posix.relative(posix.dirname(placed.target), download.target));
  };
  const values = { ...front.values };
  if (typeof values.image === 'string') values.image = toLocalUrl(values.image);
  const localBody = downloads.size > 0 ? relinkAll(body, toLocalUrl) : body;
  return { ...placed, front, text: formatPageFile(placed, { ...front, values }, localBody, config) };
}

/** Gives each page its front matter and its new links. */
export async function linkPages(
  placed: PlacedPage[],
  linker: Linker,
  options: LinkOptions,
  problems: Problem[],
): Promise<LinkedPages> {
  const relinked = placed.map((page) => relinkPage(page, linker, options));
  const downloads = await downloadRemotePictures(relinked, linker, options, problems);
  linker.remotePictures = linker.remotePictures.filter(({ link }) => !downloads.has(link));
  return {
    pages: relinked.map((page) => finishPage(page, downloads, options.destination.config)),
    downloads: new Map([...downloads.values()].map(({ target, file }) => [target, file])),
  };
}

/** Gives each page that would fail the build a file name that starts with `_`, which the build skips. */
export function setAsideFailures(pages: NewPage[], trial: Survey, fileNames: FileNames): NewPage[] {
  const errors = trial.problems.filter(({ severity }) => severity === 'error');
  const errorsByFile = indexBy(errors, ({ file }) => [file ?? '']);
  return pages.map((page) => {
    const [error] = errorsByFile.get(page.target) ?? [];
    if (!error || page.isAlreadyImported) return page;
    const details = `Line ${error.line ?? 1}: ${error.message} ${error.mend}`;
    const withheld = `the build refuses it, so its name starts with "_". ${details}`;
    const skippedPath = posix.join(posix.dirname(page.target), `_${posix.basename(page.target)}`);
    return {
      ...page,
      front: { ...page.front, withheld, isFailure: true },
      target: fileNames.reserve(skippedPath),
    };
  });
}
