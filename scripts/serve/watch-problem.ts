import { relativePosix } from '../disk/paths.js';
import { diskReasonOf, type Problem, warning } from '../problems/problem.js';

const POLLING_ADVICE = 'Or start it with CHOKIDAR_USEPOLLING=1, which needs no watches.';

/** What to tell the user when the system refuses to watch a file or folder. */
export function watchProblem(cause: unknown, root: string): Problem {
  const { code, path } = cause as NodeJS.ErrnoException;
  if (code === 'ENOSPC') {
    return warning(
      {},
      "The system's limit of file watches is reached, so some changes will not be noticed.",
      `Raise it with "sudo sysctl fs.inotify.max_user_watches=524288", and start this command again. ${POLLING_ADVICE}`,
    );
  }
  if (code === 'EMFILE' || code === 'ENFILE') {
    return warning(
      {},
      "The system's limit of open files is reached, so some changes will not be noticed.",
      `Raise it with "ulimit -n", and on Linux fs.inotify.max_user_instances too, and start this command again. ${POLLING_ADVICE}`,
    );
  }
  return warning(
    { file: path && relativePosix(root, path) },
    `Watching for changes failed (${diskReasonOf(cause)}), so some will not be noticed.`,
    `Mend the cause, and start this command again. ${POLLING_ADVICE}`,
  );
}
