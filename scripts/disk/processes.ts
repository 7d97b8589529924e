import { errorCode } from './paths.js';

/** True if no process on this machine has the id. Another user's process, which we may not signal, is still running. */
export function hasProcessEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process is there.
    process.kill(pid, 0);
    return false;
  } catch (cause) {
    return errorCode(cause) === 'ESRCH';
  }
}
