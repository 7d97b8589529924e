import type { Engine } from './engine.js';
import type { Task } from './task.js';

/** How a value is kept on disk. */
export interface Codec<Value> {
  encode(value: Value): Uint8Array;
  /** @param read may be called much later, so that a large value stays on disk until it is needed. */
  decode(read: () => Uint8Array): Value;
}

/** A kind of result that is kept on disk, under a key that holds all that it depends on. */
export interface Memo<Value> {
  name: string;
  codec: Codec<Value>;
}

/**
 * A pure function of its key and of what it reads through its task. Its readers run again when its value changes:
 * by its bytes if it has a `codec`, else by its `digest`; with neither, whenever it has run.
 */
export interface Step<Value> {
  name: string;
  run(task: Task, key: string): Value | Promise<Value>;
  codec?: Codec<Value>;
  digest?(value: Value): unknown;
}

export interface Reading<Value> {
  value: Value;
  /** By default that of the value's JSON. */
  hash?: string;
  /** Comes back with the next look, and may spare it the work. */
  stamp?: string;
}

/** Something outside the engine, which is looked at once in each revision. One without `look` is given to the engine. */
export interface Input<Value> {
  name: string;
  read?(key: string, engine: Engine, last: { hash: string; stamp?: string }): Reading<Value>;
}

/** By name, which is all that the cache knows of them. */
export const DEFINITIONS = new Map<string, Step<unknown> | Input<unknown>>();

function define<Definition extends Step<unknown> | Input<unknown>>(definition: Definition): Definition {
  if (DEFINITIONS.has(definition.name)) throw new Error(`Two steps are named "${definition.name}".`);
  DEFINITIONS.set(definition.name, definition);
  return definition;
}

export const defineStep: <Value>(step: Step<Value>) => Step<Value> = define;
export const defineInput: <Value>(input: Input<Value>) => Input<Value> = define;
