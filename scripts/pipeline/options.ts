import { join, resolve } from 'node:path';
import { realPath } from '../disk/paths.js';
import type { Progress } from '../engine/progress.js';

export interface BuildOptions {
  /** The site's folder. By default the current one. */
  root?: string;
  /** By default `<root>/dist`. */
  out?: string;
  /** By default `<root>/.postfold`. */
  cache?: string;
  drafts?: boolean;
  future?: boolean;
  /** Warnings fail the build. */
  strict?: boolean;
}

export interface Settings extends Required<BuildOptions> {
  progress: Progress;
  /** `out` was named, and is not the usual folder. */
  hasCustomOut: boolean;
  /** Where the blog is a guest in an app: the Angular CLI's arguments, and whether it may print. */
  ng: { command: string[]; prints: boolean };
}

export function resolveSettings(
  { root = '.', out, cache, drafts = false, future = false, strict = false }: BuildOptions,
  progress: Progress = () => undefined,
): Settings {
  const inRoot = (given: string | undefined, usual: string): string =>
    realPath(resolve(given ?? join(root, usual)));
  return {
    root: realPath(resolve(root)),
    out: inRoot(out, 'dist'),
    cache: inRoot(cache, '.postfold'),
    drafts,
    future,
    strict,
    progress,
    hasCustomOut: out !== undefined,
    ng: { command: ['build', ...(out === undefined ? [] : ['--output-path', resolve(out)])], prints: false },
  };
}
