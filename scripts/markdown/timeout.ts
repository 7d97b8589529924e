import { type Context, createContext, Script } from 'node:vm';
import { errorCode } from '../disk/paths.js';

export class TimeoutError extends Error {}

let runner: { script: Script; context: Context } | undefined;

/** A script's timeout is the only thing that can stop synchronous work, such as a runaway regular expression. */
export function runWithTimeout<T>(run: () => T, milliseconds: number): T {
  runner ??= { script: new Script('run()'), context: createContext() };
  runner.context.run = run;
  try {
    return runner.script.runInContext(runner.context, { timeout: milliseconds }) as T;
  } catch (cause) {
    if (errorCode(cause) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw cause;
    throw new TimeoutError(`it took more than ${milliseconds / 1000} seconds`);
  }
}
