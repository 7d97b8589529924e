import { join, resolve } from 'node:path';
import type { HostApp } from '../config/host-app.js';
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

/** The blog's files on disk, for Angular's builder. Both paths are absolute. */
export interface BlogAssets {
  folder: string;
  /** The file that lists the URLs to prerender. */
  pageList: string;
}

/** What one of Postfold's builders knows and can do, because it runs inside Angular's CLI or Nx. */
export interface Builder {
  host: HostApp;
  /** True if `buildApp` keeps running. */
  isWatching?: boolean;
  /** Runs Angular's builder, which prints its own errors. Returns false if it failed. */
  buildApp?: (assets: BlogAssets) => Promise<boolean>;
}

export interface Settings extends Required<BuildOptions> {
  progress: Progress;
  /** True if the caller named `out`. */
  hasCustomOut: boolean;
  hasCustomCache: boolean;
  builder?: Builder;
  /** How to run the Angular CLI if the blog is a guest in an app: its arguments, and whether it may print. */
  ng: { command: string[]; prints: boolean };
}

export function resolveSettings(
  { root = '.', out, cache, drafts = false, future = false, strict = false }: BuildOptions,
  progress: Progress = () => undefined,
): Settings {
  const command = out === undefined ? ['build'] : ['build', '--output-path', resolve(out)];
  return {
    root: realPath(resolve(root)),
    out: realPath(resolve(out ?? join(root, 'dist'))),
    cache: realPath(resolve(cache ?? join(root, '.postfold'))),
    drafts,
    future,
    strict,
    progress,
    hasCustomOut: out !== undefined,
    hasCustomCache: cache !== undefined,
    ng: { command, prints: false },
  };
}
