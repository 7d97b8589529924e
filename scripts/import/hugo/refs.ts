import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { HugoPage } from './content.js';

/** An extension, with or without a language before it, or a trailing slash. */
const REF_SUFFIX = /(?:\.[a-z]{2}(?:-\w+)?)?\.(?:md|markdown|html)$|\/$/i;

/** Resolves the target of `ref` or `relref`: a path from the calling page, a path from the root, or a bare name. */
export function createRefResolver(pages: HugoPage[]): (target: string, from: HugoPage) => string {
  const pagesByName = indexBy(
    pages,
    ({ stem, path }) =>
      new Set([`/${stem}`, `/${path}`, posix.basename(path)].map((name) => name.toLowerCase())),
  );
  const findPage = (reference: string, from: HugoPage): HugoPage | undefined => {
    const path = reference.replace(REF_SUFFIX, '').toLowerCase();
    const names = [posix.join('/', path), posix.basename(path.replace(/\/_?index$/, ''))];
    if (!reference.startsWith('/'))
      names.unshift(posix.join('/', posix.dirname(from.stem).toLowerCase(), path));
    const matches = names.map((name) => pagesByName.get(name)).find(Boolean);
    return matches?.find(({ language }) => language === from.language) ?? matches?.[0];
  };
  return (target, from) => {
    const [reference = '', anchor] = target.split('#');
    const page = reference === '' ? undefined : findPage(reference, from);
    const address = page ? encodePath(page.url) : reference;
    return anchor === undefined ? address : `${address}#${anchor}`;
  };
}
