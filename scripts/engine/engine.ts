import { errorCode } from '../disk/paths.js';
import { reasonOf } from '../problems/problem.js';
import { HASH_LENGTH, hashOf } from '../disk/hash.js';
import { type Codec, DEFINITIONS, type Input, type Step } from './step.js';
import { Task } from './task.js';
import { hashOfProblems, withDependencies, type Result, StoredResult, Trace } from './trace.js';
import { loadTraces, saveTraces } from './trace-file.js';
import { ValueStore } from './value-store.js';

/** Commands' runs are traces of this name. The cache keeps what they last read, and nothing else. */
const COMMAND = 'command';

/** Remembers each step's result with what it read, and runs it again only if some of that has changed. */
export class Engine {
  /** How often each step has run in this revision. */
  readonly runCounts = new Map<string, number>();
  private readonly traces = new Map<string, Map<string, Trace>>();
  private readonly store: ValueStore;
  private revision = 0;
  private isTrusted?: (input: string, key: string) => boolean;
  /** The last revision that trusted nothing. An input that it had no use for may be out of date. */
  private trustedSince = Infinity;
  private hasNews = false;

  constructor(private readonly folder: string) {
    this.store = new ValueStore(folder);
  }

  /** A value on disk was not what it had been. What met that has failed, and the next revision starts afresh. */
  get isDamaged(): boolean {
    return this.store.isDamaged;
  }

  /** @param isTrusted names inputs that are known to be as they were at the last look. */
  startRevision(isTrusted?: (input: string, key: string) => boolean): void {
    if (this.revision === 0) this.load();
    if (this.store.isDamaged) this.traces.clear();
    this.store.isDamaged = false;
    this.isTrusted = isTrusted;
    this.revision++;
    if (!isTrusted) this.trustedSince = this.revision;
    this.runCounts.clear();
  }

  /**
   * Has an input looked at again, whatever is trusted.
   * @returns whether its last look is recent enough to be trusted, and found something.
   */
  invalidateInput({ name }: Input<unknown>, key: string): boolean {
    const trace = this.traceOf(name, key);
    const wasKnown = trace.checkedAt >= this.trustedSince && trace.hash.length === HASH_LENGTH;
    trace.checkedAt = 0;
    return wasKnown;
  }

  /** @param hash without one, the value is a tool, and no result depends on which one it is. */
  setInput<Value>({ name }: Input<Value>, value: Value, hash = ''): void {
    const [trace, { hasNews }] = [this.traceOf(name, ''), this];
    const isUnread = trace.checkedAt === 0;
    this.update(trace, { hash, value });
    if (isUnread) this.hasNews = hasNews;
  }

  getInput<Value>({ name }: Input<Value>): Result<Value> | undefined {
    return this.traceOf(name, '').result as Result<Value> | undefined;
  }

  /** Does a command's work in any case. If that gives a value, `recall` has it until something that it read changes. */
  async runCommand<Value>(
    key: string,
    work: (task: Task) => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    const [trace, task] = [this.traceOf(COMMAND, key), new Task(this)];
    let value: Value | undefined;
    try {
      return (value = await work(task));
    } finally {
      // Work that stopped early has not asked for all that it will need once the fault is mended.
      if (value === undefined) for (const read of trace.reads) task.reads.add(read);
      trace.reads = task.reads;
      trace.isVolatile = task.isVolatile || value === undefined;
      const [stamp, hash] = [JSON.stringify(value), trace.isVolatile ? '' : hashOfProblems(trace)];
      this.hasNews ||= trace.stamp !== stamp || trace.hash !== hash;
      Object.assign(trace, { stamp, hash });
      trace.checkedAt = this.revision;
    }
  }

  cachedCommandResult(key: string): unknown {
    const trace = this.traceOf(COMMAND, key);
    // Another command may have run a step again, to the same value but with other warnings.
    const holds = trace.stamp !== undefined && this.isCurrent(trace) && trace.hash === hashOfProblems(trace);
    return holds ? JSON.parse(trace.stamp ?? '') : undefined;
  }

  save(): void {
    if (!this.hasNews || this.isDamaged) return;
    this.hasNews = false;
    const kept = new Set(withDependencies(this.named(COMMAND).values()));
    for (const traces of this.traces.values())
      for (const trace of traces.values())
        if (!kept.has(trace) && !this.isGiven(trace)) traces.delete(trace.key);
    saveTraces(this.folder, this.store, this.revision, [...kept]);
  }

  close(): void {
    this.store.close();
  }

  traceOf(name: string, key: string): Trace {
    const traces = this.named(name);
    return traces.get(key) ?? (traces.set(key, new Trace(name, key)).get(key) as Trace);
  }

  /** What an input is in this revision. If looking at it failed, its value throws. */
  look(trace: Trace): Result<unknown> {
    const { name, key, result, hash, stamp } = trace;
    const input = DEFINITIONS.get(name) as Input<unknown>;
    trace.isInput = true;
    const isKnown =
      trace.checkedAt === this.revision ||
      (trace.checkedAt >= this.trustedSince && this.isTrusted?.(name, key));
    if (result && (!input.read || isKnown)) return result;
    try {
      if (!input.read) throw new Error(`The engine was given no ${name}.`);
      const reading = input.read(key, this, { hash, stamp });
      this.hasNews ||= reading.stamp !== stamp;
      trace.stamp = reading.stamp;
      return this.update(trace, {
        hash: reading.hash ?? hashOf(JSON.stringify([reading.value])),
        value: reading.value,
      });
    } catch (cause) {
      trace.stamp = undefined;
      return this.update(trace, {
        hash: errorCode(cause) ?? reasonOf(cause),
        get value(): never {
          throw cause;
        },
      });
    }
  }

  /** A step's result in this revision, with no wait if it is known. */
  resolve(trace: Trace): Result<unknown> | Promise<Result<unknown>> {
    if (trace.pending?.revision === this.revision) return trace.pending.result;
    const step = DEFINITIONS.get(trace.name) as Step<unknown>;
    const known = this.isCurrent(trace) ? this.resultOf(trace, step.codec) : undefined;
    if (known) return known;
    const result = this.verify(trace).then(
      (isSame) => (isSame && this.resultOf(trace, step.codec)) || this.run(trace, step, isSame),
    );
    return (trace.pending = { revision: this.revision, result }).result;
  }

  async remember<Value>(
    trace: Trace,
    codec: Codec<Value>,
    make: () => Promise<Value>,
  ): Promise<Result<Value>> {
    const known = this.resultOf(trace, codec) ?? trace.pending?.result;
    if (known) return known as Result<Value>;
    this.count(trace);
    const result = make()
      .then((value) => this.keep(trace, codec, codec.encode(value)))
      .finally(() => (trace.pending = undefined));
    trace.pending = { revision: this.revision, result };
    return result;
  }

  private load(): void {
    const { revision, traces } = loadTraces(this.folder, this.store);
    this.revision = revision;
    for (const trace of traces) this.named(trace.name).set(trace.key, trace);
  }

  /** Whether it surely holds, by a look at the inputs alone. */
  private isCurrent(trace: Trace): boolean {
    if (trace.checkedAt === this.revision) return true;
    if (trace.staleAt === this.revision) return false;
    const definition = DEFINITIONS.get(trace.name);
    if (definition && !('run' in definition)) return Boolean(this.look(trace));
    const since = trace.checkedAt;
    // An input whose code is not loaded can't be looked at. A result that is kept by its key has no time.
    let holds = !trace.isVolatile && !trace.isInput && (since > 0 || !definition);
    for (const read of holds ? trace.reads : []) {
      if (!(holds = this.isCurrent(read) && read.changedAt <= since)) break;
    }
    trace[holds ? 'checkedAt' : 'doubtedAt'] = this.revision;
    return holds;
  }

  /** Whether it holds, by running the steps that it read. The first change ends that, as it may not ask for the rest again. */
  private async verify(trace: Trace): Promise<boolean> {
    if (trace.checkedAt === this.revision) return true;
    if (trace.isVolatile || trace.checkedAt === 0) return false;
    for (const read of trace.reads) {
      if (!this.isCurrent(read)) {
        if (!DEFINITIONS.has(read.name)) return false;
        await Promise.allSettled([this.resolve(read)]);
      }
      if (read.changedAt > trace.checkedAt) return false;
    }
    trace.checkedAt = this.revision;
    return true;
  }

  /** @param isSame nothing has changed, and it runs only because its value was not kept. */
  private async run(trace: Trace, step: Step<unknown>, isSame: boolean): Promise<Result<unknown>> {
    const task = new Task(this);
    this.count(trace);
    try {
      const value = await step.run(task, trace.key);
      if (step.codec) {
        const bytes = step.codec.encode(value);
        const before = trace.hash;
        trace.hash = hashOf(bytes);
        if (trace.hash !== before) trace.changedAt = this.revision;
        return (
          (trace.hash === before && this.resultOf(trace, step.codec)) || this.keep(trace, step.codec, bytes)
        );
      }
      const hash = isSame
        ? trace.hash
        : step.digest
          ? hashOf(JSON.stringify(step.digest(value)))
          : `${this.revision}`;
      return this.update(trace, { hash, value });
    } catch (cause) {
      task.isVolatile = true;
      Object.assign(trace, { hash: '', changedAt: this.revision, result: undefined, stored: undefined });
      throw cause;
    } finally {
      Object.assign(trace, {
        reads: [...task.reads],
        problems: task.problems,
        isVolatile: task.isVolatile,
        checkedAt: this.revision,
      });
    }
  }

  private update(trace: Trace, result: Result<unknown>): Result<unknown> {
    if (result.hash !== trace.hash) [trace.changedAt, this.hasNews] = [this.revision, true];
    trace.hash = result.hash;
    trace.checkedAt = this.revision;
    return (trace.result = result);
  }

  /** A fresh value is decoded too, so that it can't differ from a cached one. */
  private keep<Value>(trace: Trace, codec: Codec<Value>, bytes: Uint8Array): Result<Value> {
    [trace.stored, trace.result] = [this.store.put(bytes), undefined];
    return this.resultOf(trace, codec) as Result<Value>;
  }

  private resultOf(trace: Trace, codec: Codec<unknown> | undefined): Result<unknown> | undefined {
    const { stored, hash } = trace;
    if (!trace.result && stored && codec)
      trace.result = new StoredResult(hash, () => codec.decode(() => this.store.read(stored)));
    return trace.result;
  }

  private count({ name }: Trace): void {
    this.runCounts.set(name, (this.runCounts.get(name) ?? 0) + 1);
    this.hasNews = true;
  }

  private isGiven({ name }: Trace): boolean {
    const definition = DEFINITIONS.get(name);
    return definition !== undefined && !('run' in definition) && !definition.read;
  }

  private named(name: string): Map<string, Trace> {
    return this.traces.get(name) ?? (this.traces.set(name, new Map()).get(name) as Map<string, Trace>);
  }
}
