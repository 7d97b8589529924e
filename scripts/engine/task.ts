import type { Problem } from '../problems/problem.js';
import type { Engine } from './engine.js';
import type { Input, Memo, Step } from './step.js';
import { withDependencies, type Result, type Trace } from './trace.js';

/** One run of a step. All that it reads goes through here, so that the engine knows when to run it again. */
export class Task {
  /** They are remembered with the result. */
  readonly problems: Problem[] = [];
  readonly reads = new Set<Trace>();
  isVolatile = false;

  constructor(private readonly engine: Engine) {}

  read<Value>(input: Input<Value>, key = ''): Value {
    return this.engine.look(this.note(input, key)).value as Value;
  }

  async get<Value>(step: Step<Value>, key = ''): Promise<Value> {
    return (await this.engine.resolve(this.note(step, key))).value as Value;
  }

  /** A step for many keys at once. A value that is on disk is read only when it is used. */
  async getAll<Value>(step: Step<Value>, keys: string[]): Promise<Result<Value>[]> {
    const results = keys.map((key) => this.engine.resolve(this.note(step, key)));
    // Most are there already, and a promise for each would cost more than the rest of a small rebuild.
    const awaited = results.filter((result) => result instanceof Promise);
    const arrived = (await allFinished(awaited)).values();
    return results.map((result) =>
      result instanceof Promise ? arrived.next().value : result,
    ) as Result<Value>[];
  }

  /** What `make` gave for this key before, or gives now. */
  async memoize<Value>(kind: Memo<Value>, key: string, make: () => Promise<Value>): Promise<Value> {
    return (await this.engine.remember(this.note(kind, key), kind.codec, make)).value;
  }

  /** Keeps a result in the cache that this run may not need. */
  keepInCache(kind: Memo<unknown>, key: string): void {
    this.note(kind, key);
  }

  /** Those of this run and of all that it has read. */
  allProblems(): Problem[] {
    return [this, ...withDependencies(this.reads).filter(({ problems }) => problems.length > 0)].flatMap(
      ({ problems }) => problems,
    );
  }

  private note({ name }: { name: string }, key: string): Trace {
    const trace = this.engine.traceOf(name, key);
    this.reads.add(trace);
    return trace;
  }
}

/** `Promise.all`, but a failure waits for the others, so that nothing still runs when the next revision starts. */
export async function allFinished<const Promises extends readonly unknown[]>(
  promises: Promises,
): Promise<{ -readonly [Index in keyof Promises]: Awaited<Promises[Index]> }> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
