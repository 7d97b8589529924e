/**
 * False for the values of an address key that don't give the post an address: a `url` may be a link to another site,
 * and `permalink: false` holds a post back.
 */
export function isOwnAddress(value: string): boolean {
  return value !== 'false' && !value.includes('//');
}
