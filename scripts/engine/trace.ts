import type { Problem } from '../problems/problem.js';
import { hashOf } from '../disk/hash.js';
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
    return (this.decoded ??= this.decode());
  }
}

/** What the engine knows of one step or input under one key. Its times are numbers of revisions. */
export class Trace {
  hash = '';
  changedAt = 0;
  checkedAt = 0;
  /** In the order of reading. */
  reads: Iterable<Trace> = [];
  problems: Problem[] = [];
  /** It failed, or read what the engine can't see, so it holds for one revision. */
  isVolatile = false;
  isInput = false;
  /** An input's stamp, or a command's value. */
  stamp?: string;
  stored?: StoredValue;

  // These last no longer than the process.
  result?: Result<unknown>;
  staleAt = 0;
  lastWalk = 0;
  pending?: { revision: number; result: Promise<Result<unknown>> };

  constructor(
    readonly name: string,
    readonly key: string,
  ) {}
}

let walks = 0;

/** These traces and all that they read, each once. */
export function withDependencies(starts: Iterable<Trace>): Trace[] {
  const [reached, walk] = [[] as Trace[], ++walks];
  const add = (traces: Iterable<Trace>): void => {
    for (const trace of traces) {
      if (trace.lastWalk !== walk) reached.push(trace);
      trace.lastWalk = walk;
    }
  };
  add(starts);
  for (const { reads } of reached) add(reads);
  return reached;
}

export function hashOfProblems(trace: Trace): string {
  return hashOf(JSON.stringify(withDependencies([trace]).flatMap(({ problems }) => problems)));
}
