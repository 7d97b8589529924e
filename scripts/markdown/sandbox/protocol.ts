import type { DiagramInput, RenderedDiagram } from '../diagrams/render-mermaid.js';

/** What the sandbox can do: each task's input and output. Both cross between the processes as JSON. */
export interface Tasks {
  diagram: { input: DiagramInput; output: RenderedDiagram };
  formula: { input: { tex: string; isDisplay: boolean }; output: string };
}

export type TaskName = keyof Tasks;

/** The sandbox answers with one `Outcome` for each input, in their order. */
export interface Request<Name extends TaskName = TaskName> {
  task: Name;
  inputs: Tasks[Name]['input'][];
}

export interface Failure {
  /** Why it failed, in the library's words or ours. */
  reason: string;
  /** The line of the input that is at fault, counted from 1. */
  line?: number;
  /** True if the input ran out of time or memory, and false if the library refused it. */
  wasStopped: boolean;
}

export type Outcome<Output> = { output: Output } | { failure: Failure };
