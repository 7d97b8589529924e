import { type Result, Trace } from './trace.js';

/** The dependency graph: a trace for each step and input that has been asked for, by name and key. */
export class Graph {
  /** Goes up by one each time that the engine looks at the outside world again. It is 0 until the cache is loaded. */
  revision = 0;
  /** True if the graph differs from the one on disk. */
  isDirty = false;
  private readonly tracesByName = new Map<string, Map<string, Trace>>();

  /** Finds the trace, or adds an empty one. */
  traceOf(name: string, key: string): Trace {
    const traces = this.tracesByKey(name);
    let trace = traces.get(key);
    if (!trace) {
      trace = new Trace(name, key);
      traces.set(key, trace);
    }
    return trace;
  }

  tracesNamed(name: string): Iterable<Trace> {
    return this.tracesByKey(name).values();
  }

  add(trace: Trace): void {
    this.tracesByKey(trace.name).set(trace.key, trace);
  }

  keepOnly(shouldKeep: (trace: Trace) => boolean): void {
    for (const traces of this.tracesByName.values()) {
      for (const trace of traces.values()) {
        if (!shouldKeep(trace)) traces.delete(trace.key);
      }
    }
  }

  /** Gives a trace its result for this revision. It counts as a change only if the hash is new. */
  setResult(trace: Trace, result: Result<unknown>): Result<unknown> {
    if (result.hash !== trace.hash) {
      trace.changedAt = this.revision;
      this.isDirty = true;
    }
    trace.hash = result.hash;
    trace.checkedAt = this.revision;
    trace.result = result;
    return result;
  }

  private tracesByKey(name: string): Map<string, Trace> {
    let traces = this.tracesByName.get(name);
    if (!traces) {
      traces = new Map();
      this.tracesByName.set(name, traces);
    }
    return traces;
  }
}
