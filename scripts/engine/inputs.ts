import { HASH_LENGTH, hashOf } from '../disk/hash.js';
import { errorCode } from '../disk/paths.js';
import { reasonOf } from '../problems/problem.js';
import type { Graph } from './graph.js';
import { DEFINITIONS, type Input, type InputValues } from './step.js';
import type { Result, Trace } from './trace.js';

/** Says of an input, by its name and key, that it can't have changed since it was last read. */
export type IsUnchanged = (name: string, key: string) => boolean;

/** A failure is a result too: its hash is the kind of error, and its value throws. */
function failedResult(cause: unknown): Result<never> {
  return {
    hash: errorCode(cause) ?? reasonOf(cause),
    get value(): never {
      throw cause;
    },
  };
}

/** Reads the graph's inputs, each at most once in a revision. */
export class Inputs implements InputValues {
  private isUnchanged?: IsUnchanged;
  /** The last revision that assumed nothing. An input that was last read before it may be out of date. */
  private lastFullRevision = Infinity;

  constructor(private readonly graph: Graph) {}

  startRevision(isUnchanged: IsUnchanged | undefined): void {
    this.isUnchanged = isUnchanged;
    if (!isUnchanged) this.lastFullRevision = this.graph.revision;
  }

  set<Value>({ name }: Input<Value>, value: Value, hash: string): void {
    const trace = this.graph.traceOf(name, '');
    const wasDirty = this.graph.isDirty;
    const isNew = trace.checkedAt === 0;
    this.graph.setResult(trace, { hash, value });
    // No cached step depends on an input that the cache did not have, so there is nothing new to save.
    if (isNew) this.graph.isDirty = wasDirty;
  }

  getInput<Value>({ name }: Input<Value>): Result<Value> | undefined {
    return this.graph.traceOf(name, '').result as Result<Value> | undefined;
  }

  invalidate({ name }: Input<unknown>, key: string): boolean {
    const trace = this.graph.traceOf(name, key);
    const wasReadable = trace.hash.length === HASH_LENGTH;
    const wasRecent = trace.checkedAt >= this.lastFullRevision;
    trace.checkedAt = 0;
    return wasReadable && wasRecent;
  }

  /** The input's result in this revision. */
  read(trace: Trace): Result<unknown> {
    const input = DEFINITIONS.get(trace.name) as Input<unknown>;
    trace.isInput = true;
    if (trace.result && (!input.read || this.isUpToDate(trace))) return trace.result;
    try {
      if (!input.read) throw new Error(`The input "${trace.name}" was not set.`);
      const reading = input.read(trace.key, this, { hash: trace.hash, stamp: trace.stamp });
      if (reading.stamp !== trace.stamp) this.graph.isDirty = true;
      trace.stamp = reading.stamp;
      const hash = reading.hash ?? hashOf(JSON.stringify([reading.value]));
      return this.graph.setResult(trace, { hash, value: reading.value });
    } catch (cause) {
      trace.stamp = undefined;
      return this.graph.setResult(trace, failedResult(cause));
    }
  }

  private isUpToDate({ name, key, checkedAt }: Trace): boolean {
    if (checkedAt === this.graph.revision) return true;
    return checkedAt >= this.lastFullRevision && this.isUnchanged?.(name, key) === true;
  }
}
