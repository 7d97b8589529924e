import { hashOf } from '../disk/hash.js';
import type { Problem } from '../problems/problem.js';
import type { StoredValue } from './value-store.js';

export interface Result<Value> {
  readonly hash: string;
  readonly value: Value;
}

/** A result that is decoded when it is first used. */
export class StoredResult<Value> implements Result<Value> {
  private decoded?: Value;

  constructor(
    readonly hash: string,
    private readonly decode: () => Value,
  ) {}

  get value(): Value {
    this.decoded ??= this.decode();
    return this.decoded;
  }
}

/** A node of the dependency graph: what the engine knows of one step or input under one key. */
export class Trace {
  /** The hash of its value. */
  hash = '';
  /** The revision in which its value last changed. */
  changedAt = 0;
  /** The last revision in which its value was known to be up to date. */
  checkedAt = 0;
  /** In the order in which the step read them. */
  dependencies: Iterable<Trace> = [];
  problems: Problem[] = [];
  /** True if the step failed, or read something that the engine can't track. Its value holds for one revision. */
  isVolatile = false;
  isInput = false;
  /** An input's stamp, or a command's value as JSON. */
  stamp?: string;
  /** Where its value is in the cache on disk. */
  stored?: StoredValue;

  // The fields below are not saved.
  result?: Result<unknown>;
  /** The last revision in which an input below it was found to have changed. */
  staleAt = 0;
  /** Marks it as visited by one call of `withDependencies`, which is quicker than a set. */
  lastWalk = 0;
  pending?: { revision: number; result: Promise<Result<unknown>> };

  constructor(
    readonly name: string,
    readonly key: string,
  ) {}
}

let walkCount = 0;

/** These traces and all that they depend on, directly or not, each once. */
export function withDependencies(roots: Iterable<Trace>): Trace[] {
  const walk = ++walkCount;
  const found: Trace[] = [];
  const add = (traces: Iterable<Trace>): void => {
    for (const trace of traces) {
      if (trace.lastWalk !== walk) found.push(trace);
      trace.lastWalk = walk;
    }
  };
  add(roots);
  // The list grows while it is walked.
  for (const { dependencies } of found) add(dependencies);
  return found;
}

export function hashOfProblems(trace: Trace): string {
  return hashOf(JSON.stringify(withDependencies([trace]).flatMap(({ problems }) => problems)));
}
