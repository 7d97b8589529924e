/** Runs `tidy` after `work`, and also if Ctrl-C ends the process first. Of nested calls the inner one tidies first. */
export async function withCleanup<T>(work: () => Promise<T>, tidy: () => void): Promise<T> {
  process.prependListener('exit', tidy);
  try {
    return await work();
  } finally {
    process.off('exit', tidy);
    tidy();
  }
}
