import { lstatSync } from 'node:fs';
import { join, posix } from 'node:path';

const MAX_NAME_BYTES = 120;
const SHORTENED_STEM_BYTES = 100;
const MAX_EXTENSION_LENGTH = 10;

const FORBIDDEN_CHARACTERS = /[<>:"\\|?*#\p{Cc}]+/gu;
/** A build skips a name that starts with `_` or a dot, and Windows drops a final dot or space. */
const FORBIDDEN_ENDS = /^[_.\s]+|[.\s]+$/g;
const RESERVED_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d|node_modules)(?=\.|$)/i;

/** The `.de` of `post.de.md` counts as a part of the ending, so that a number goes before it. */
const LANGUAGE_SUFFIX = String.raw`\.[a-z]{2}(?:-\w+)?(?=\.md$)`;
const STEM_AND_ENDING = new RegExp(String.raw`^(.*?)((?:${LANGUAGE_SUFFIX})?\.\w+)?$`, 's');

function shorten(name: string): string {
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  const { name: stem, ext } = posix.parse(name);
  const start = Buffer.from(stem).subarray(0, SHORTENED_STEM_BYTES).toString();
  // A cut in the middle of a character leaves a replacement character.
  return start.replace(/\ufffd+$/, '') + ext.slice(0, MAX_EXTENSION_LENGTH);
}

function toSafeName(name: string): string {
  return shorten(
    name.replace(FORBIDDEN_CHARACTERS, '-').replace(FORBIDDEN_ENDS, '').replace(RESERVED_NAME, '$&-'),
  );
}

/** Changes a path so that Postfold reads it and every disk can hold it. */
export function toSafePath(path: string): string {
  return path.normalize('NFC').split('/').map(toSafeName).filter(Boolean).join('/');
}

/** Hands out paths in the site. It never gives a path twice, nor the path of a different file that exists. */
export class FileNames {
  private readonly reserved = new Set<string>();

  constructor(private readonly root: string) {}

  /**
   * Gives the preferred path, with a number added if that path is taken.
   * @param canReuse tells whether an existing file is the one that would be written.
   */
  reserve(preferred: string, canReuse: (absolute: string) => boolean = () => false): string {
    const [, stem = '', ending = ''] = STEM_AND_ENDING.exec(preferred) ?? [];
    for (let number = 1; ; number++) {
      const path = number === 1 ? preferred : `${stem}-${number}${ending}`;
      if (this.reserved.has(path.toLowerCase())) continue;
      const absolute = join(this.root, path);
      if (pathExists(absolute) && !canReuse(absolute)) continue;
      this.reserved.add(path.toLowerCase());
      return path;
    }
  }
}

/** Unlike `existsSync`, this is also true for a symbolic link that leads nowhere. */
export function pathExists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
