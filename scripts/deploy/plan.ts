import { pagePath } from '../../src/model/url.js';
import type { LocalFile } from './local-build.js';
import type { DeployRecord, RecordedObject } from './record.js';

const DAY_MS = 86_400_000;

/** The order of uploads: files that pages load, then JSON, then pages, then the files that point at pages. */
const ROUNDS = ['assets', 'json', 'pages', 'indexes'] as const;
type Round = (typeof ROUNDS)[number];

const SITE_INDEX = /^(?:sitemap.*\.xml|llms\.txt|\.postfold\/.*)$/;
const FEED = /(?:^|\/)(?:feed|atom)\.xml$/;

export interface DeployPlan {
  /** Each round is done before the next starts, so nothing arrives before what it points at. */
  uploads: LocalFile[][];
  /** Likewise, nothing is deleted before what points at it. */
  deletions: string[][];
  /** Hashed files that left the site, and stay for open tabs. */
  retired: RecordedObject[];
  /** The objects that may be Postfold's if the deploy is cut off. They are recorded before the first upload. */
  claimed: RecordedObject[];
  /** Paths whose cached copies will be wrong. */
  stale: string[];
  pages: { before: number; removed: number };
}

function headersText({ headers }: LocalFile): string {
  return `${headers.contentType}\n${headers.cacheControl}`;
}

export function toRecordedObject(file: LocalFile, etag: string | undefined): RecordedObject {
  const { path, md5, immutable, page, owners } = file;
  return { path, md5, etag, immutable, page, owners, headers: headersText(file) };
}

function chooseRound({ path, headers, immutable }: RecordedObject): Round {
  if (immutable) return 'assets';
  if (SITE_INDEX.test(path) || FEED.test(path)) return 'indexes';
  if (headers?.startsWith('text/html') ?? path.endsWith('.html')) return 'pages';
  return path.endsWith('.json') ? 'json' : 'assets';
}

function groupIntoRounds<T>(items: T[], roundFor: (item: T) => Round): T[][] {
  return ROUNDS.map((round) => items.filter((item) => roundFor(item) === round));
}

/** The recorded objects that are in the bucket, by path. One that was claimed but never sent is still someone else's. */
function findOwnedObjects(record: DeployRecord, etags: Map<string, string>): Map<string, RecordedObject> {
  const owned = record.objects.filter(
    ({ path, replaces }) => etags.has(path) && etags.get(path) !== replaces,
  );
  return new Map(owned.map((object) => [object.path, object]));
}

function isUpToDate(
  file: LocalFile,
  recorded: RecordedObject | undefined,
  etag: string | undefined,
): boolean {
  if (recorded?.headers !== headersText(file)) return false;
  return etag === file.md5 || (recorded.md5 === file.md5 && recorded.etag === etag);
}

/** What the record says of a file while it is unknown whether its upload has happened. */
function claimObject(
  file: LocalFile,
  recorded: RecordedObject | undefined,
  etag: string | undefined,
): RecordedObject {
  const claim = { ...toRecordedObject(file, undefined), md5: undefined };
  if (!recorded) return { ...claim, replaces: etag };
  return {
    ...claim,
    md5: recorded.md5,
    etag: recorded.etag,
    headers: recorded.headers,
    page: file.page ?? recorded.page,
    owners: file.owners ?? recorded.owners,
  };
}

/** This asks the record and not the bucket, as a run that was cut off may have deleted the pages and nothing else. */
function hasLostPost({ objects }: DeployRecord, pagePaths: Set<string>): boolean {
  const lostPages = objects.filter(({ path, page }) => page && !pagePaths.has(path));
  // A post's page has an owner and a list's has none. In an older record no page has one, so any may be a post's.
  const recordsOwners = objects.some(({ page, owners }) => page && owners);
  return lostPages.some(({ owners }) => owners !== undefined || !recordsOwners);
}

/** Returns a test for the objects that may reveal a post which is no longer published, and so get no grace period. */
function createWithdrawalTest(files: LocalFile[], record: DeployRecord): (object: RecordedObject) => boolean {
  // Only real pages count, because a redirect may have taken a post's path.
  const pagePaths = new Set(files.filter(({ page }) => page).map(({ path }) => path));
  const isPostLost = hasLostPost(record, pagePaths);
  return ({ path, owners }) => {
    // The pieces of the search that have changed may hold a lost post's words. Their table of contents does not.
    if (path.startsWith('pagefind/')) return isPostLost && !path.endsWith('.pf_meta');
    return owners?.every((url) => !pagePaths.has(pagePath(url))) ?? false;
  };
}

function isInGracePeriod({ immutable, retired }: RecordedObject, graceDays: number, now: number): boolean {
  if (!immutable) return false;
  const retiredAt = retired ? Date.parse(retired) : now;
  return now < retiredAt + graceDays * DAY_MS;
}

/** @param etags those of the objects that the bucket has now, by path. */
export function planDeploy(
  files: LocalFile[],
  record: DeployRecord,
  etags: Map<string, string>,
  graceDays: number,
  now: number,
): DeployPlan {
  const wantedPaths = new Set(files.map(({ path }) => path));
  const owned = findOwnedObjects(record, etags);
  const isWithdrawn = createWithdrawalTest(files, record);
  const isKept = (object: RecordedObject): boolean =>
    isInGracePeriod(object, graceDays, now) && !isWithdrawn(object);

  const uploads = files.filter((file) => !isUpToDate(file, owned.get(file.path), etags.get(file.path)));
  const obsolete = [...owned.values()].filter(({ path }) => !wantedPaths.has(path));
  const deletions = obsolete.filter((object) => !isKept(object));
  const claims = files.map((file) => claimObject(file, owned.get(file.path), etags.get(file.path)));
  const staleObjects = [
    ...uploads.filter(({ immutable }) => !immutable),
    ...deletions.filter((object) => !object.immutable || isWithdrawn(object)),
  ];

  return {
    uploads: groupIntoRounds(uploads, (file) => chooseRound(toRecordedObject(file, undefined))),
    deletions: groupIntoRounds(deletions, chooseRound)
      .map((round) => round.map(({ path }) => path))
      .reverse(),
    retired: obsolete
      .filter(isKept)
      .map((object) => ({ ...object, retired: object.retired ?? new Date(now).toISOString() })),
    claimed: [...claims, ...record.objects.filter(({ path }) => !wantedPaths.has(path))],
    stale: staleObjects.map(({ path }) => path).filter((path) => !path.startsWith('.postfold/')),
    pages: {
      before: [...owned.values()].filter(({ page }) => page).length,
      removed: obsolete.filter(({ page }) => page).length,
    },
  };
}
