import type { Problem } from '../problems/problem.js';
import { allFinished } from './all-finished.js';
import type { Codec, Input, Memo, Step, Task } from './step.js';
import { type Result, type Trace, withDependencies } from './trace.js';

/** `instanceof Promise` won't do: under `ng serve`, a host app's zone.js replaces that global in this very process. */
function isPending<Value extends object>(result: Value | Promise<Value>): result is Promise<Value> {
  return 'then' in result;
}

/** What a task needs of the engine. */
export interface Evaluator {
  traceOf(name: string, key: string): Trace;
  readInput(trace: Trace): Result<unknown>;
  resolve(trace: Trace): Result<unknown> | Promise<Result<unknown>>;
  memoize<Value>(trace: Trace, codec: Codec<Value>, make: () => Promise<Value>): Promise<Result<Value>>;
}

/** A task that records each dependency and leaves the work to the evaluator. */
export class RecordingTask implements Task {
  readonly problems: Problem[] = [];
  readonly dependencies = new Set<Trace>();
  isVolatile = false;

  constructor(private readonly evaluator: Evaluator) {}

  read<Value>(input: Input<Value>, key = ''): Value {
    return this.evaluator.readInput(this.dependOn(input, key)).value as Value;
  }

  async get<Value>(step: Step<Value>, key = ''): Promise<Value> {
    const result = await this.evaluator.resolve(this.dependOn(step, key));
    return result.value as Value;
  }

  async getAll<Value>(step: Step<Value>, keys: string[]): Promise<Result<Value>[]> {
    const results = keys.map((key) => this.evaluator.resolve(this.dependOn(step, key)));
    // Most results are there already, and a promise for each would cost more than the rest of a small rebuild.
    const pending = results.filter(isPending);
    const finished = (await allFinished(pending)).values();
    return results.map((result) => (isPending(result) ? finished.next().value : result)) as Result<Value>[];
  }

  async memoize<Value>(memo: Memo<Value>, key: string, make: () => Promise<Value>): Promise<Value> {
    const result = await this.evaluator.memoize(this.dependOn(memo, key), memo.codec, make);
    return result.value;
  }

  keepInCache(memo: Memo<unknown>, key: string): void {
    this.dependOn(memo, key);
  }

  allProblems(): Problem[] {
    const tracesWithProblems = withDependencies(this.dependencies).filter(
      ({ problems }) => problems.length > 0,
    );
    return [...this.problems, ...tracesWithProblems.flatMap(({ problems }) => problems)];
  }

  private dependOn({ name }: { name: string }, key: string): Trace {
    const trace = this.evaluator.traceOf(name, key);
    this.dependencies.add(trace);
    return trace;
  }
}
