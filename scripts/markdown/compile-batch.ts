import { setImmediate as breathe } from 'node:timers/promises';
import type { Config } from '../config/config.js';
import { runConfigCode } from '../config/run-config-code.js';
import { DISK } from '../disk/file-system.js';
import type { Progress } from '../engine/progress.js';
import { MAX_THREADS, type Threads } from '../engine/threads.js';
import type { Source } from '../sources/source.js';
import type { CompileOptions } from './compile.js';

/** A thread takes about as long to start as this much Markdown takes to compile. */
const BYTES_WORTH_A_THREAD = 1_000_000;
const POSTS_A_BREATH = 16;

export interface CompileJob extends CompileOptions {
  /** The largest first. */
  sources: Source[];
  /** In shared memory, so that no thread waits to be handed more: how many are taken, and how many of the largest. */
  counters: Int32Array;
}

/**
 * Compiles files that no thread has taken, until there is none. The main thread starts at the smallest and the
 * others at the largest, so that each has less code to warm up.
 * @param report is given on the main thread alone.
 * @returns packed results, by the index of their source.
 */
async function compileFromQueue(
  { sources, counters, ...site }: CompileJob,
  report?: (taken: number) => void,
): Promise<Map<number, Uint8Array>> {
  const compile = (await import('./compile.js')).createCompiler(site);
  const done = new Map<number, Uint8Array>();
  for (let taken; (taken = Atomics.add(counters, 0, 1)) < sources.length;) {
    const index = report ? sources.length - 1 - done.size : Atomics.add(counters, 1, 1);
    done.set(index, await compile(sources[index] as Source));
    if (!report || done.size % POSTS_A_BREATH !== 1) continue;
    report(taken);
    await breathe();
  }
  return done;
}

/** Functions can't be sent to a thread, so it gets the config's hooks by running its code. */
export async function compileOnThread(job: Omit<CompileJob, 'fileSystem'>): Promise<Map<number, Uint8Array>> {
  const { config } = job;
  const { plugins = [], markdown } = (
    config.hookCode ? await runConfigCode(config.hookCode) : {}
  ) as Partial<Config>;
  const engine = markdown?.engine ?? config.markdown.engine;
  return compileFromQueue({
    ...job,
    fileSystem: DISK,
    config: { ...config, plugins, markdown: { ...config.markdown, engine } },
  });
}

/** Nothing for a config with a function among the owner's own values. */
function withoutHooks(config: Config): Config | undefined {
  const engine = typeof config.markdown.engine === 'string' ? config.markdown.engine : 'commonmark';
  try {
    return structuredClone({ ...config, plugins: [], markdown: { ...config.markdown, engine } });
  } catch {
    return undefined;
  }
}

/** Compiles on this thread and as many others as are worth starting. */
export async function compileBatch(
  wanted: Source[],
  site: CompileOptions,
  threads: Threads,
  progress: Progress,
): Promise<Uint8Array[]> {
  const { root, fileSystem, drafts } = site;
  const sizeOf = ({ file }: Source): number => {
    try {
      return fileSystem.stat(`${root}/${file}`)?.size ?? 0;
    } catch {
      // Compiling the file reports what is wrong with it.
      return 0;
    }
  };
  const sizes = new Map(wanted.map((source) => [source, sizeOf(source)]));
  // Other threads can read only the disk.
  const isAllOnDisk = wanted.every(({ file }) => fileSystem.isOnDisk(`${root}/${file}`));
  const sources = wanted.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  const job = { ...site, sources, counters: new Int32Array(new SharedArrayBuffer(8)) };
  const bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  const helpers = Math.min(MAX_THREADS - 1, Math.floor(bytes / BYTES_WORTH_A_THREAD));
  const config = helpers > 0 && isAllOnDisk ? withoutHooks(site.config) : undefined;
  const report = (taken: number): void => {
    if (isAllOnDisk) progress('Reading posts', taken, sources.length);
  };
  const parts = await Promise.all([
    ...(config
      ? Array.from({ length: helpers }, () =>
          threads.run<typeof compileOnThread>('compileOnThread', {
            root,
            drafts,
            config,
            sources,
            counters: job.counters,
          }),
        )
      : []),
    compileFromQueue(job, report),
  ]);
  report(sources.length);
  const results = new Map(
    parts.flatMap((part) => [...part].map(([index, packed]) => [sources[index], packed] as const)),
  );
  return wanted.map((source) => results.get(source) as Uint8Array);
}
