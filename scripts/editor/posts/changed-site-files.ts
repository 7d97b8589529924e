import { posix } from 'node:path';
import type { Task } from '../../engine/step.js';
import { SiteFiles } from '../../sources/site-files.js';
import type { FileLookup } from '../../sources/site-folder.js';

/** The text that each of some files would have. It is undefined for a file that would not be there. */
export type FileTexts = ReadonlyMap<string, string | undefined>;

const SKIPPED_SEGMENT = /(?:^|\/)[_.]/;

const isInFolder = (file: string, folder: string): boolean => folder === '.' || file.startsWith(`${folder}/`);

/** The site's files as they would be if some were added, changed or removed. */
export class ChangedSiteFiles extends SiteFiles {
  private readonly writtenFiles: string[];

  constructor(
    task: Task,
    private readonly texts: FileTexts,
  ) {
    super(task);
    this.writtenFiles = [...texts.keys()].filter((file) => texts.get(file) !== undefined);
  }

  override read(file: string): Uint8Array {
    const text = this.texts.get(file);
    return text === undefined ? super.read(file) : Buffer.from(text);
  }

  override find(path: string): FileLookup {
    return this.texts.get(path) === undefined ? super.find(path) : { found: path };
  }

  override isFolder(path: string): boolean {
    return super.isFolder(path) || this.writtenFiles.some((file) => isInFolder(file, path));
  }

  override names(folder: string): string[] {
    const kept = super.names(folder).filter((name) => !this.isRemoved(posix.join(folder, name)));
    const written = this.writtenFiles
      .filter((file) => posix.dirname(file) === (folder || '.'))
      .map((file) => posix.basename(file));
    return [...new Set([...kept, ...written])];
  }

  override collectionFiles(dir: string, dirs: string[]): string[] {
    const innerDirs = dirs.filter((other) => other !== dir && isInFolder(other, dir));
    const kept = super.collectionFiles(dir, dirs).filter((file) => !this.isRemoved(file));
    const written = this.writtenFiles
      .filter((file) => isInFolder(file, dir) && !innerDirs.some((inner) => isInFolder(file, inner)))
      .filter((file) => !SKIPPED_SEGMENT.test(posix.relative(dir, file)));
    return [...new Set([...kept, ...written])];
  }

  private isRemoved(file: string): boolean {
    return this.texts.has(file) && this.texts.get(file) === undefined;
  }
}
