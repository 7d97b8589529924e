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

const PICTURE_ENDINGS = 'jpe?g|jfif|png|gif|webp|avif|svg|tiff?|hei[cf]';
const SOUND_AND_VIDEO_ENDINGS = 'mp3|m4a|aac|og[agv]|opus|wav|flac|mp4|webm|mov|vtt';
export const MEDIA_ENDING = new RegExp(String.raw`\.(?:${PICTURE_ENDINGS}|${SOUND_AND_VIDEO_ENDINGS})$`, 'i');

/** A segment that starts with a dot, is `node_modules`, or is empty. */
const UNSAFE_SEGMENT = String.raw`(?:^|\/)(?:\.|node_modules\/|\/|$)`;
const BACKSLASH_OR_CONTROL = String.raw`[\\\p{Cc}]`;
const DRIVE_LETTER = '^[a-z]:';
/** Matches hidden paths, and those that Windows would read as another path. */
const UNSAFE_PATH = new RegExp(`${UNSAFE_SEGMENT}|${BACKSLASH_OR_CONTROL}|${DRIVE_LETTER}`, 'iu');

/**
 * Reads and writes the only files that the editor may touch: Markdown and media in the collections' folders. Each
 * `file` is a path from the site's root.
 */
export class ContentFiles {
  constructor(
    private readonly settings: Pick<Settings, 'root' | 'out' | 'cache'>,
    readonly config: Config,
  ) {}

  get root(): string {
    return this.settings.root;
  }

  /** The innermost collection whose folder contains the file. */
  collectionOf(file: string): Collection | undefined {
    const isInFolder = (dir: string): boolean => dir === '.' || file.startsWith(`${dir}/`);
    const [collection] = this.config.collections
      .filter(({ dir }) => isInFolder(dir))
      .sort((a, b) => b.dir.length - a.dir.length);
    const isOutsideContent = collection?.dir === '.' && [this.config.publicDir, 'dist'].some(isInFolder);
    return isOutsideContent || UNSAFE_PATH.test(file) ? undefined : collection;
  }

  /**
   * The file's absolute path, with all symbolic links resolved. It need not exist. Fails if the editor may not touch
   * it.
   */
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
    const isInCollection = this.config.collections.some(({ dir }) => {
      const realDir = realPath(join(root, dir));
      return (
        isInside(realDir, path) &&
        this.collectionOf(posix.join(dir, relativePosix(realDir, path))) !== undefined
      );
    });
    const isBrokenLink = !existsSync(path) && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    if (!isInCollection || isBrokenLink || !isContent(path) || isInside(out, path) || isInside(cache, path))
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

  /** Returns undefined if there is no such file. */
  read(file: string): Buffer | undefined {
    const path = this.markdownPathOf(file);
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size === undefined) return undefined;
    refuseTooLarge(size, file);
    return readFileSync(path);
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

  /**
   * An atomic write renames over the file, which would succeed even if the file is read-only. So that is checked here.
   */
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
