import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { POSTFOLD_ROOT } from '../disk/installation.js';

/** Each thread holds a Markdown parser or an app of its own, so more threads than this cost more than they save. */
export const MAX_THREADS = Math.min(availableParallelism(), 8);

/** A spare job keeps a thread working while the main thread is too busy to send it more. */
export const JOBS_PER_THREAD = 2;

async function createPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: join(POSTFOLD_ROOT, 'bin/thread.cjs'),
    minThreads: 0,
    maxThreads: MAX_THREADS,
    concurrentTasksPerWorker: JOBS_PER_THREAD,
    idleTimeout: 600_000,
    execArgv: [],
    atomics: 'disabled',
    recordTiming: false,
  });
}

/** A pool of threads, none of which starts before there is work for it. */
export class Threads {
  private pool?: Promise<Piscina>;

  /** @param name is the name of a function that `pipeline/worker.ts` exports, whose type is `Job`. */
  async run<Job extends (argument: never) => unknown>(
    name: string,
    argument: Parameters<Job>[0],
  ): Promise<Awaited<ReturnType<Job>>> {
    this.pool ??= createPool();
    const pool = await this.pool;
    return (await pool.run({ name, argument })) as Awaited<ReturnType<Job>>;
  }

  get haveStarted(): boolean {
    return this.pool !== undefined;
  }

  /** Makes a thread load what it will need, without waiting. Errors are ignored, as the real job will report them. */
  warmUp<Job extends (argument: never) => unknown>(name: string, argument: Parameters<Job>[0]): void {
    this.run(name, argument).catch(() => undefined);
  }

  async close(): Promise<void> {
    const pool = await this.pool;
    // Piscina reports an error for a result that arrives after the pool is destroyed.
    pool?.on('error', () => undefined);
    await pool?.destroy();
  }
}
