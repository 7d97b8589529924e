/** The first place in a value that `JSON.stringify` would throw at. */
export function findNonJsonValue(
  value: unknown,
  path: string[] = [],
  above: unknown[] = [],
): { path: string[]; reason: string } | undefined {
  if (typeof value === 'bigint') return { path, reason: 'is a BigInt' };
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return undefined;
  if (above.includes(value)) return { path, reason: 'holds itself' };
  for (const [key, inner] of Object.entries(value)) {
    const fault = findNonJsonValue(inner, [...path, key], [...above, value]);
    if (fault) return fault;
  }
  return undefined;
}
