// Preloaded into a server. While the file at FAULT_FILE says so, one step of its writing meets a fault.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { writeFileSync, renameSync } = fs;
const isStaged = (path) => /\.postfold-\d+-\w+\.tmp$/.test(path);
let steps = 0;

/** The file says "full", or after how many steps the process is killed. */
function meetFault(path, halfway) {
  if (!isStaged(path) || !fs.existsSync(process.env.FAULT_FILE)) return;
  const fault = fs.readFileSync(process.env.FAULT_FILE, 'utf8');
  if (fault !== 'full' && (path.includes('unsaved') || steps++ !== Number(fault))) return;
  halfway();
  if (fault === 'full')
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  process.kill(process.pid, 'SIGKILL');
}

fs.writeFileSync = (path, content, options) => {
  meetFault(String(path), () => writeFileSync(path, content.slice(0, content.length / 2)));
  writeFileSync(path, content, options);
};
fs.renameSync = (from, to) => {
  meetFault(String(from), () => undefined);
  renameSync(from, to);
  meetFault(String(from), () => undefined);
};
syncBuiltinESMExports();
