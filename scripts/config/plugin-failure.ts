import { error, ProblemError, reasonOf } from '../problems/problem.js';

/** Wraps what a plugin's hook threw in an error that names the plugin and the hook. */
export function pluginFailure(
  plugin: { name: string },
  hook: string,
  file: string | undefined,
  cause: unknown,
): ProblemError {
  if (cause instanceof ProblemError) return cause;
  const message = `The plugin "${plugin.name}" failed in its "${hook}" hook: ${reasonOf(cause)}.`;
  return new ProblemError(error({ file }, message, 'Mend the plugin, or take it out of the config.'));
}
