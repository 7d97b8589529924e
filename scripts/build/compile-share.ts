import { setImmediate as breathe } from 'node:timers/promises';
import type { Config } from '../config/config.js';
import type { Source } from '../content/find-sources.js';
import type { Session } from './session.js';
import { CORES } from './workers.js';

/** A thread takes about as long to start as this much Markdown takes to compile. */
const BYTES_WORTH_A_THREAD = 1_000_000;
const POSTS_A_BREATH = 16;

export interface CompileJob {
  root: string;
  drafts: boolean;
  sources: Source[];
  /** How many of the sources some thread has taken. Its memory is shared, so no thread waits to be handed more. */
  taken: Int32Array;
}

/** Packed results, by the index of their source. */
export type Share = Map<number, Uint8Array>;

/** Compiles the next file that no thread has taken, until there is none. */
export async function compileShare(
  { root, drafts, sources, taken }: CompileJob,
  config: Config,
  report?: (done: number) => void,
): Promise<Share> {
  const compile = (await import('../markdown/compile.js')).compilerFor(root, config, drafts);
  const share: Share = new Map();
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const source = sources[index];
    if (!source) return share;
    share.set(index, await compile(source));
    if (!report || share.size % POSTS_A_BREATH !== 1) continue;
    report(index);
    await breathe();
  }
}

/** Compiles on this thread and as many others as are worth starting. The results are in the order of the files. */
export async function compileOnAllCores(
  files: { source: Source; size: number }[],
  config: Config,
  { root, cache, drafts, workers, progress }: Session,
): Promise<Uint8Array[]> {
  if (files.length === 0) return [];
  // The largest first, so that the threads end together.
  const queue = files.map((file, place) => ({ ...file, place })).sort((a, b) => b.size - a.size);
  const job = { root, drafts, sources: queue.map(({ source }) => source), taken: new Int32Array(new SharedArrayBuffer(4)) };
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  const threads = Math.min(CORES - 1, Math.floor(bytes / BYTES_WORTH_A_THREAD));
  const shares = await Promise.all([
    ...Array.from({ length: threads }, () => workers.run('compile', { ...job, cache, configHash: config.hash })),
    compileShare(job, config, (done) => {
      progress('Reading posts', done, files.length);
    }),
  ]);
  progress('Reading posts', files.length, files.length);
  const results: Uint8Array[] = [];
  queue.forEach(({ place }, index) => {
    for (const share of shares) results[place] ??= share.get(index) as Uint8Array;
  });
  return results;
}
