import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { byCodePoint, isInside, realPath } from '../../disk/paths.js';
import { diskReasonOf, fail, type Problem, quote } from '../../problems/problem.js';
import { decodeText } from '../../sources/decode.js';

const HISTORY_FOLDERS = String.raw`\.git|\.hg|\.svn`;
const PACKAGE_FOLDERS = 'node_modules|vendor/bundle';
const BUILT_FOLDERS = String.raw`_site|\.(?:next|astro|docusaurus|angular|\w*-?cache|deploy_git)`;
const SKIPPED_FOLDER = new RegExp(`(?:^|/)(?:${HISTORY_FOLDERS}|${PACKAGE_FOLDERS}|${BUILT_FOLDERS})$`);
const START_BYTES = 32_768;

/** True for a dotfile, and for anything in a folder whose name starts with a dot. */
export function hasDotSegment(path: string): boolean {
  return /(?:^|\/)\./.test(path);
}

const toLooseName = (path: string): string => path.normalize('NFC').toLowerCase();

/** The only way in which an import reads its source, so that it can read nothing outside it. */
export class SourceFolder {
  readonly root: string;
  /** The paths of all files from the top, sorted. If the source is one file, this has only that file. */
  readonly files: string[] = [];
  /** The reason for each folder or file that was not looked into. */
  readonly skipped = new Map<string, string>();
  readonly isOneFile: boolean;
  private filesByLooseName = new Map<string, string>();
  private fileSet = new Set<string>();

  constructor(path: string) {
    const real = realPath(path);
    const stats = statSync(real, { throwIfNoEntry: false });
    if (!stats) {
      fail({}, `There is nothing at ${quote(path)}.`, "Name the old site's folder, or its export file.");
    }
    this.isOneFile = stats.isFile();
    this.root = this.isOneFile ? dirname(real) : real;
    if (this.isOneFile) this.files.push(basename(real));
    else this.walk('', [real]);
    this.files.sort(byCodePoint);
    this.indexFiles();
  }

  has(file: string): boolean {
    return this.fileSet.has(file);
  }

  /** Finds a file in any letter case, as the disks of Windows and macOS do. */
  find(path: string): string | undefined {
    const file = posix.normalize(path).replace(/^\//, '');
    return this.has(file) ? file : this.filesByLooseName.get(toLooseName(file));
  }

  findFirst(...paths: string[]): string | undefined {
    return paths.map((path) => this.find(path)).find(Boolean);
  }

  /** Reads the first of these files that exists, for a page to include. A dotfile may hold secrets, so it is refused. */
  readInclude(...paths: string[]): { file: string; text: string } | undefined {
    const file = this.findFirst(...paths);
    if (file === undefined || hasDotSegment(file)) return undefined;
    return { file, text: this.text(file) };
  }

  matching(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(file));
  }

  /** Lists the files below a folder, each with its path from there. */
  filesUnder(folder: string): [file: string, path: string][] {
    const start = posix.join(folder, '/').replace(/^\.?\//, '');
    return this.files
      .filter((file) => file.startsWith(start))
      .map((file) => [file, file.slice(start.length)]);
  }

  absolute(file: string): string {
    if (!this.has(file)) fail({ file }, 'This is no file of the source.', 'Copy it into the source.');
    return join(this.root, file);
  }

  text(file: string, problems: Problem[] = []): string {
    return decodeText(readFileSync(this.absolute(file)), file, problems);
  }

  /** Reads enough of a file to tell what kind of file it is. The result is empty if the file can't be read. */
  readStart(file: string): string {
    const path = this.absolute(file);
    const bytes = Buffer.alloc(START_BYTES);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      const length = readSync(descriptor, bytes);
      return bytes.toString('utf8', 0, length).replaceAll('\0', '');
    } catch {
      // The importer reports the error when it reads the whole file.
      return '';
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Takes a file or a folder out of the source, so that nothing can read or copy it. */
  leaveOut(path: string, reason: string): void {
    this.skipped.set(this.has(path) ? path : `${path}/`, reason);
    const rest = this.files.filter((file) => file !== path && !file.startsWith(`${path}/`));
    this.files.length = 0;
    for (const file of rest) this.files.push(file);
    this.indexFiles();
  }

  private indexFiles(): void {
    this.fileSet = new Set(this.files);
    // The list is reversed so that the first of two files with the same loose name wins.
    this.filesByLooseName = new Map(this.files.toReversed().map((file) => [toLooseName(file), file]));
  }

  /** @param ancestors the real paths of the folders from the root down to this one, by which a circle is noticed. */
  private walk(folder: string, ancestors: string[]): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (cause) {
      this.skipped.set(`${folder}/`, `it can't be read (${diskReasonOf(cause)})`);
      return;
    }
    for (const entry of entries) {
      const path = posix.join(folder, entry.name);
      if (SKIPPED_FOLDER.test(path)) {
        this.skipped.set(`${path}/`, 'packages, history or built files');
      } else if (entry.isSymbolicLink()) {
        this.followLink(path, ancestors);
      } else if (entry.isDirectory()) {
        this.walk(path, [...ancestors, join(ancestors.at(-1) ?? '', entry.name)]);
      } else if (entry.isFile()) {
        this.files.push(path);
      }
    }
  }

  private followLink(path: string, ancestors: string[]): void {
    const link = join(this.root, path);
    const target = realPath(link);
    const leadsNowhere = target === link;
    if (leadsNowhere || !isInside(this.root, target) || ancestors.includes(target)) {
      this.skipped.set(path, 'a link that leads out of the source, in a circle or nowhere');
      return;
    }
    const stats = statSync(target);
    if (stats.isDirectory()) this.walk(path, [...ancestors, target]);
    else if (stats.isFile()) this.files.push(path);
  }
}
