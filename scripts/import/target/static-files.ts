import { posix } from 'node:path';
import { DOCUMENT_ENDING } from '../../sources/file-names.js';
import type { ForeignSite } from '../foreign-site.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import type { Linker } from './linker.js';
import type { Destination, Placed } from './placement.js';

/** A new site makes these itself, or would be restyled by them. */
const OWN_FILES =
  /^\/(?:sitemap[\w-]*\.xml|site\.css|sw\.js|service-?worker\.js)$|^\/(?:content|pagefind)\//i;

export interface StaticFiles {
  /** By their paths in the site. */
  copies: Map<string, string>;
  /** Source files that are not copied, with the reason. */
  left: Map<string, string>;
}

/** @param isTaken whether a page, list or feed has that path. */
export function staticFiles(
  site: ForeignSite,
  { config, existing, urlOf }: Destination,
  isTaken: (url: string) => boolean,
): StaticFiles {
  const copies = new Map<string, string>();
  const left = new Map<string, string>();
  const publicDir = existing.survey?.site.config.publicDir ?? config.publicDir;
  const feeds = new Set(site.feeds?.map(({ url }) => url));
  for (const [old, file] of site.staticFiles) {
    const url = urlOf(posix.dirname(old)).replace(/\/?$/, `/${posix.basename(old).replaceAll('$', '$$$$')}`);
    if (/\/\.(?!well-known\/|nojekyll$)/.test(url)) left.set(file, 'Postfold publishes no dotfile');
    else if (OWN_FILES.test(url) || feeds.has(old) || (isTaken(url) && !/^\/(?:robots|llms)\.txt$/.test(url)))
      left.set(file, 'the new site has a file of its own there');
    else copies.set(publicDir + url, file);
  }
  return { copies, left };
}

/** What lies in a page's own folder goes with it, linked to or not. Only what it links to is published. */
export function keepBundles(placed: Placed[], site: ForeignSite, source: SourceFolder, linker: Linker): void {
  const served = new Set(site.staticFiles.values());
  const owners = new Map<string, Placed>();
  for (const one of placed) {
    const { file } = one.page;
    const isIndex = /^(?:index|readme)\./i.test(posix.basename(file)) && !one.page.list && one.url !== '/';
    owners.set(isIndex ? posix.dirname(file) : withoutExtension(file), one);
  }
  for (const file of source.files) {
    if (
      served.has(file) ||
      site.privateFiles?.has(file) ||
      isMarkdown(file) ||
      DOCUMENT_ENDING.test(file) ||
      /(?:^|\/)\.|\.[cm]?[jt]sx?$/.test(file)
    )
      continue;
    const folder = [1, 2]
      .map((levels) => posix.join(file, '../'.repeat(levels), '.'))
      .find((one) => one !== '.' && owners.has(one));
    if (folder !== undefined) linker.publish(file, owners.get(folder));
  }
}

const ALIGNMENTS = `/* Classes that the imported pages have. */
.pf-body :is(.align-left, .alignleft) {
  float: left;
  max-width: 50%;
  margin: 0.4rem 1.25rem 0.75rem 0;
}

.pf-body :is(.align-right, .alignright) {
  float: right;
  max-width: 50%;
  margin: 0.4rem 0 0.75rem 1.25rem;
}

.pf-body :is(.align-center, .aligncenter) {
  display: block;
  margin-inline: auto;
}

.pf-body .text-center {
  text-align: center;
}

.pf-body .text-right {
  text-align: right;
}
`;

/** Styles for the few classes that most themes share. */
export function stylesFor(texts: Iterable<string>): string | undefined {
  return [...texts].some((text) => /class="[^"]*\b(?:align-?|text-)(?:left|right|center)\b/.test(text))
    ? ALIGNMENTS
    : undefined;
}
