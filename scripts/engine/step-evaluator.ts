import { hashOf } from '../disk/hash.js';
import type { Graph } from './graph.js';
import type { Inputs } from './inputs.js';
import { type Evaluator, RecordingTask } from './recording-task.js';
import { type Codec, DEFINITIONS, isInput, type Step } from './step.js';
import { type Result, StoredResult, type Trace } from './trace.js';
import type { ValueStore } from './value-store.js';

/** Is given the value that a step has computed, and returns that or another to take its place. */
export type Override<Value> = (key: string, computed: Value) => Value;

/** Decides whether a step's cached result still holds, and runs the step if it does not. */
export class StepEvaluator implements Evaluator {
  /** How often each step has run in this revision, by name. */
  readonly runCounts = new Map<string, number>();
  readonly overrides = new Map<string, Override<unknown>>();

  constructor(
    private readonly graph: Graph,
    private readonly inputs: Inputs,
    private readonly store: ValueStore,
  ) {}

  traceOf(name: string, key: string): Trace {
    return this.graph.traceOf(name, key);
  }

  readInput(trace: Trace): Result<unknown> {
    return this.inputs.read(trace);
  }

  /** The step's result in this revision. It is no promise if the cached result is plainly still good. */
  resolve(trace: Trace): Result<unknown> | Promise<Result<unknown>> {
    const { revision } = this.graph;
    if (trace.pending?.revision === revision) return trace.pending.result;
    const step = DEFINITIONS.get(trace.name) as Step<unknown>;
    const cached = this.hasSameInputs(trace) ? this.cachedResult(trace, step.codec) : undefined;
    if (cached) return cached;
    trace.pending = { revision, result: this.verifyOrRun(trace, step) };
    return trace.pending.result;
  }

  async memoize<Value>(
    trace: Trace,
    codec: Codec<Value>,
    make: () => Promise<Value>,
  ): Promise<Result<Value>> {
    const cached = this.cachedResult(trace, codec) ?? trace.pending?.result;
    if (cached) return cached as Result<Value>;
    this.countRun(trace);
    const result = make()
      .then((value) => this.storeResult(trace, codec, codec.encode(value)))
      .finally(() => (trace.pending = undefined));
    trace.pending = { revision: this.graph.revision, result };
    return result;
  }

  /** True if no input below this trace has changed, so that its cached value can be used without running any step. */
  hasSameInputs(trace: Trace): boolean {
    const { revision } = this.graph;
    if (trace.checkedAt === revision) return true;
    if (trace.staleAt === revision) return false;
    const definition = DEFINITIONS.get(trace.name);
    if (isInput(definition)) {
      // Reading it updates its `changedAt`, which the caller compares.
      this.inputs.read(trace);
      return true;
    }
    // Memoized results have no definition and no revision of their own: they are good for as long as they are kept.
    const hasRun = trace.checkedAt > 0 || !definition;
    // An input whose code is not loaded also has no definition. It can't be read, so it may have changed.
    const isSame = hasRun && !trace.isVolatile && !trace.isInput && this.dependenciesHaveSameInputs(trace);
    if (isSame) trace.checkedAt = revision;
    else trace.staleAt = revision;
    return isSame;
  }

  private dependenciesHaveSameInputs({ dependencies, checkedAt }: Trace): boolean {
    for (const dependency of dependencies) {
      if (!this.hasSameInputs(dependency) || dependency.changedAt > checkedAt) return false;
    }
    return true;
  }

  private async verifyOrRun(trace: Trace, step: Step<unknown>): Promise<Result<unknown>> {
    const isUnchanged = await this.verify(trace);
    const cached = isUnchanged ? this.cachedResult(trace, step.codec) : undefined;
    return cached ?? this.run(trace, step, isUnchanged);
  }

  /**
   * Brings the step's dependencies up to date, in the order in which it read them, and says whether all kept their
   * values. It stops at the first change, because the step may not ask for the others when it runs again.
   */
  private async verify(trace: Trace): Promise<boolean> {
    if (trace.checkedAt === this.graph.revision) return true;
    if (trace.isVolatile || trace.checkedAt === 0) return false;
    for (const dependency of trace.dependencies) {
      if (!this.hasSameInputs(dependency)) {
        if (!DEFINITIONS.has(dependency.name)) return false;
        // A failure counts as a change. The step meets the error itself when it runs.
        await Promise.allSettled([this.resolve(dependency)]);
      }
      if (dependency.changedAt > trace.checkedAt) return false;
    }
    trace.checkedAt = this.graph.revision;
    return true;
  }

  /** @param isUnchanged is true if the step runs only because an earlier process did not keep its value. */
  private async run(trace: Trace, step: Step<unknown>, isUnchanged: boolean): Promise<Result<unknown>> {
    const task = new RecordingTask(this);
    this.countRun(trace);
    try {
      const computed = await step.run(task, trace.key);
      const value = this.overrides.get(step.name)?.(trace.key, computed) ?? computed;
      if (value !== computed) task.isVolatile = true;
      if (step.codec) return this.setEncodedResult(trace, step.codec, value);
      const hash = isUnchanged ? trace.hash : this.hashOfValue(step, value);
      return this.graph.setResult(trace, { hash, value });
    } catch (cause) {
      task.isVolatile = true;
      trace.hash = '';
      trace.changedAt = this.graph.revision;
      trace.result = undefined;
      trace.stored = undefined;
      throw cause;
    } finally {
      trace.dependencies = [...task.dependencies];
      trace.problems = task.problems;
      trace.isVolatile = task.isVolatile;
      trace.checkedAt = this.graph.revision;
    }
  }

  /** Without a digest, the revision stands for the value, so that each run counts as a change. */
  private hashOfValue(step: Step<unknown>, value: unknown): string {
    return step.digest ? hashOf(JSON.stringify(step.digest(value))) : String(this.graph.revision);
  }

  private setEncodedResult(trace: Trace, codec: Codec<unknown>, value: unknown): Result<unknown> {
    const bytes = codec.encode(value);
    const hash = hashOf(bytes);
    if (hash === trace.hash) return this.cachedResult(trace, codec) ?? this.storeResult(trace, codec, bytes);
    trace.hash = hash;
    trace.changedAt = this.graph.revision;
    return this.storeResult(trace, codec, bytes);
  }

  /** A fresh value is decoded from its bytes too, so that it can't differ from one that comes from the cache. */
  private storeResult<Value>(trace: Trace, codec: Codec<Value>, bytes: Uint8Array): Result<Value> {
    trace.stored = this.store.put(bytes);
    trace.result = undefined;
    return this.cachedResult(trace, codec) as Result<Value>;
  }

  /** The result that is in memory or on disk, whether or not it is up to date. */
  private cachedResult(trace: Trace, codec: Codec<unknown> | undefined): Result<unknown> | undefined {
    const { stored, hash } = trace;
    if (!trace.result && stored && codec) {
      trace.result = new StoredResult(hash, () => codec.decode(() => this.store.read(stored)));
    }
    return trace.result;
  }

  private countRun({ name }: Trace): void {
    this.runCounts.set(name, (this.runCounts.get(name) ?? 0) + 1);
    this.graph.isDirty = true;
  }
}
