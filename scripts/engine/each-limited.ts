import pMap from 'p-map';

/**
 * Runs `action` for each item, a limited number at a time. After a failure no more are started. The running ones finish
 * before the error is thrown, so that none is still writing when the caller cleans up.
 */
export async function eachLimited<T>(
  items: Iterable<T>,
  concurrency: number,
  action: (item: T) => Promise<void>,
): Promise<void> {
  const failures: unknown[] = [];
  await pMap(
    items,
    async (item) => {
      if (failures.length === 0) await action(item).catch((cause: unknown) => failures.push(cause));
    },
    { concurrency },
  );
  if (failures.length > 0) throw failures[0];
}
