import { mkdirSync } from 'node:fs';

/** Returns a function that gives the full path of a file in `folder`, and creates its parent folders once. */
export function createPathPreparer(folder: string): (path: string) => string {
  const createdFolders = new Set<string>();
  return (path) => {
    const target = `${folder}/${path}`;
    const parent = target.slice(0, target.lastIndexOf('/'));
    if (!createdFolders.has(parent)) mkdirSync(parent, { recursive: true });
    createdFolders.add(parent);
    return target;
  };
}
