import { posix } from 'node:path';
import { encodePath } from '../../src/model/url.js';
import type { Progress } from '../engine/progress.js';
import { indexBy } from '../index-by.js';
import type { Survey } from '../pipeline/survey.js';
import type { Problem } from '../problems/problem.js';
import type { ForeignSite } from './foreign-site.js';
import type { FileFate } from './report.js';
import type { FileNames } from './target/file-names.js';
import type { BrokenLink, Linker } from './target/linker.js';
import { frontMatterFor, type PageFront, pageText } from './target/page-file.js';
import type { Destination, Placed } from './target/placement.js';
import { type Relink, relinkAll } from './text/links.js';

/** A page as it will be written. */
export interface NewPage extends Placed {
  front: PageFront;
  text: string;
}

export interface LinkedPages {
  pages: NewPage[];
  linker: Linker;
  /** The files that were downloaded, by their paths in the site. */
  downloads: Map<string, string>;
}

/** Gives each page its front matter and its links. */
export async function linkPages(
  placed: Placed[],
  linker: Linker,
  {
    site,
    destination,
    download,
  }: { site: ForeignSite; destination: Destination; download?: { scratch: string; progress: Progress } },
  problems: Problem[],
): Promise<LinkedPages> {
  const wanted: BrokenLink[] = [];
  const linked = placed.map((one) => {
    const known = linker.remote.length;
    const relink: Relink = (url, isFile) => linker.relink(url, isFile, one);
    const parts = {
      one,
      front: frontMatterFor(one, site, destination, relink),
      body: relinkAll(one.body, relink),
    };
    if (!one.isThere) wanted.push(...linker.remote.slice(known));
    return parts;
  });
  const fetched = download
    ? await (
        await import('./target/download.js')
      ).downloadPictures(
        wanted,
        { ...download, names: destination.names, isOwnHost: (host) => linker.isOwnHost(host) },
        problems,
      )
    : new Map<string, { target: string; file: string }>();
  linker.remote.splice(0, Infinity, ...linker.remote.filter(({ link: address }) => !fetched.has(address)));
  const pages = linked.map(({ one, front, body }) => {
    const local = (url: string): string => {
      const target = fetched.get(url)?.target;
      return target === undefined ? url : encodePath(posix.relative(posix.dirname(one.target), target));
    };
    const values =
      typeof front.values.image === 'string'
        ? { ...front.values, image: local(front.values.image) }
        : front.values;
    return {
      ...one,
      front,
      text: pageText(
        one,
        { ...front, values },
        fetched.size > 0 ? relinkAll(body, local) : body,
        destination.config,
      ),
    };
  });
  return {
    pages,
    linker,
    downloads: new Map([...fetched.values()].map(({ target, file }) => [target, file])),
  };
}

/** A page that would fail the build gets a name that the build passes over. */
export function setAsideFailures(pages: NewPage[], trial: Survey, names: FileNames): NewPage[] {
  const errors = indexBy(
    trial.problems.filter(({ severity }) => severity === 'error'),
    ({ file }) => [file ?? ''],
  );
  return pages.map((page) => {
    const [fault] = errors.get(page.target) ?? [];
    if (!fault || page.isThere) return page;
    const withheld = `the build refuses it, so its name starts with "_". Line ${fault.line ?? 1}: ${fault.message} ${fault.mend}`;
    return {
      ...page,
      front: { ...page.front, withheld, isFailure: true },
      target: names.free(posix.join(posix.dirname(page.target), `_${posix.basename(page.target)}`)),
    };
  });
}

export function fateOfPage({ page, target, url, front, isThere }: NewPage, trial: Survey): FileFate {
  const waiting = {
    draft: 'it is a draft',
    future: 'its day is still to come',
    expired: 'it is past its expiry date',
  };
  const why = trial.site.withheld.get(target);
  const reason =
    front.withheld ??
    (why && waiting[why]) ??
    (trial.servesPath(url) ? undefined : 'the build passes over it');
  const source = page.line ? `${page.file}:${page.line}` : page.file;
  return {
    source,
    fate: reason ? 'unpublished' : 'published',
    target,
    url,
    reason: [reason, isThere && 'an earlier import wrote it'].filter(Boolean).join('; ') || undefined,
  };
}
