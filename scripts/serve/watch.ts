import { basename, join, sep } from 'node:path';
import { watch } from 'chokidar';
import type { Settings } from '../pipeline/options.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { relativePosix } from '../disk/paths.js';
import { statsOf } from '../disk/stats.js';
import type { Problem } from '../problems/problem.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { watchProblem } from './watch-problem.js';

/** An editor's save is several events. */
const QUIET_MILLISECONDS = 8;
/** Some editors move a file away or empty it before they write it. */
const MID_SAVE_MILLISECONDS = 250;
const IRRELEVANT = /(?:^|\/)(?:\.(?!\.\/|well-known)|node_modules(?:\/|$))|~$|\.sw.$/;

export interface Watcher {
  /** Runs other work between two of its calls. */
  runExclusive: <T>(other: () => Promise<T>) => Promise<T>;
  close(): Promise<void>;
}

/**
 * Calls `work` now and after each change to the site's files, never twice at once.
 * @param work is told which paths changed, from the root; the first time, none. It is also given the
 * watcher's own problems, and is called when there is a new one.
 */
export async function watchSite(
  { root, out, cache }: Settings,
  work: (changed: string[], problems: Problem[]) => Promise<void>,
): Promise<Watcher> {
  const outputs = [out, cache, join(root, 'dist'), join(POSTFOLD_ROOT, 'lib')];
  const ignored = (path: string): boolean =>
    IRRELEVANT.test(relativePosix(root, path)) ||
    outputs.some((folder) => `${path}${sep}`.startsWith(folder + sep));
  const watcher = watch(root, { ignored, ignoreInitial: true, atomic: false, ignorePermissionErrors: true });
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  // A full limit is met again at every further file, so there is one problem for each kind of fault.
  const problems = new Map<string, Problem>();
  let problemsTold = 0;
  const run = (paths: string[]): Promise<void> => {
    problemsTold = problems.size;
    return work(paths, [...problems.values()]);
  };
  let queue = new Promise<void>((resolve) => watcher.once('ready', resolve)).then(() => run([]));
  const flush = async (): Promise<void> => {
    const paths = [...changed];
    changed.clear();
    if (paths.length > 0 || problems.size > problemsTold) await run(paths);
  };
  const isInMidSave = (path: string): boolean =>
    MARKDOWN_ENDING.test(path) && statsOf(join(root, path)).size <= 0;
  const notice = (path: string): void => {
    if (ignored(path)) return;
    changed.add(relativePosix(root, path));
    clearTimeout(timer);
    timer = setTimeout(
      () => {
        queue = queue.then(flush);
      },
      [...changed].some(isInMidSave) ? MID_SAVE_MILLISECONDS : QUIET_MILLISECONDS,
    );
  };
  watcher.on('all', (_, path) => {
    notice(path);
  });
  // The events above leave out a second change that follows the first closely.
  watcher.on('raw', (_, name, details) => {
    const { watchedPath = root } = details as { watchedPath?: string };
    notice(name && basename(watchedPath) !== name ? join(watchedPath, name) : watchedPath);
  });
  // Chokidar itself passes over a file that vanishes while it is looked at.
  watcher.on('error', (cause) => {
    const problem = watchProblem(cause, root);
    if (problems.has(problem.message)) return;
    problems.set(problem.message, problem);
    queue = queue.then(flush);
  });
  await queue;
  return {
    runExclusive(other) {
      const result = queue.then(other);
      queue = result.then(
        () => undefined,
        () => undefined,
      );
      return result;
    },
    async close() {
      await watcher.close();
      clearTimeout(timer);
      await queue;
    },
  };
}
