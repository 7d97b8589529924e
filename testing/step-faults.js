// Lets one of the calls that rename or remove a file meet a fault. Preloaded with KILL_AFTER, it kills its process.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

/** Calls `meet` with the path before and after each such call. @returns what ends that. */
export function watchSteps(meet) {
  const { renameSync, rmSync } = fs;
  fs.renameSync = (from, to) => {
    meet(String(to), 'before');
    renameSync(from, to);
    meet(String(to), 'after');
  };
  fs.rmSync = (path, options) => {
    if (String(path).endsWith('.tmp')) return rmSync(path, options);
    meet(String(path), 'before');
    rmSync(path, options);
    meet(String(path), 'after');
  };
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, { renameSync, rmSync });
    syncBuiltinESMExports();
  };
}

const { KILL_AFTER } = process.env;
if (KILL_AFTER)
  watchSteps((path, moment) => {
    if (moment === 'after' && path.endsWith(KILL_AFTER)) process.kill(process.pid, 'SIGKILL');
  });
