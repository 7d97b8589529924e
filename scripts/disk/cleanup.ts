/**
 * Runs `cleanUp` after `action`, and also if Ctrl-C ends the process first. If calls are nested, the inner one cleans
 * up first.
 */
export async function withCleanup<T>(action: () => Promise<T>, cleanUp: () => void): Promise<T> {
  process.prependListener('exit', cleanUp);
  try {
    return await action();
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}
