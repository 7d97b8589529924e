import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Config } from '../config/config.js';
import { runConfigCode } from '../config/run-config-code.js';
import { DISK } from '../disk/file-system.js';
import type { Progress } from '../engine/progress.js';
import { MAX_THREADS, type Threads } from '../engine/threads.js';
import type { Source } from '../sources/source.js';
import type { CompileOptions } from './compile.js';

/** A thread takes about as long to start as this much Markdown takes to compile. */
const BYTES_PER_THREAD = 1_000_000;
const POSTS_PER_REPORT = 16;

/** The index in `counters` of the number of sources that any thread has taken. */
const TAKEN = 0;
/** The index in `counters` of the number of sources that worker threads have taken. */
const TAKEN_BY_WORKERS = 1;

export interface CompileJob extends CompileOptions {
  /** Sorted by size, with the largest first. */
  sources: Source[];
  /** These are in shared memory, so that no thread waits to be handed more sources. */
  counters: Int32Array;
}

/** Compiled files as `pack` encodes them, by the index of their source. */
type PackedFiles = Map<number, Uint8Array>;

/**
 * Compiles files that no thread has taken, until none is left. The main thread starts at the smallest and the
 * workers at the largest, so that each has less code to warm up.
 * @param reportProgress is passed on the main thread only.
 */
async function compileFromQueue(
  { sources, counters, ...options }: CompileJob,
  reportProgress?: (takenCount: number) => void,
): Promise<PackedFiles> {
  const { createCompiler } = await import('./compile.js');
  const compile = createCompiler(options);
  const isMainThread = reportProgress !== undefined;
  const results: PackedFiles = new Map();
  for (;;) {
    const takenCount = Atomics.add(counters, TAKEN, 1);
    if (takenCount >= sources.length) return results;
    const index = isMainThread
      ? sources.length - 1 - results.size
      : Atomics.add(counters, TAKEN_BY_WORKERS, 1);
    results.set(index, await compile(sources[index] as Source));
    if (isMainThread && results.size % POSTS_PER_REPORT === 1) {
      reportProgress(takenCount);
      await yieldToEventLoop();
    }
  }
}

/** Functions can't be sent to a thread, so the thread gets the config's hooks by running the config's code. */
export async function compileOnThread(job: Omit<CompileJob, 'fileSystem'>): Promise<PackedFiles> {
  const { config } = job;
  const hooks = config.hookCode ? await runConfigCode(config.hookCode) : {};
  const { plugins = [], markdown } = hooks as Partial<Config>;
  const engine = markdown?.engine ?? config.markdown.engine;
  return compileFromQueue({
    ...job,
    fileSystem: DISK,
    config: { ...config, plugins, markdown: { ...config.markdown, engine } },
  });
}

/** Copies the config for a thread. Returns undefined if one of the owner's own values is a function. */
function withoutHooks(config: Config): Config | undefined {
  const engine = typeof config.markdown.engine === 'string' ? config.markdown.engine : 'commonmark';
  try {
    return structuredClone({ ...config, plugins: [], markdown: { ...config.markdown, engine } });
  } catch {
    return undefined;
  }
}

function fileSize({ file }: Source, { root, fileSystem }: CompileOptions): number {
  try {
    return fileSystem.stat(`${root}/${file}`)?.size ?? 0;
  } catch {
    // Compiling the file reports what is wrong with it.
    return 0;
  }
}

function startWorkers(job: CompileJob, totalBytes: number, threads: Threads): Promise<PackedFiles>[] {
  const workerCount = Math.min(MAX_THREADS - 1, Math.floor(totalBytes / BYTES_PER_THREAD));
  const config = workerCount > 0 ? withoutHooks(job.config) : undefined;
  if (!config) return [];
  const { root, drafts, sources, counters } = job;
  return Array.from({ length: workerCount }, () =>
    threads.run<typeof compileOnThread>('compileOnThread', { root, drafts, config, sources, counters }),
  );
}

/** Compiles on this thread and on as many others as are worth starting. The results are in the order of `sources`. */
export async function compileBatch(
  sources: Source[],
  options: CompileOptions,
  threads: Threads,
  progress: Progress,
): Promise<Uint8Array[]> {
  const sizes = new Map(sources.map((source) => [source, fileSize(source, options)]));
  const totalBytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  const largestFirst = sources.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  const counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const job = { ...options, sources: largestFirst, counters };

  // Other threads can read only the disk.
  const isAllOnDisk = sources.every(({ file }) => options.fileSystem.isOnDisk(`${options.root}/${file}`));
  const workers = isAllOnDisk ? startWorkers(job, totalBytes, threads) : [];
  const reportProgress = (takenCount: number): void => {
    if (isAllOnDisk) progress('Reading posts', takenCount, sources.length);
  };
  const resultsByThread = await Promise.all([...workers, compileFromQueue(job, reportProgress)]);
  reportProgress(sources.length);

  const packedBySource = new Map<Source, Uint8Array>();
  for (const results of resultsByThread) {
    for (const [index, packed] of results) packedBySource.set(largestFirst[index] as Source, packed);
  }
  return sources.map((source) => packedBySource.get(source) as Uint8Array);
}
