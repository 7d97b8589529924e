import { posix } from 'node:path';
import type { ChangedFile } from '../../../src/model/editor.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Forecast } from '../posts/forecast.js';
import { type ChangedContent, listChangedContent } from './changes.js';
import { CommitForecast } from './commit-forecast.js';
import { readCommittedTexts } from './committed-texts.js';
import { findRenames, type Rename } from './renames.js';

export interface PendingCommit {
  files: ChangedFile[];
  /** Fails if a commit of only these files would publish something private. */
  refuseExposing: (chosen: ChangedFile[]) => Promise<void>;
}

const isPostOrSection = (file: string): boolean =>
  MARKDOWN_ENDING.test(file) || isSectionFile(posix.basename(file), posix.dirname(file));

async function forecastCommit(
  forecast: Forecast,
  { files, untracked, toDiskName }: ChangedContent,
): Promise<CommitForecast> {
  const changed = files.map(({ file }) => file).filter(isPostOrSection);
  const texts = await readCommittedTexts(forecast.content.root, changed);
  const committedTexts = new Map<string, string | undefined>();
  for (const file of untracked) committedTexts.set(file, undefined);
  for (const file of changed) committedTexts.set(toDiskName(file), texts.get(file));
  return CommitForecast.create(forecast, committedTexts);
}

function addNeed(changed: ChangedFile, needed: ChangedFile): void {
  if (!changed.needs.includes(needed.file)) changed.needs.push(needed.file);
}

function tieTogether(one: ChangedFile, other: ChangedFile): void {
  addNeed(one, other);
  addNeed(other, one);
}

/** Makes the two halves of a rename need each other, and a file that moved with a post need that post. */
function markRename(
  { from, to, movedWith }: Rename,
  rows: Map<string, ChangedFile>,
  commit: CommitForecast,
): void {
  const oldHalf = rows.get(from);
  const newHalf = rows.get(to);
  if (!oldHalf || !newHalf) return;
  oldHalf.otherHalf = newHalf.file;
  newHalf.otherHalf = oldHalf.file;
  tieTogether(oldHalf, newHalf);
  // A new note starts out unticked, but the repository has this one already.
  if (commit.committed.visibility.exposureOf(from) === 'private') newHalf.isSuggested = true;
  const post = movedWith === undefined ? undefined : rows.get(movedWith);
  if (post) tieTogether(post, oldHalf);
}

/** Lists the changes that can be published, with the renames among them and the other files that each makes public. */
export async function readPendingCommit(
  forecast: Forecast,
  knownRenames: ReadonlyMap<string, string>,
): Promise<PendingCommit> {
  const changes = await listChangedContent(forecast.inventory, forecast.content);
  const { files, toDiskName } = changes;
  const commit = await forecastCommit(forecast, changes);
  const rows = new Map(files.map((changed) => [toDiskName(changed.file), changed]));
  for (const [file, changed] of rows) {
    const exposed = await commit.findExposedBy(file);
    if (exposed.length > 0) changed.alsoPublishes = exposed;
  }
  const deleted = [...rows.keys()].filter((file) => rows.get(file)?.change === 'deleted');
  const added = [...rows.keys()].filter((file) => rows.get(file)?.change === 'new');
  for (const rename of findRenames({ deleted, added }, knownRenames, commit, forecast.content)) {
    markRename(rename, rows, commit);
  }
  return {
    files,
    refuseExposing: (chosen) => commit.refuseExposing(new Set(chosen.map(({ file }) => toDiskName(file)))),
  };
}
