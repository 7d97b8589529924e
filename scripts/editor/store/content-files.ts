import { accessSync, constants, existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { FileVersion } from '../../../src/model/editor.js';
import type { Collection } from '../../config/collections.js';
import type { Config } from '../../config/config.js';
import { isInside, realPath, relativePosix } from '../../disk/paths.js';
import { hashOf } from '../../disk/hash.js';
import type { Settings } from '../../pipeline/options.js';
import { LIMITS } from '../../problems/limits.js';
import { fail, quote } from '../../problems/problem.js';
import { decodeText } from '../../sources/decode.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { writeAtomically } from './atomic-write.js';

export const MEDIA_ENDING =
  /\.(?:jpe?g|jfif|png|gif|webp|avif|svg|tiff?|hei[cf]|mp3|m4a|aac|og[agv]|opus|wav|flac|mp4|webm|mov|vtt)$/i;

/** Dot names, and what Windows would read as another path. */
const ODD_PATH = /(?:^|\/)(?:\.|node_modules\/|\/|$)|[\\\p{Cc}]|^[a-z]:/iu;

/** The only files that the editor touches: Markdown and media in the collections' folders. Paths are from the root. */
export class ContentFiles {
  constructor(
    private readonly settings: Pick<Settings, 'root' | 'out' | 'cache'>,
    readonly config: Config,
  ) {}

  get root(): string {
    return this.settings.root;
  }

  /** The innermost one. */
  collectionOf(file: string): Collection | undefined {
    const isIn = (dir: string): boolean => dir === '.' || file.startsWith(`${dir}/`);
    const [collection] = this.config.collections
      .filter(({ dir }) => isIn(dir))
      .sort((a, b) => b.dir.length - a.dir.length);
    const isForeign = collection?.dir === '.' && [this.config.publicDir, 'dist'].some(isIn);
    return isForeign || ODD_PATH.test(file) ? undefined : collection;
  }

  /** Where a file really lies, with all links followed. It need not be there. */
  pathOf(file: string): string {
    const { root, out, cache } = this.settings;
    const isContent = (name: string): boolean => MARKDOWN_ENDING.test(name) || MEDIA_ENDING.test(name);
    if (!this.collectionOf(file) || !isContent(file))
      fail(
        {},
        `${quote(file)} is no Markdown or media in a collection's folder.`,
        'The editor touches nothing else.',
      );
    const path = realPath(join(root, file));
    // The owner may have made a collection's own folder a link.
    const isAtHome = this.config.collections.some(({ dir }) => {
      const home = realPath(join(root, dir));
      return (
        isInside(home, path) && this.collectionOf(posix.join(dir, relativePosix(home, path))) !== undefined
      );
    });
    const isDangling = !existsSync(path) && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    if (!isAtHome || isDangling || !isContent(path) || isInside(out, path) || isInside(cache, path))
      fail(
        { file },
        "This path leads through a link out of the collections' folders.",
        'Put a copy in its place.',
      );
    return path;
  }

  markdownPathOf(file: string): string {
    const path = this.pathOf(file);
    return MARKDOWN_ENDING.test(file) && MARKDOWN_ENDING.test(path)
      ? path
      : fail({ file }, 'This is no Markdown file.', 'Open a post.');
  }

  /** Nothing if there is no such file. */
  read(file: string): Buffer | undefined {
    const path = this.markdownPathOf(file);
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size !== undefined) refuseTooLarge(size, file);
    return size === undefined ? undefined : readFileSync(path);
  }

  textOf(file: string): string {
    return decodeText(
      this.read(file) ?? fail({ file }, 'This file is gone.', 'Look for it in the bin.'),
      file,
      [],
    );
  }

  versionOf(file: string): FileVersion {
    return versionOf(this.read(file), file);
  }

  /** Renaming would replace a file that may not be written. */
  refuseReadOnly(file: string): void {
    const path = this.pathOf(file);
    if (existsSync(path)) accessSync(path, constants.W_OK);
  }

  create(file: string, content: string | Uint8Array): void {
    const path = this.pathOf(file);
    if (existsSync(path))
      fail({ file }, 'This file is there already, and is left as it is.', 'Choose another name.');
    writeAtomically(path, content);
  }
}

export function versionOf(bytes: Buffer | undefined, file: string): FileVersion {
  return bytes ? { text: decodeText(bytes, file, []), hash: hashOf(bytes) } : { text: '', hash: '' };
}

export function refuseTooLarge(size: number, file: string): void {
  if (size > LIMITS.postBytes)
    fail(
      { file },
      `A post can't be larger than ${LIMITS.postBytes / 1024 / 1024} MB.`,
      'Split it, or move embedded data into files beside it.',
    );
}
