import { decodePath, tidyUrl } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import { type Config, resolveConfig } from '../../config/config.js';
import { OUTPUTS } from '../../outputs/all.js';
import { warning } from '../../problems/problem.js';
import type { ForeignSite, Values } from '../foreign-site.js';
import type { ExistingSite } from './existing-site.js';
import { FileNames } from './file-names.js';
import { toCollectionName, UNKNOWN_HOST } from './settings.js';

/** The site that is imported into, as it is known once the settings are chosen. */
export interface Destination {
  config: Config;
  existing: ExistingSite;
  fileNames: FileNames;
  /** Gives the URL that an old path has in the new site, whose base path may differ. */
  toNewUrl: (oldPath: string) => string;
}

/** If the old base path lies below the new one, the rest of it goes before each URL, so that addresses are kept. */
function findUrlPrefix(site: ForeignSite, { basePath }: Config): string {
  const oldBasePath = tidyUrl(decodePath(new URL(site.address ?? '', UNKNOWN_HOST).pathname));
  if (`${oldBasePath}/`.startsWith(`${basePath}/`)) return oldBasePath.slice(basePath.length);
  site.problems.push(
    warning(
      {},
      `The old site was at ${oldBasePath}, and this one is at ${basePath}, so every address moves.`,
      'Have the host redirect them.',
    ),
  );
  return '';
}

export function createDestination(
  site: ForeignSite,
  settings: Values,
  existing: ExistingSite,
  root: string,
): Destination {
  const config = resolveConfig(settings, { text: '' }, '', OUTPUTS);
  const prefix = findUrlPrefix(site, config);
  return {
    config,
    existing,
    fileNames: new FileNames(root),
    toNewUrl: (oldPath) => tidyUrl(`${prefix}/${oldPath}`),
  };
}

/** Finds the collection that takes the pages of an old collection: by its name, by its folder, or else the first. */
export function findCollection(oldName: string, { collections }: Config): Collection {
  const name = toCollectionName(oldName);
  const folder = name === 'blog' ? 'posts' : name;
  return (
    collections.find((collection) => collection.name === name) ??
    collections.find((collection) => collection.dir === folder) ??
    (collections[0] as Collection)
  );
}
