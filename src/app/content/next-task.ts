/** Yields to the browser. It splits the app's start into short tasks, between which the browser can handle input. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
