import type { Problem } from '../problems/problem.js';
import type { Result } from './trace.js';

/** Turns a value into bytes for the cache on disk, and back. */
export interface Codec<Value> {
  encode(value: Value): Uint8Array;
  /** @param read may be called much later, so that a large value stays on disk until it is needed. */
  decode(read: () => Uint8Array): Value;
}

/** A kind of result that is cached on disk by its key alone. The key must hold everything that the result depends on. */
export interface Memo<Value> {
  name: string;
  codec: Codec<Value>;
}

/**
 * A derived query: a pure function of its key and of what it reads through its task.
 *
 * The steps that read it run again only when its value changes. With a `codec`, the encoded bytes are compared, and
 * the value is cached on disk too. With a `digest`, the digests are compared. With neither, each run counts as a change.
 */
export interface Step<Value> {
  name: string;
  run(task: Task, key: string): Value | Promise<Value>;
  codec?: Codec<Value>;
  digest?(value: Value): unknown;
}

export interface InputReading<Value> {
  value: Value;
  /** By default, the hash of the value's JSON. */
  hash?: string;
  /** Is passed to the next `read`, which can use it to skip its work. A file's stamp is its size and times. */
  stamp?: string;
}

/** Lets one input use the inputs that were set with `Engine.setInput`, without depending on them. */
export interface InputValues {
  getInput<Value>(input: Input<Value>): Result<Value> | undefined;
}

/** A fact from outside the engine. It is either read once in each revision, or set with `Engine.setInput`. */
export interface Input<Value> {
  name: string;
  read?(key: string, inputs: InputValues, previous: { hash: string; stamp?: string }): InputReading<Value>;
}

/** One run of a step. The step reads everything through it, which is how the engine learns its dependencies. */
export interface Task {
  /** The step adds its warnings and errors here. They are cached with its result. */
  readonly problems: Problem[];
  /** A step sets this when its result must not be reused in a later revision. */
  isVolatile: boolean;
  read<Value>(input: Input<Value>, key?: string): Value;
  get<Value>(step: Step<Value>, key?: string): Promise<Value>;
  /** Runs a step for many keys at once. A value that is on disk is read only when it is used. */
  getAll<Value>(step: Step<Value>, keys: string[]): Promise<Result<Value>[]>;
  /** Gives the cached result for this key, or calls `make` and caches that. */
  memoize<Value>(memo: Memo<Value>, key: string, make: () => Promise<Value>): Promise<Value>;
  /** Keeps a memoized result from being evicted, even if this run does not ask for it. */
  keepInCache(memo: Memo<unknown>, key: string): void;
  /** The problems of this run and of every step that it depends on. */
  allProblems(): Problem[];
}

type Definition = Step<unknown> | Input<unknown>;

/** Every step and input whose code has been loaded. The cache on disk refers to them by name. */
export const DEFINITIONS = new Map<string, Definition>();

export function isInput(definition: Definition | undefined): definition is Input<unknown> {
  return definition !== undefined && !('run' in definition);
}

function define<Kind extends Definition>(definition: Kind): Kind {
  if (DEFINITIONS.has(definition.name)) throw new Error(`Two steps are named "${definition.name}".`);
  DEFINITIONS.set(definition.name, definition);
  return definition;
}

export const defineStep: <Value>(step: Step<Value>) => Step<Value> = define;
export const defineInput: <Value>(input: Input<Value>) => Input<Value> = define;
