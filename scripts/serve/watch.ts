import { basename, join, sep } from 'node:path';
import { watch } from 'chokidar';
import type { Settings } from '../pipeline/options.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { relativePosix } from '../disk/paths.js';
import { statsOf } from '../disk/stats.js';
import type { Problem } from '../problems/problem.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { watchProblem } from './watch-problem.js';

/** One save in an editor causes several events, so changes are gathered until none has come for this long. */
const DEBOUNCE_MS = 8;
/** The wait is longer if a post is missing or empty, because some editors move or empty a file before they write it. */
const MID_SAVE_DEBOUNCE_MS = 250;

/** A name that starts with a dot, other than `..` and `.well-known`. */
const HIDDEN_NAME = /(?:^|\/)\.(?!\.\/|well-known)/;
const INSTALLED_PACKAGES = /(?:^|\/)node_modules(?:\/|$)/;
const EDITOR_BACKUP = /~$|\.sw.$/;
const IGNORED_PATHS = [HIDDEN_NAME, INSTALLED_PACKAGES, EDITOR_BACKUP];

export interface Watcher {
  /** Runs other work between two calls of the change handler. */
  runExclusive: <T>(work: () => Promise<T>) => Promise<T>;
  close(): Promise<void>;
}

/**
 * @param changed the paths that changed, relative to the root. The first call has none.
 * @param problems all the problems that the watcher itself has met.
 */
type ChangeHandler = (changed: string[], problems: Problem[]) => Promise<void>;

/** Gathers changes and problems, and passes them to a handler one batch at a time. */
class ChangeQueue {
  private readonly changed = new Set<string>();
  /** A limit that is reached is met again at every further file, so problems are kept by their message. */
  private readonly problems = new Map<string, Problem>();
  private reportedProblemCount = 0;
  private timer?: NodeJS.Timeout;
  /** Settles when all the work that is queued so far is done. */
  private tail: Promise<void>;

  constructor(
    private readonly root: string,
    private readonly onChange: ChangeHandler,
    watcherReady: Promise<void>,
  ) {
    this.tail = watcherReady.then(() => this.report([]));
  }

  addChange(path: string): void {
    this.changed.add(path);
    clearTimeout(this.timer);
    const isMidSave = [...this.changed].some((changed) => this.isMissingOrEmptyPost(changed));
    this.timer = setTimeout(
      () => {
        this.scheduleFlush();
      },
      isMidSave ? MID_SAVE_DEBOUNCE_MS : DEBOUNCE_MS,
    );
  }

  addProblem(problem: Problem): void {
    if (this.problems.has(problem.message)) return;
    this.problems.set(problem.message, problem);
    this.scheduleFlush();
  }

  runExclusive<T>(work: () => Promise<T>): Promise<T> {
    const result = this.tail.then(work);
    this.tail = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  whenIdle(): Promise<void> {
    return this.tail;
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.tail;
  }

  private isMissingOrEmptyPost(path: string): boolean {
    return MARKDOWN_ENDING.test(path) && statsOf(join(this.root, path)).size <= 0;
  }

  private scheduleFlush(): void {
    this.tail = this.tail.then(async () => {
      const paths = [...this.changed];
      this.changed.clear();
      if (paths.length > 0 || this.problems.size > this.reportedProblemCount) await this.report(paths);
    });
  }

  private report(paths: string[]): Promise<void> {
    this.reportedProblemCount = this.problems.size;
    return this.onChange(paths, [...this.problems.values()]);
  }
}

/** Calls `onChange` now, after each change to the site's files and after each new problem, but never twice at once. */
export async function watchSite({ root, out, cache }: Settings, onChange: ChangeHandler): Promise<Watcher> {
  const outputFolders = [out, cache, join(root, 'dist'), join(POSTFOLD_ROOT, 'lib')];
  const isIgnored = (path: string): boolean => {
    const relativePath = relativePosix(root, path);
    if (IGNORED_PATHS.some((pattern) => pattern.test(relativePath))) return true;
    return outputFolders.some((folder) => `${path}${sep}`.startsWith(folder + sep));
  };
  const watcher = watch(root, {
    ignored: isIgnored,
    ignoreInitial: true,
    atomic: false,
    ignorePermissionErrors: true,
  });
  const ready = new Promise<void>((resolve) => watcher.once('ready', resolve));
  const queue = new ChangeQueue(root, onChange, ready);
  const addChange = (path: string): void => {
    if (!isIgnored(path)) queue.addChange(relativePosix(root, path));
  };

  watcher.on('all', (_, path) => {
    addChange(path);
  });
  // The events above leave out a second change that follows the first closely.
  watcher.on('raw', (_, name, details) => {
    const { watchedPath = root } = details as { watchedPath?: string };
    const isInWatchedFolder = name && basename(watchedPath) !== name;
    addChange(isInWatchedFolder ? join(watchedPath, name) : watchedPath);
  });
  // Chokidar raises no error for a file that vanishes while it is being read.
  watcher.on('error', (cause) => {
    queue.addProblem(watchProblem(cause, root));
  });

  await queue.whenIdle();
  return {
    runExclusive: (work) => queue.runExclusive(work),
    async close() {
      await watcher.close();
      await queue.close();
    },
  };
}
