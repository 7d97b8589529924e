/** Finds the first nested value that would make `JSON.stringify` throw, and returns its path of keys. */
export function findNonJsonValue(
  value: unknown,
  path: string[] = [],
  ancestors: unknown[] = [],
): { path: string[]; reason: string } | undefined {
  if (typeof value === 'bigint') return { path, reason: 'is a BigInt' };
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return undefined;
  if (ancestors.includes(value)) return { path, reason: 'holds itself' };
  for (const [key, child] of Object.entries(value)) {
    const nonJson = findNonJsonValue(child, [...path, key], [...ancestors, value]);
    if (nonJson) return nonJson;
  }
  return undefined;
}
