import { Graph } from './graph.js';
import { Inputs, type IsUnchanged } from './inputs.js';
import { RecordingTask } from './recording-task.js';
import { DEFINITIONS, type Input, isInput, type Step, type Task } from './step.js';
import { type Override, StepEvaluator } from './step-evaluator.js';
import { hashOfProblems, type Result, type Trace, withDependencies } from './trace.js';
import { loadTraces, saveTraces } from './trace-file.js';
import { ValueStore } from './value-store.js';

/** The name of the traces of commands, which are the roots of the graph. The cache keeps only what they depend on. */
const COMMAND = 'command';

function isSetInput({ name }: Trace): boolean {
  const definition = DEFINITIONS.get(name);
  return isInput(definition) && !definition.read;
}

/**
 * A query engine in the manner of Salsa. It caches each step's result with the list of what the step read, and runs the
 * step again only if one of those has changed. `docs/architecture.md` has an example.
 */
export class Engine {
  private readonly graph = new Graph();
  private readonly inputs = new Inputs(this.graph);
  private readonly store: ValueStore;
  private readonly evaluator: StepEvaluator;

  /** @param folder holds the cache. */
  constructor(private readonly folder: string) {
    this.store = new ValueStore(folder);
    this.evaluator = new StepEvaluator(this.graph, this.inputs, this.store);
  }

  /** True if a cached value failed its checksum. The step that needed it has failed, and the next revision starts empty. */
  get isDamaged(): boolean {
    return this.store.isDamaged;
  }

  /** How often each step has run in this revision, by name. */
  get runCounts(): ReadonlyMap<string, number> {
    return this.evaluator.runCounts;
  }

  /** From now on, each input is read again when it is next needed, except those that `isUnchanged` vouches for. */
  startRevision(isUnchanged?: IsUnchanged): void {
    if (this.graph.revision === 0) this.load();
    if (this.store.isDamaged) this.graph.keepOnly(() => false);
    this.store.isDamaged = false;
    this.graph.revision++;
    this.inputs.startRevision(isUnchanged);
    this.evaluator.runCounts.clear();
  }

  /** Without a `hash`, the value is a service, such as the file system, and no step runs again when it is replaced. */
  setInput<Value>(input: Input<Value>, value: Value, { hash = '' } = {}): void {
    this.inputs.set(input, value, hash);
  }

  getInput<Value>(input: Input<Value>): Result<Value> | undefined {
    return this.inputs.getInput(input);
  }

  /**
   * Makes the next revision read this input again, whatever `isUnchanged` says of it.
   * @returns true if the input was known and readable until now.
   */
  invalidateInput(input: Input<unknown>, key: string): boolean {
    return this.inputs.invalidate(input, key);
  }

  /** Lets a caller replace the values that a step computes. A replaced value is used for one revision only. */
  override<Value>({ name }: Step<Value>, override: Override<Value>): void {
    this.evaluator.overrides.set(name, override as Override<unknown>);
  }

  /** A task for asking the engine questions from outside any step. Nothing is cached for the task itself. */
  createTask(): Task {
    return new RecordingTask(this.evaluator);
  }

  /** Always runs `work`. If it returns a value, `cachedCommandResult` has that until one of its inputs changes. */
  async runCommand<Value>(
    key: string,
    work: (task: Task) => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    const trace = this.graph.traceOf(COMMAND, key);
    const task = new RecordingTask(this.evaluator);
    let value: Value | undefined;
    try {
      value = await work(task);
      return value;
    } finally {
      this.recordCommand(trace, task, value);
    }
  }

  cachedCommandResult(key: string): unknown {
    const trace = this.graph.traceOf(COMMAND, key);
    if (trace.stamp === undefined || !this.evaluator.hasSameInputs(trace)) return undefined;
    // Another command may have run a step again, to the same value but with other warnings.
    if (trace.hash !== hashOfProblems(trace)) return undefined;
    return JSON.parse(trace.stamp);
  }

  /** Writes the cache, without the results that no command depends on any more. */
  save(): void {
    const { graph } = this;
    if (!graph.isDirty || this.isDamaged) return;
    graph.isDirty = false;
    const used = new Set(withDependencies(graph.tracesNamed(COMMAND)));
    graph.keepOnly((trace) => used.has(trace) || isSetInput(trace));
    saveTraces(this.folder, this.store, graph.revision, [...used]);
  }

  close(): void {
    this.store.close();
  }

  private load(): void {
    const { revision, traces } = loadTraces(this.folder, this.store);
    this.graph.revision = revision;
    for (const trace of traces) this.graph.add(trace);
  }

  private recordCommand(trace: Trace, task: RecordingTask, value: unknown): void {
    const hasFailed = value === undefined;
    // A command that stopped early has not asked for all that it will need once the fault is mended.
    if (hasFailed) {
      for (const dependency of trace.dependencies) task.dependencies.add(dependency);
    }
    trace.dependencies = task.dependencies;
    trace.isVolatile = task.isVolatile || hasFailed;
    const stamp = JSON.stringify(value);
    const hash = trace.isVolatile ? '' : hashOfProblems(trace);
    if (trace.stamp !== stamp || trace.hash !== hash) this.graph.isDirty = true;
    trace.stamp = stamp;
    trace.hash = hash;
    trace.checkedAt = this.graph.revision;
  }
}
