import { mkdirSync } from 'node:fs';

/** Gives the full path for a file in `folder`, and makes the folders that it needs, each once. */
export function createPathPreparer(folder: string): (path: string) => string {
  const made = new Set<string>();
  return (path) => {
    const target = `${folder}/${path}`;
    const parent = target.slice(0, target.lastIndexOf('/'));
    if (!made.has(parent)) mkdirSync(parent, { recursive: true });
    made.add(parent);
    return target;
  };
}
