import { CONFIG } from '../config/config-input.js';
import { readManifest } from '../disk/manifest.js';
import { readUnchanged, type SiteLocation } from '../disk/read-unchanged.js';
import { asBuffer } from '../engine/codecs.js';
import { FILE_HASH, siteLocation } from '../engine/file-hash.js';
import { defineInput, defineStep, type Input, type Task } from '../engine/step.js';
import type { Problem } from '../problems/problem.js';
import { isLfsPointer, POINTER_SIZE_LIMIT } from './lfs-pointer.js';
import type { FileLookup, SiteFolder } from './site-folder.js';

export const SITE_FOLDER = defineInput<SiteFolder>({ name: 'site folder' });

/** The names of the inputs that change only when a file comes, goes or moves. */
export const FOLDER_INPUTS = new Set<string>();

function folderInput<Value>(
  name: string,
  readValue: (folder: SiteFolder, key: string) => Value,
): Input<Value> {
  FOLDER_INPUTS.add(name);
  return defineInput({
    name,
    read: (key, engine) => ({ value: readValue(engine.getInput(SITE_FOLDER)?.value as SiteFolder, key) }),
  });
}

function listFiles(
  folder: SiteFolder,
  dir: string,
  skip: (name: string, path: string) => boolean,
): { files: string[]; problems: Problem[] } {
  const problems: Problem[] = [];
  return { files: folder.isFolder(dir) ? folder.walk(dir, skip, problems) : [], problems };
}

const PUBLISHED_DOTFILES = /^\/\.(?:well-known|nojekyll)$/;

const LOOKUP = folderInput('lookup', (folder, path) => folder.find(path));
const IS_FOLDER = folderInput('is folder', (folder, path) => folder.isFolder(path));
// The output and the cache are left out, because they appear with the first build and would look like a change.
const NAMES = folderInput('names', (folder, path) =>
  folder.names(path).filter((name) => !name.startsWith('.') && (path !== '' || name !== 'dist')),
);
const COLLECTION_FILES = folderInput('collection files', (folder, key) => {
  const [dir = '', ...collectionDirs] = JSON.parse(key) as string[];
  // A folder inside another collection's belongs to the inner one.
  return listFiles(
    folder,
    dir,
    (name, path) =>
      /^[_.]|^node_modules$/.test(name) || collectionDirs.includes(path) || /^(?:dist|public)$/.test(path),
  );
});
const ATTACHMENTS = folderInput(
  'attachments',
  (folder, dir) => listFiles(folder, dir, (name) => /^\.|^node_modules$/.test(name)).files,
);
const PUBLIC_LISTING = folderInput('public listing', (folder, dir) => {
  const { files, problems } = listFiles(
    folder,
    dir,
    (name, path) => name.startsWith('.') && !PUBLISHED_DOTFILES.test(path.slice(dir.length)),
  );
  // `postfold content --out public` puts files there too.
  const manifest = files.length > 0 ? readManifest(folder.absolute(dir)) : undefined;
  const generatedFiles = manifest?.files ?? {};
  return {
    files: files
      .map((file) => file.slice(dir.length + 1))
      .filter((path) => !Object.hasOwn(generatedFiles, path)),
    problems,
  };
});

/** The paths of the owner's files in `public/`, relative to that folder. */
export const PUBLIC_FILES = defineStep<ReadonlySet<string>>({
  name: 'public files',
  digest: (paths) => [...paths],
  run(task) {
    const { files, problems } = task.read(PUBLIC_LISTING, task.read(CONFIG).publicDir);
    task.problems.push(...problems);
    return new Set(files);
  },
});

/** Gives a step access to the site's files by paths from the root, and records what the step depends on. */
export class SiteFiles {
  /** The files whose content has been asked for. */
  readonly usedFiles = new Set<string>();
  readonly root: string;
  private readonly location: SiteLocation;

  constructor(private readonly task: Task) {
    this.location = siteLocation(task);
    this.root = this.location.root;
  }

  hash(file: string): string {
    this.usedFiles.add(file);
    return this.task.read(FILE_HASH, file);
  }

  read(file: string): Uint8Array {
    return readUnchanged(this.location, file, this.hash(file));
  }

  isLfsPointer(file: string): boolean {
    // The step depends on the file, even where its size alone gives the answer.
    this.hash(file);
    const size = this.location.fileSystem.stat(`${this.root}/${file}`)?.size ?? 0;
    return size < POINTER_SIZE_LIMIT && isLfsPointer(asBuffer(this.read(file)));
  }

  find(path: string): FileLookup {
    return this.task.read(LOOKUP, path);
  }

  isFolder(path: string): boolean {
    return this.task.read(IS_FOLDER, path);
  }

  /** The names in a folder, except those that start with a dot. */
  names(folder: string): string[] {
    return this.task.read(NAMES, folder);
  }

  /** @param dirs the folders of all collections. */
  collectionFiles(dir: string, dirs: string[]): string[] {
    const { files, problems } = this.task.read(COLLECTION_FILES, JSON.stringify([dir, ...dirs]));
    this.task.problems.push(...problems);
    return files;
  }

  /** The files below a folder, including those that a collection skips for the `_` in their names. */
  attachments(dir: string): string[] {
    return this.task.read(ATTACHMENTS, dir);
  }
}
