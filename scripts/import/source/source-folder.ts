import { posix } from 'node:path';
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { byCodePoint, isInside, realPath } from '../../disk/paths.js';
import { diskReasonOf, fail, type Problem, quote } from '../../problems/problem.js';
import { decodeText } from '../../sources/decode.js';

/** Packages, caches and built copies of the site. */
const NEVER_READ =
  /(?:^|\/)(?:\.git|\.hg|\.svn|node_modules|_site|\.(?:next|astro|docusaurus|angular|\w*-?cache|deploy_git)|vendor\/bundle)$/;

/** The only way in which an import reads its source, so that it can read nothing outside it. */
export class SourceFolder {
  readonly root: string;
  /** From the top, sorted. Of a source that is one file, that alone. */
  readonly files: string[] = [];
  /** What was not looked into, with the reason. */
  readonly skipped = new Map<string, string>();
  readonly isOneFile: boolean;
  private byLooseName = new Map<string, string>();
  private names = new Set<string>();

  constructor(path: string) {
    const real = realPath(path);
    const stats = statSync(real, { throwIfNoEntry: false });
    if (!stats)
      fail({}, `There is nothing at ${quote(path)}.`, "Name the old site's folder, or its export file.");
    this.isOneFile = stats.isFile();
    this.root = this.isOneFile ? dirname(real) : real;
    if (this.isOneFile) this.files.push(basename(real));
    else this.walk('', [real]);
    this.files.sort(byCodePoint);
    this.indexFiles();
  }

  has(file: string): boolean {
    return this.names.has(file);
  }

  /** In any letter case, as the disks of Windows and macOS find it. */
  find(path: string): string | undefined {
    const file = posix.normalize(path).replace(/^\//, '');
    return this.has(file) ? file : this.byLooseName.get(file.normalize('NFC').toLowerCase());
  }

  findFirst(...paths: string[]): string | undefined {
    return paths.map((path) => this.find(path)).find(Boolean);
  }

  /** The text of a file that a page includes. A dotfile may hold secrets, so it is never one. */
  readInclude(...paths: string[]): { file: string; text: string } | undefined {
    const file = this.findFirst(...paths);
    return file === undefined || /(?:^|\/)\./.test(file) ? undefined : { file, text: this.text(file) };
  }

  matching(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(file));
  }

  /** The files below a folder, each with its path from there. */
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

  /** Enough of a file's text to tell what kind of file it is. It is empty if the file can't be read. */
  readStart(file: string): string {
    const path = this.absolute(file);
    const bytes = Buffer.alloc(32_768);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      return bytes.toString('utf8', 0, readSync(descriptor, bytes)).replaceAll('\0', '');
    } catch {
      // The importer reports it when it reads the whole file.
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
    this.names = new Set(this.files);
    this.byLooseName = new Map(
      this.files.toReversed().map((file) => [file.normalize('NFC').toLowerCase(), file]),
    );
  }

  private walk(folder: string, above: string[]): void {
    let entries;
    try {
      entries = readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (cause) {
      this.skipped.set(`${folder}/`, `it can't be read (${diskReasonOf(cause)})`);
      return;
    }
    for (const entry of entries) {
      const path = posix.join(folder, entry.name);
      const real = entry.isSymbolicLink()
        ? realPath(join(this.root, path))
        : join(above.at(-1) ?? '', entry.name);
      if (NEVER_READ.test(path)) this.skipped.set(`${path}/`, 'packages, history or built files');
      else if (
        entry.isSymbolicLink() &&
        (!isInside(this.root, real) || above.includes(real) || real === join(this.root, path))
      )
        this.skipped.set(path, 'a link that leads out of the source, in a circle or nowhere');
      else {
        const kind = entry.isSymbolicLink() ? statSync(real) : entry;
        if (kind.isDirectory()) this.walk(path, [...above, real]);
        else if (kind.isFile()) this.files.push(path);
      }
    }
  }
}
