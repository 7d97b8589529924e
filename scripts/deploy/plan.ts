import { pagePath } from '../../src/model/url.js';
import type { LocalFile } from './local-build.js';
import type { DeployRecord, RecordedObject } from './record.js';

const DAY = 86_400_000;

export interface DeployPlan {
  /** Each round is done before the next starts, so nothing arrives before what it points at. */
  uploads: LocalFile[][];
  /** Likewise, nothing goes before what points at it. */
  deletions: string[][];
  /** Hashed files that left the site, and stay for open tabs. */
  retired: RecordedObject[];
  /** What may be ours if the deploy is cut off. It is stored before the first upload. */
  claimed: RecordedObject[];
  /** Paths whose cached copies will be wrong. */
  stale: string[];
  pages: { before: number; removed: number };
}

const headersText = ({ headers }: LocalFile): string => `${headers.contentType}\n${headers.cacheControl}`;

export function toRecordedObject(file: LocalFile, etag: string | undefined): RecordedObject {
  const { path, md5, immutable, page, owners } = file;
  return { path, md5, etag, immutable, page, owners, headers: headersText(file) };
}

/** Files that pages load, then JSON, then pages, then what points at pages. */
function roundOf(path: string, headers: string | undefined, immutable: boolean | undefined): number {
  if (immutable) return 0;
  if (/^(?:sitemap.*\.xml|llms\.txt|\.postfold\/.*)$|(?:^|\/)(?:feed|atom)\.xml$/.test(path)) return 3;
  if (headers?.startsWith('text/html') ?? path.endsWith('.html')) return 2;
  return path.endsWith('.json') ? 1 : 0;
}

function inRounds<T>(items: T[], round: (item: T) => number): T[][] {
  return [0, 1, 2, 3].map((index) => items.filter((item) => round(item) === index));
}

/** @param etags of the objects that the bucket has now. */
export function planDeploy(
  files: LocalFile[],
  record: DeployRecord,
  etags: Map<string, string>,
  graceDays: number,
  now: number,
): DeployPlan {
  const wanted = new Set(files.map(({ path }) => path));
  // A redirect may lie where a post was.
  const pages = new Set(files.filter(({ page }) => page).map(({ path }) => path));
  // One that was claimed and never sent is not ours.
  const ours = new Map(
    record.objects
      .filter(({ path, replaces }) => etags.has(path) && etags.get(path) !== replaces)
      .map((object) => [object.path, object]),
  );
  const isCurrent = (file: LocalFile): boolean => {
    const known = ours.get(file.path);
    const etag = etags.get(file.path);
    return (
      known?.headers === headersText(file) &&
      (etag === file.md5 || (known.md5 === file.md5 && known.etag === etag))
    );
  };
  const uploads = files.filter((file) => !isCurrent(file));
  const left = [...ours.values()].filter(({ path }) => !wanted.has(path));
  // By the record, as a run that was cut off may have deleted the pages and no more.
  const lostPages = record.objects.filter(({ path, page }) => page && !pages.has(path));
  // A post's page has an owner and a list's has none, but in a record from before they were told apart.
  const tellsApart = record.objects.some(({ page, owners }) => page && owners);
  const lostPost = lostPages.some(({ owners }) => owners ?? !tellsApart);
  // The pieces of the search that have changed may hold a lost post's words. Their table of contents does not.
  const isWithdrawn = ({ path, owners }: RecordedObject): boolean =>
    path.startsWith('pagefind/')
      ? lostPost && !path.endsWith('.pf_meta')
      : (owners?.every((url) => !pages.has(pagePath(url))) ?? false);
  const stays = (object: RecordedObject): boolean =>
    Boolean(object.immutable) &&
    !isWithdrawn(object) &&
    now < (object.retired ? Date.parse(object.retired) : now) + graceDays * DAY;
  const deletions = left.filter((object) => !stays(object));

  const claim = (file: LocalFile): RecordedObject => {
    const known = ours.get(file.path);
    const fresh = { ...toRecordedObject(file, undefined), md5: undefined };
    return known
      ? {
          ...fresh,
          md5: known.md5,
          etag: known.etag,
          headers: known.headers,
          page: file.page ?? known.page,
          owners: file.owners ?? known.owners,
        }
      : { ...fresh, replaces: etags.get(file.path) };
  };
  return {
    uploads: inRounds(uploads, (file) => roundOf(file.path, headersText(file), file.immutable)),
    deletions: inRounds(deletions, ({ path, headers, immutable }) => roundOf(path, headers, immutable))
      .map((round) => round.map(({ path }) => path))
      .reverse(),
    retired: left
      .filter(stays)
      .map((object) => ({ ...object, retired: object.retired ?? new Date(now).toISOString() })),
    claimed: [...files.map(claim), ...record.objects.filter(({ path }) => !wanted.has(path))],
    stale: [
      ...uploads.filter(({ immutable }) => !immutable),
      ...deletions.filter((object) => !object.immutable || isWithdrawn(object)),
    ]
      .map(({ path }) => path)
      .filter((path) => !path.startsWith('.postfold/')),
    pages: {
      before: [...ours.values()].filter(({ page }) => page).length,
      removed: left.filter(({ page }) => page).length,
    },
  };
}
