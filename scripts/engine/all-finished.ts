/** Like `Promise.all`, but a failure waits for the others, so that nothing still runs when the next revision starts. */
export async function allFinished<const Promises extends readonly unknown[]>(
  promises: Promises,
): Promise<{ -readonly [Index in keyof Promises]: Awaited<Promises[Index]> }> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
