import { setImmediate as nextTurn } from 'node:timers/promises';

interface Batch<Item, Value> {
  items: Item[];
  /** One result for each item, once the batch has started. */
  results: Promise<Promise<Value>[]>;
}

/**
 * Returns a function for one item. Its calls in one turn of the event loop are passed to `runBatch` together, so that
 * work which is requested item by item can still be shared out among threads.
 */
export function batched<Item, Value>(
  runBatch: (items: Item[]) => Promise<Value>[],
): (item: Item) => Promise<Value> {
  let openBatch: Batch<Item, Value> | undefined;
  const createBatch = (): Batch<Item, Value> => {
    const items: Item[] = [];
    const results = nextTurn().then(() => {
      openBatch = undefined;
      return runBatch(items);
    });
    return { items, results };
  };
  return async (item) => {
    openBatch ??= createBatch();
    const { items, results } = openBatch;
    const index = items.length;
    items.push(item);
    return (await results)[index] as Promise<Value>;
  };
}
