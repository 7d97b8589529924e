import { type Context, createContext, Script } from 'node:vm';
import { errorCode } from '../disk/paths.js';

export class TimeoutError extends Error {}

let runner: { script: Script; context: Context } | undefined;

/** A script's timeout is the only thing that can stop synchronous work, such as a runaway regular expression. */
export function runWithTimeout<T>(work: () => T, milliseconds: number): T {
  runner ??= { script: new Script('work()'), context: createContext() };
  try {
    return runner.script.runInContext(Object.assign(runner.context, { work }), {
      timeout: milliseconds,
    }) as T;
  } catch (cause) {
    if (errorCode(cause) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw cause;
    throw new TimeoutError(`it took more than ${milliseconds / 1000} seconds`);
  }
}
