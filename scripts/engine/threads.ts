import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { POSTFOLD_ROOT } from '../disk/installation.js';

/** Each thread holds an engine or an app of its own, so more than this cost more than they give. */
export const MAX_THREADS = Math.min(availableParallelism(), 8);

/** So that a thread has work while this one is too busy to hand it more. */
export const JOBS_PER_THREAD = 2;

/** A pool of threads, none of which starts before there is work for it. */
export class Threads {
  private pool?: Promise<Piscina>;

  /** @param name of a function that `pipeline/worker.ts` exports, whose type is `Job`. */
  async run<Job extends (given: never) => unknown>(
    name: string,
    given: Parameters<Job>[0],
  ): Promise<Awaited<ReturnType<Job>>> {
    this.pool ??= import('piscina').then(
      ({ Piscina }) =>
        new Piscina({
          filename: join(POSTFOLD_ROOT, 'lib/node/worker.js'),
          minThreads: 0,
          maxThreads: MAX_THREADS,
          concurrentTasksPerWorker: JOBS_PER_THREAD,
          idleTimeout: 600_000,
          execArgv: [],
          atomics: 'disabled',
          recordTiming: false,
        }),
    );
    return (await (await this.pool).run(given, { name })) as Awaited<ReturnType<Job>>;
  }

  get haveStarted(): boolean {
    return this.pool !== undefined;
  }

  /** Has a thread load what it will need, and does not wait for it. A failure is met again in the real job. */
  warmUp<Job extends (given: never) => unknown>(name: string, given: Parameters<Job>[0]): void {
    this.run(name, given).catch(() => undefined);
  }

  async close(): Promise<void> {
    // Piscina takes an answer that arrives after this for an error.
    await (await this.pool)?.on('error', () => undefined).destroy();
  }
}
