import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  writevSync,
} from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { indexBy } from '../index-by.js';
import { fail } from '../problems/problem.js';

const WRITE_BUFFER_BYTES = 1024 * 1024;
/** Each save adds a file. Beyond this many, the small ones are joined. */
const MAX_FILES = 8;
const OWN_FILE = /^[\da-f-]{36}\.values$/;

/** Where a value lies. */
export interface StoredValue {
  file: string;
  offset: number;
  length: number;
  checksum: number;
  /** Until it is written; for good, in a cache that can't be. */
  bytes?: Uint8Array;
}

/**
 * Values on disk, end to end in a few files, since a file each would cost more than most of them do. A file is
 * only added to, by one process, and is held open: so another build, or deleting the cache, takes nothing from this one.
 */
export class ValueStore {
  isDamaged = false;
  private readonly files = new Map<string, { handle: number; size: number }>();
  private writing?: string;
  private waiting: StoredValue[] = [];
  private waitingBytes = 0;

  constructor(private readonly folder: string) {}

  /** Whether the file is still there, with the size that it had. */
  open(file: string, size: number): boolean {
    try {
      const handle = openSync(join(this.folder, file), 'r');
      this.files.set(file, { handle, size });
      return fstatSync(handle).size === size;
    } catch {
      return false;
    }
  }

  put(bytes: Uint8Array, stored: Partial<StoredValue> = {}): StoredValue {
    const whole = Object.assign(stored, {
      file: '',
      offset: 0,
      length: bytes.length,
      checksum: crc32(bytes),
      bytes,
    });
    this.waiting.push(whole);
    if ((this.waitingBytes += bytes.length) > WRITE_BUFFER_BYTES) this.flush();
    return whole;
  }

  read({ file, offset, length, checksum, bytes }: StoredValue): Uint8Array {
    if (bytes) return bytes;
    const buffer = Buffer.allocUnsafe(length);
    const open = this.files.get(file);
    if (open && readSync(open.handle, buffer, 0, length, offset) === length && crc32(buffer) === checksum)
      return buffer;
    this.isDamaged = true;
    return fail({}, 'The cache is damaged.', 'Build again.');
  }

  /** Drops all but these values, and gives the size of each file that is left. */
  keepOnly(values: StoredValue[]): Record<string, number> {
    this.flush();
    this.writing = undefined;
    const byFile = indexBy(values, ({ file }) => [file]);
    const used = (file: string): number =>
      (byFile.get(file) ?? []).reduce((sum, { length }) => sum + length, 0);
    const worthKeeping = [...this.files]
      .filter(([file, { size }]) => used(file) * 2 > size && existsSync(join(this.folder, file)))
      .sort(([, a], [, b]) => b.size - a.size);
    const kept = new Map(
      worthKeeping.length > MAX_FILES ? worthKeeping.slice(0, MAX_FILES / 2) : worthKeeping,
    );
    for (const [file, { handle }] of [...this.files].filter(([name]) => !kept.has(name))) {
      for (const stored of byFile.get(file) ?? []) this.put(this.read(stored), stored);
      this.files.delete(file);
      closeSync(handle);
    }
    this.flush();
    this.writing = undefined;
    return Object.fromEntries([...this.files].map(([file, { size }]) => [file, size]));
  }

  /** Those that `keepOnly` gave up, and what killed builds left. */
  removeOtherFiles(): void {
    for (const file of readdirSync(this.folder))
      if (OWN_FILE.test(file) && !this.files.has(file)) rmSync(join(this.folder, file), { force: true });
  }

  close(): void {
    for (const { handle } of this.files.values()) closeSync(handle);
    this.files.clear();
  }

  private flush(): void {
    const { waiting, waitingBytes } = this;
    this.waiting = [];
    this.waitingBytes = 0;
    if (waiting.length === 0) return;
    try {
      const file = (this.writing ??= `${randomUUID()}.values`);
      if (!this.files.has(file)) mkdirSync(this.folder, { recursive: true });
      const open = this.files.get(file) ?? { handle: openSync(join(this.folder, file), 'w+'), size: 0 };
      this.files.set(file, open);
      if (
        writevSync(
          open.handle,
          waiting.flatMap(({ bytes }) => bytes ?? []),
          open.size,
        ) < waitingBytes
      )
        return;
      for (const stored of waiting) {
        Object.assign(stored, { file, offset: open.size, bytes: undefined });
        open.size += stored.length;
      }
    } catch {
      // A cache that can't be written only makes the next build slower.
    }
  }
}
