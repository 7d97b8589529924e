import { setImmediate as nextTurn } from 'node:timers/promises';

/** Gathers the calls of one turn of the event loop, so that work that is asked for one by one can go to threads. */
export function batched<Item, Value>(
  work: (items: Item[]) => Promise<Value>[],
): (item: Item) => Promise<Value> {
  let open: { items: Item[]; values: Promise<Promise<Value>[]> } | undefined;
  return async (item) => {
    if (!open) {
      const items: Item[] = [];
      open = { items, values: nextTurn().then(() => ((open = undefined), work(items))) };
    }
    const index = open.items.push(item) - 1;
    const { values } = open;
    return (await values)[index] as Promise<Value>;
  };
}
