/** Wraps a task so that its runs never overlap. Any number of calls during a run cause a single run after it. */
export function coalesceCalls(task: () => Promise<void>): () => void {
  let isRunning = false;
  let needsRerun = false;
  const run = (): void => {
    if (isRunning) {
      needsRerun = true;
      return;
    }
    needsRerun = false;
    isRunning = true;
    void task().finally(() => {
      isRunning = false;
      if (needsRerun) run();
    });
  };
  return run;
}
