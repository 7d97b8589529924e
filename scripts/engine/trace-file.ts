import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { codeStamp } from '../disk/installation.js';
import type { Problem } from '../problems/problem.js';
import { Trace } from './trace.js';
import type { ValueStore } from './value-store.js';

const TRACE_FILE = 'traces';

/** A trace as it is saved. Traces and value files are referred to by their positions in `SavedTraces`. */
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

interface SavedTraces {
  revision: number;
  /** The size of each value file, by its name. */
  files: Record<string, number>;
  rows: Row[];
}

const VOLATILE_FLAG = 1;
const INPUT_FLAG = 2;

/** The file's first line. If the file is damaged or other code wrote it, this differs, and the cache counts as empty. */
const createHeader = (json: Uint8Array): string => `${codeStamp()} ${crc32(json)}`;

function readTraceFile(folder: string): SavedTraces | undefined {
  try {
    const bytes = readFileSync(join(folder, TRACE_FILE));
    const headerEnd = bytes.indexOf('\n');
    const json = bytes.subarray(headerEnd + 1);
    if (bytes.toString('utf8', 0, headerEnd) !== createHeader(json)) return undefined;
    return JSON.parse(json.toString()) as SavedTraces;
  } catch {
    return undefined;
  }
}

function writeTraceFile(folder: string, saved: SavedTraces): void {
  const json = Buffer.from(JSON.stringify(saved));
  // It is named like a value file, so that the store removes it later if this process is killed.
  const temporaryFile = join(folder, `${randomUUID()}.values`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(temporaryFile, Buffer.concat([Buffer.from(`${createHeader(json)}\n`), json]));
  renameSync(temporaryFile, join(folder, TRACE_FILE));
}

/** @param valueFiles has undefined in the place of each file that is missing or damaged. */
function restoreTrace(trace: Trace, row: Row, traces: Trace[], valueFiles: (string | undefined)[]): void {
  const [, , hash, changedAt, checkedAt, dependencies, flags, stored, problems, stamp] = row;
  trace.hash = hash;
  trace.changedAt = changedAt;
  trace.checkedAt = checkedAt;
  trace.dependencies = dependencies.map((index) => traces[index] as Trace);
  trace.problems = problems;
  trace.isVolatile = (flags & VOLATILE_FLAG) > 0;
  trace.isInput = (flags & INPUT_FLAG) > 0;
  trace.stamp = stamp ?? undefined;
  if (!stored) return;
  const [fileIndex, offset, length, checksum] = stored;
  const file = valueFiles[fileIndex];
  if (file) trace.stored = { file, offset, length, checksum };
}

function toRow(trace: Trace, positions: Map<Trace, number>, valueFiles: string[]): Row {
  const { stored } = trace;
  return [
    trace.name,
    trace.key,
    trace.hash,
    trace.changedAt,
    trace.checkedAt,
    Array.from(trace.dependencies, (dependency) => positions.get(dependency) as number),
    (trace.isVolatile ? VOLATILE_FLAG : 0) | (trace.isInput ? INPUT_FLAG : 0),
    stored ? [valueFiles.indexOf(stored.file), stored.offset, stored.length, stored.checksum] : 0,
    trace.problems,
    trace.stamp ?? null,
  ];
}

export function loadTraces(folder: string, store: ValueStore): { revision: number; traces: Trace[] } {
  const saved = readTraceFile(folder);
  if (!saved) return { revision: 0, traces: [] };
  const valueFiles = Object.entries(saved.files).map(([file, size]) =>
    store.open(file, size) ? file : undefined,
  );
  const traces = saved.rows.map(([name, key]) => new Trace(name, key));
  saved.rows.forEach((row, index) => {
    restoreTrace(traces[index] as Trace, row, traces, valueFiles);
  });
  return { revision: saved.revision, traces };
}

/** @param traces must include every trace that any of them depends on. */
export function saveTraces(folder: string, store: ValueStore, revision: number, traces: Trace[]): void {
  try {
    const files = store.keepOnly(traces.flatMap(({ stored }) => stored ?? []));
    const valueFiles = Object.keys(files);
    const positions = new Map(traces.map((trace, index) => [trace, index]));
    const rows = traces.map((trace) => toRow(trace, positions, valueFiles));
    writeTraceFile(folder, { revision, files, rows });
    store.removeOtherFiles();
  } catch {
    // A cache that can't be written only makes the next build slower.
  }
}
