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
/** Each save adds a file. Beyond this many, the small ones are merged. */
const MAX_FILES = 8;
const VALUE_FILE_NAME = /^[\da-f-]{36}\.values$/;

/** Where a value is on disk. */
export interface StoredValue {
  file: string;
  offset: number;
  length: number;
  checksum: number;
  /** The value is kept here until it is written. If the cache can't be written, it stays here. */
  bytes?: Uint8Array;
}

interface OpenFile {
  handle: number;
  size: number;
}

/**
 * Stores values end to end in a few files, because a file for each would cost more than computing most of them. A file
 * is only appended to, by one process, and is held open. So neither another build nor deleting the cache can take a
 * value away from a running build.
 */
export class ValueStore {
  isDamaged = false;
  private readonly files = new Map<string, OpenFile>();
  /** The file that new values are appended to. */
  private currentFile?: string;
  private pending: StoredValue[] = [];
  private pendingBytes = 0;

  constructor(private readonly folder: string) {}

  /** Opens a value file. Returns false if it is missing, or no longer has this size. */
  open(file: string, size: number): boolean {
    try {
      const handle = openSync(join(this.folder, file), 'r');
      this.files.set(file, { handle, size });
      return fstatSync(handle).size === size;
    } catch {
      return false;
    }
  }

  put(bytes: Uint8Array): StoredValue {
    const stored = { file: '', offset: 0, length: bytes.length, checksum: crc32(bytes), bytes };
    this.enqueue(stored);
    return stored;
  }

  read({ file, offset, length, checksum, bytes }: StoredValue): Uint8Array {
    if (bytes) return bytes;
    const buffer = Buffer.allocUnsafe(length);
    const openFile = this.files.get(file);
    const isComplete =
      openFile !== undefined && readSync(openFile.handle, buffer, 0, length, offset) === length;
    if (isComplete && crc32(buffer) === checksum) return buffer;
    this.isDamaged = true;
    return fail({}, 'The cache is damaged.', 'Build again.');
  }

  /** Drops all but these values, and returns the size of each file that is left. */
  keepOnly(values: StoredValue[]): Record<string, number> {
    this.finishCurrentFile();
    const valuesByFile = indexBy(values, ({ file }) => [file]);
    const keptFiles = this.chooseFilesToKeep(valuesByFile);
    for (const [file, { handle }] of [...this.files]) {
      if (keptFiles.includes(file)) continue;
      for (const stored of valuesByFile.get(file) ?? []) this.relocate(stored);
      this.files.delete(file);
      closeSync(handle);
    }
    this.finishCurrentFile();
    return Object.fromEntries([...this.files].map(([file, { size }]) => [file, size]));
  }

  /** Deletes the files that `keepOnly` has dropped, and those that killed builds have left behind. */
  removeOtherFiles(): void {
    for (const file of readdirSync(this.folder)) {
      if (VALUE_FILE_NAME.test(file) && !this.files.has(file))
        rmSync(join(this.folder, file), { force: true });
    }
  }

  close(): void {
    for (const { handle } of this.files.values()) closeSync(handle);
    this.files.clear();
  }

  /** A file is kept if more than half of it is still used. If there are too many of those, only the largest are. */
  private chooseFilesToKeep(valuesByFile: Map<string, StoredValue[]>): string[] {
    const usedBytes = (file: string): number =>
      (valuesByFile.get(file) ?? []).reduce((sum, { length }) => sum + length, 0);
    const mostlyUsed = [...this.files]
      .filter(([file, { size }]) => usedBytes(file) * 2 > size && existsSync(join(this.folder, file)))
      .sort(([, a], [, b]) => b.size - a.size)
      .map(([file]) => file);
    return mostlyUsed.length > MAX_FILES ? mostlyUsed.slice(0, MAX_FILES / 2) : mostlyUsed;
  }

  /** Copies a value to the current file. The object is updated in place, because a trace refers to it. */
  private relocate(stored: StoredValue): void {
    stored.bytes = this.read(stored);
    stored.file = '';
    stored.offset = 0;
    this.enqueue(stored);
  }

  private enqueue(stored: StoredValue): void {
    this.pending.push(stored);
    this.pendingBytes += stored.length;
    if (this.pendingBytes > WRITE_BUFFER_BYTES) this.flush();
  }

  private finishCurrentFile(): void {
    this.flush();
    this.currentFile = undefined;
  }

  private openForWriting(file: string): OpenFile {
    let openFile = this.files.get(file);
    if (!openFile) {
      mkdirSync(this.folder, { recursive: true });
      openFile = { handle: openSync(join(this.folder, file), 'w+'), size: 0 };
      this.files.set(file, openFile);
    }
    return openFile;
  }

  private flush(): void {
    const { pending, pendingBytes } = this;
    this.pending = [];
    this.pendingBytes = 0;
    if (pending.length === 0) return;
    try {
      this.currentFile ??= `${randomUUID()}.values`;
      const openFile = this.openForWriting(this.currentFile);
      const buffers = pending.flatMap(({ bytes }) => bytes ?? []);
      const writtenBytes = writevSync(openFile.handle, buffers, openFile.size);
      if (writtenBytes < pendingBytes) return;
      for (const stored of pending) {
        stored.file = this.currentFile;
        stored.offset = openFile.size;
        stored.bytes = undefined;
        openFile.size += stored.length;
      }
    } catch {
      // A cache that can't be written only makes the next build slower.
    }
  }
}
