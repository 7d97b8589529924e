import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { codeStamp } from '../disk/installation.js';
import type { Problem } from '../problems/problem.js';
import { Trace } from './trace.js';
import type { ValueStore } from './value-store.js';

const FILE = 'traces';

type Row = [
  name: string,
  key: string,
  hash: string,
  changedAt: number,
  checkedAt: number,
  dependencies: number[],
  flags: number,
  stored: [file: number, offset: number, length: number, checksum: number] | 0,
  problems: Problem[],
  stamp: string | null,
];

interface Saved {
  revision: number;
  /** The sizes of the values' files. */
  files: Record<string, number>;
  rows: Row[];
}

const VOLATILE = 1;
const INPUT = 2;

/** So that damage reads as an empty cache, and no result outlives the code that made it. */
const sealOf = (json: Uint8Array): string => `${codeStamp()} ${crc32(json)}`;

export function loadTraces(folder: string, store: ValueStore): { revision: number; traces: Trace[] } {
  let saved: Saved;
  try {
    const bytes = readFileSync(join(folder, FILE));
    const json = bytes.subarray(bytes.indexOf(10) + 1);
    if (bytes.toString('utf8', 0, bytes.indexOf(10)) !== sealOf(json)) return { revision: 0, traces: [] };
    saved = JSON.parse(json.toString()) as Saved;
  } catch {
    return { revision: 0, traces: [] };
  }
  const files = Object.entries(saved.files).map(([file, size]) =>
    store.open(file, size) ? file : undefined,
  );
  const traces = saved.rows.map((row) => new Trace(row[0], row[1]));
  saved.rows.forEach(
    ([, , hash, changedAt, checkedAt, dependencies, flags, stored, problems, stamp], index) => {
      const trace = traces[index] as Trace;
      const file = stored && files[stored[0]];
      trace.hash = hash;
      trace.changedAt = changedAt;
      trace.checkedAt = checkedAt;
      trace.dependencies = dependencies.map((index) => traces[index] as Trace);
      trace.problems = problems;
      trace.isVolatile = (flags & VOLATILE) > 0;
      trace.isInput = (flags & INPUT) > 0;
      trace.stamp = stamp ?? undefined;
      if (stored && file) trace.stored = { file, offset: stored[1], length: stored[2], checksum: stored[3] };
    },
  );
  return { revision: saved.revision, traces };
}

/** @param traces with all that they read. */
export function saveTraces(folder: string, store: ValueStore, revision: number, traces: Trace[]): void {
  try {
    const files = store.keepOnly(traces.flatMap(({ stored }) => stored ?? []));
    const names = Object.keys(files);
    const numbers = new Map(traces.map((trace, index) => [trace, index]));
    const rows = traces.map(
      ({
        name,
        key,
        hash,
        changedAt,
        checkedAt,
        dependencies,
        isVolatile,
        isInput,
        stored,
        problems,
        stamp,
      }): Row => [
        name,
        key,
        hash,
        changedAt,
        checkedAt,
        Array.from(dependencies, (dependency) => numbers.get(dependency) as number),
        (isVolatile ? VOLATILE : 0) | (isInput ? INPUT : 0),
        stored ? [names.indexOf(stored.file), stored.offset, stored.length, stored.checksum] : 0,
        problems,
        stamp ?? null,
      ],
    );
    const json = Buffer.from(JSON.stringify({ revision, files, rows } satisfies Saved));
    const draft = join(folder, `${randomUUID()}.values`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, Buffer.concat([Buffer.from(`${sealOf(json)}\n`), json]));
    renameSync(draft, join(folder, FILE));
    store.removeOtherFiles();
  } catch {
    // A cache that can't be written only makes the next build slower.
  }
}
