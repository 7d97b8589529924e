import { existsSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import pLimit from 'p-limit';
import { createPathPreparer } from '../disk/path-preparer.js';
import { withLock } from '../disk/lock.js';
import {
  type Manifest,
  type ManifestFile,
  MANIFEST_FILE,
  serializeManifest,
  readManifest,
} from '../disk/manifest.js';
import { withCleanup } from '../disk/cleanup.js';
import { allFinished } from '../engine/all-finished.js';
import type { OutputFile } from '../outputs/output.js';
import { error, fail, type Problem, warning } from '../problems/problem.js';
import { type Changes, type Folders, applyChanges } from './apply-changes.js';
import { findDamagedFiles, findForeignFiles, manifestStamp, type OutputState } from './output-state.js';
import { wasMadeByPostfold } from './recognise.js';

/** Staging yields to the event loop this often, so that threads that wait for their next job get one. */
const FILES_BETWEEN_YIELDS = 32;

export type OutputMetadata = Pick<Manifest, 'kind' | 'unpublished' | 'posts' | 'basePath'>;

function foreignFileProblem(out: string, path: string): Problem {
  const name = `${basename(out)}/${path}`;
  if (path.startsWith('content/')) {
    return error(
      {},
      `${name} is not Postfold's, and the blog needs that path.`,
      'Move it, or name another folder with --out.',
    );
  }
  return warning({}, `${name} is not Postfold's, so it is left as it is.`, "Remove it to get Postfold's.");
}

function replacedSiteWarning(out: string): Problem {
  return warning(
    {},
    `${basename(out)}/ held a whole site, and "content" removes its pages and scripts.`,
    'Run "postfold build" to get them back, and give "content" another folder with --out.',
  );
}

/** Updates an output folder. Changed files are first written to a staging folder, so a failure leaves the output as it was. */
export class OutputFolder {
  private readonly previous: Manifest | undefined;
  private readonly damaged: Set<string>;
  /** The files in the folder that no build made. */
  private readonly foreign: Set<string>;
  private readonly staged = new Map<string, { hash: string; size: number }>();
  /** Keeps the bytes of only one file in memory at a time. */
  private readonly oneAtATime = pLimit(1);
  private readonly prepareStagingPath: (path: string) => string;

  /** @param inspected the state of the folder as it was found before the lock was taken. */
  constructor(
    private readonly folders: Folders,
    private readonly metadata: OutputMetadata,
    inspected?: OutputState,
  ) {
    const { out, staging } = folders;
    this.previous = readManifest(out);
    // Another build may have changed the folder since it was inspected.
    const state = inspected?.stamp === manifestStamp(out) ? inspected : undefined;
    this.damaged = new Set(state?.damaged ?? findDamagedFiles(out, this.previous).damaged);
    this.foreign = new Set(state?.foreign ?? findForeignFiles(out, this.previous));
    this.prepareStagingPath = createPathPreparer(staging);
    if (metadata.kind === 'site') this.refuseForeignFolder();
  }

  /** The goal `content` may write into a folder that has the owner's files. This leaves out what would overwrite those. */
  async skipForeignFiles(files: OutputFile[], problems: Problem[]): Promise<OutputFile[]> {
    if (this.metadata.kind === 'site') return files;
    const { out } = this.folders;
    if (this.previous?.kind === 'site') problems.push(replacedSiteWarning(out));
    const writable: OutputFile[] = [];
    for (const file of files) {
      const isForeign = this.foreign.has(file.path) && !(await wasMadeByPostfold(file, out));
      if (isForeign) problems.push(foreignFileProblem(out, file.path));
      else writable.push(file);
    }
    return writable;
  }

  /** Stages files that `commit` is likely to be given. An error is ignored here, because `commit` will meet it again. */
  async prepare(files: OutputFile[]): Promise<void> {
    await this.stage(files).catch(() => undefined);
  }

  /**
   * Makes the folder hold these files.
   * @returns how many were written.
   */
  async commit(files: OutputFile[]): Promise<number> {
    await this.stage(files);
    const manifest: Manifest = {
      formatVersion: 1,
      complete: true,
      ...this.metadata,
      files: Object.fromEntries(files.map((file) => [file.path, this.describe(file)])),
    };
    const text = serializeManifest(manifest);
    const changes = this.listChanges(files);
    const hasSameFiles = changes.changed.length === 0 && changes.removed.length === 0;
    if (hasSameFiles && this.previous && text === serializeManifest(this.previous)) return 0;
    writeFileSync(this.prepareStagingPath(MANIFEST_FILE), text);
    applyChanges(this.folders, changes, this.previous, manifest);
    return changes.changed.length;
  }

  private describe({ path, hash, immutable, owners, page, hidden }: OutputFile): ManifestFile {
    const size = this.staged.get(path)?.size ?? this.previous?.files[path]?.size ?? 0;
    return { key: hash, size, immutable: immutable ? true : undefined, owners, page, hidden };
  }

  private listChanges(files: OutputFile[]): Changes {
    const paths = files.map(({ path }) => path);
    const wanted = new Set(paths);
    const listed = Object.keys(this.previous?.files ?? {});
    // A whole site owns its folder, so files that no build made are removed too.
    const removable = this.metadata.kind === 'site' ? [...listed, ...this.foreign] : listed;
    return {
      changed: paths.filter((path) => this.staged.has(path)),
      kept: paths.filter((path) => !this.staged.has(path)),
      removed: removable.filter((path) => !wanted.has(path)),
    };
  }

  private needsStaging({ path, hash }: OutputFile): boolean {
    const staged = this.staged.get(path);
    if (staged) return staged.hash !== hash;
    return this.previous?.files[path]?.key !== hash || this.damaged.has(path);
  }

  private async stage(files: OutputFile[]): Promise<void> {
    const missing = files.filter((file) => this.needsStaging(file));
    await allFinished(missing.map((file) => this.stageFile(file)));
  }

  private async stageFile(file: OutputFile): Promise<void> {
    await file.prepare?.();
    await this.oneAtATime(async () => {
      const content = await file.read();
      writeFileSync(this.prepareStagingPath(file.path), content);
      this.staged.set(file.path, { hash: file.hash, size: Buffer.byteLength(content) });
      if (this.staged.size % FILES_BETWEEN_YIELDS === 0) await yieldToEventLoop();
    });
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

function removeLeftovers({ out, staging, backup }: Folders): void {
  // A build that was killed in the middle of a swap has left the previous site in the backup folder.
  if (!existsSync(out) && existsSync(backup)) renameSync(backup, out);
  rmSync(staging, { recursive: true, force: true });
  rmSync(backup, { recursive: true, force: true });
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Another build is using the folder.
  }
}

/** Runs `work` while no other build has this output folder. */
export async function withOutputFolder<T>(
  out: string,
  metadata: OutputMetadata,
  inspected: OutputState | undefined,
  work: (folder: OutputFolder) => Promise<T>,
): Promise<T> {
  const workFolder = join(dirname(out), `.${basename(out)}.postfold`);
  const folders = { out, staging: join(workFolder, 'new'), backup: join(workFolder, 'old') };
  const whileLocked = (): Promise<T> => {
    removeLeftovers(folders);
    return withCleanup(
      () => work(new OutputFolder(folders, metadata, inspected)),
      () => {
        removeLeftovers(folders);
      },
    );
  };
  return withCleanup(
    () => withLock(join(workFolder, 'lock'), whileLocked),
    () => {
      removeIfEmpty(workFolder);
    },
  );
}
