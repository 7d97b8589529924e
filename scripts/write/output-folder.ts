import { existsSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import pLimit from 'p-limit';
import { createPathPreparer } from '../disk/path-preparer.js';
import { withLock } from '../disk/lock.js';
import { type Manifest, MANIFEST_FILE, serializeManifest, readManifest } from '../disk/manifest.js';
import { withCleanup } from '../disk/cleanup.js';
import { allFinished } from '../engine/all-finished.js';
import type { OutputFile } from '../outputs/output-map.js';
import { error, fail, type Problem, warning } from '../problems/problem.js';
import { type Changes, type Folders, applyChanges } from './apply-changes.js';
import { damagedFiles, foreignFiles, manifestStamp, type OutputState } from './output-state.js';
import { wasMadeByPostfold } from './recognise.js';

/** Threads that wait for their next task are answered in between. */
const FILES_A_BREATH = 32;

export type OutputMetadata = Pick<Manifest, 'kind' | 'unpublished' | 'posts' | 'basePath'>;

/** An output folder on its way to holding other files. All are written beside it first, so a failure leaves it as it was. */
export class OutputFolder {
  private readonly previous: Manifest | undefined;
  private readonly damaged: Set<string>;
  /** The files in it that no build made. */
  private readonly foreign: Set<string>;
  private readonly staged = new Map<string, { hash: string; size: number }>();
  /** One file's bytes are held at a time. */
  private readonly inTurn = pLimit(1);
  private readonly place: (path: string) => string;

  constructor(
    private readonly folders: Folders,
    private readonly facts: OutputMetadata,
    early?: OutputState,
  ) {
    const { out, staging: stage } = folders;
    this.previous = readManifest(out);
    // Another build may have been here since the early look.
    const { foreign, damaged } =
      early?.stamp === manifestStamp(out)
        ? early
        : { ...damagedFiles(out, this.previous), ...foreignFiles(out, this.previous) };
    this.damaged = new Set(damaged);
    this.foreign = new Set(foreign);
    this.place = createPathPreparer(stage);
    if (facts.kind === 'site') this.refuseForeignFolder();
  }

  private holds({ path, hash }: OutputFile): boolean {
    return this.previous?.files[path]?.key === hash && !this.damaged.has(path);
  }

  /** The content alone may go into a folder of the owner's, whose own files win. */
  async skipForeignFiles(files: OutputFile[], problems: Problem[]): Promise<OutputFile[]> {
    if (this.facts.kind === 'site') return files;
    const { out } = this.folders;
    if (this.previous?.kind === 'site')
      problems.push(
        warning(
          {},
          `${basename(out)}/ held a whole site, and "content" removes its pages and scripts.`,
          'Run "postfold build" to get them back, and give "content" another folder with --out.',
        ),
      );
    const wanted: OutputFile[] = [];
    for (const file of files) {
      if (!this.foreign.has(file.path) || (await wasMadeByPostfold(file, out))) wanted.push(file);
      else if (file.path.startsWith('content/'))
        problems.push(
          error(
            {},
            `${basename(out)}/${file.path} is not Postfold's, and the blog needs that path.`,
            'Move it, or name another folder with --out.',
          ),
        );
      else
        problems.push(
          warning(
            {},
            `${basename(out)}/${file.path} is not Postfold's, so it is left as it is.`,
            "Remove it to get Postfold's.",
          ),
        );
    }
    return wanted;
  }

  /** Gets ahead with files that `commit` is likely to be given. What goes wrong here is met again there. */
  async prepare(files: OutputFile[]): Promise<void> {
    await this.stage(files).catch(() => undefined);
  }

  /**
   * Makes the folder hold these files.
   * @returns how many were written.
   */
  async commit(files: OutputFile[]): Promise<number> {
    await this.stage(files);
    const manifest: Manifest = { formatVersion: 1, complete: true, ...this.facts, files: {} };
    const changes: Changes = { changed: [], kept: [], removed: [] };
    const wanted = new Set(files.map(({ path }) => path));
    manifest.files = Object.fromEntries(
      files.map((file) => {
        const { path, hash: key, immutable, owners, page, hidden } = file;
        const staged = this.staged.get(path);
        (staged ? changes.changed : changes.kept).push(path);
        const size = (staged ?? this.previous?.files[path])?.size ?? 0;
        return [path, { key, size, immutable: immutable === true || undefined, owners, page, hidden }];
      }),
    );
    const ours = [
      ...Object.keys(this.previous?.files ?? {}),
      ...(this.facts.kind === 'site' ? this.foreign : []),
    ];
    changes.removed = ours.filter((path) => !wanted.has(path));
    const text = serializeManifest(manifest);
    if (
      changes.changed.length + changes.removed.length === 0 &&
      this.previous &&
      text === serializeManifest(this.previous)
    )
      return 0;
    writeFileSync(this.place(MANIFEST_FILE), text);
    applyChanges(this.folders, changes, this.previous, manifest);
    return changes.changed.length;
  }

  private async stage(files: OutputFile[]): Promise<void> {
    const missing = files.filter((file) =>
      this.staged.has(file.path) ? this.staged.get(file.path)?.hash !== file.hash : !this.holds(file),
    );
    await allFinished(
      missing.map(async (file) => {
        await file.prepare?.();
        await this.inTurn(async () => {
          const content = await file.read();
          writeFileSync(this.place(file.path), content);
          this.staged.set(file.path, { hash: file.hash, size: Buffer.byteLength(content) });
          if (this.staged.size % FILES_A_BREATH === 0) await breathe();
        });
      }),
    );
  }

  private refuseForeignFolder(): void {
    const { out } = this.folders;
    const [example] = this.foreign;
    const isDamagedBuild =
      !this.previous && existsSync(join(out, MANIFEST_FILE)) && existsSync(join(out, '404.html'));
    if (example === undefined || this.previous?.kind === 'site' || isDamagedBuild) return;
    fail(
      {},
      `${basename(out)}/ has files that Postfold did not make, such as ${example}.`,
      'Empty it, or name another folder with --out.',
    );
  }
}

function clearAway({ out, staging: stage, backup: old }: Folders): void {
  // A build that was killed in mid-swap left the last site here.
  if (!existsSync(out) && existsSync(old)) renameSync(old, out);
  for (const leftover of [stage, old]) rmSync(leftover, { recursive: true, force: true });
}

/** Runs `work` while no other build has this output folder. */
export async function withOutputFolder<T>(
  out: string,
  facts: OutputMetadata,
  early: OutputState | undefined,
  work: (folder: OutputFolder) => Promise<T>,
): Promise<T> {
  const beside = join(dirname(out), `.${basename(out)}.postfold`);
  const folders = { out, staging: join(beside, 'new'), backup: join(beside, 'old') };
  const clear = (): void => {
    clearAway(folders);
  };
  const whileLocked = (): Promise<T> => {
    clear();
    return withCleanup(() => work(new OutputFolder(folders, facts, early)), clear);
  };
  return withCleanup(
    () => withLock(join(beside, 'lock'), whileLocked),
    () => {
      try {
        rmdirSync(beside);
      } catch {
        // Another build is using it.
      }
    },
  );
}
