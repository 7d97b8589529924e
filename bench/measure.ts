import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

const MEMORY_SAMPLE_MS = 40;

/** A command to time. */
export interface Trial {
  name: string;
  cwd: string;
  command: string[];
  /** Prepares each run, and is not timed. */
  before?(): void;
  /** A slow trial is timed only once. */
  isSlow?: boolean;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const lowerMiddle = sorted[Math.floor((sorted.length - 1) / 2)] ?? NaN;
  const upperMiddle = sorted[Math.floor(sorted.length / 2)] ?? NaN;
  return (lowerMiddle + upperMiddle) / 2;
}

/** The resident memory of a process and all its descendants, in MB. */
function measureTreeMemory(rootPid: number): number {
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const sumKilobytes = (treePid: number): number => {
    let total = 0;
    for (const [pid = 0, parentPid, kilobytes = 0] of processes) {
      if (pid === treePid) total += kilobytes;
      else if (parentPid === treePid) total += sumKilobytes(pid);
    }
    return total;
  };
  return sumKilobytes(rootPid) / 1024;
}

/** The output of the shell's `times` ends with the user time and the system time of all that the shell has run. */
function parseCpuSeconds(timesOutput: string): number {
  const durations = [...timesOutput.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return durations.slice(-2).reduce((sum, duration) => sum + duration, 0);
}

/** Watching the memory slows a run down, so a run gives either a reliable time or its peak memory. */
export async function runTrial(
  trial: Trial,
  watchesMemory = false,
): Promise<{ seconds: number; cpuSeconds: number; megabytes: number }> {
  trial.before?.();
  const start = performance.now();
  const child = spawn('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...trial.command], {
    cwd: trial.cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const timesOutput = text(child.stdout);
  let megabytes = 0;
  const sampleMemory = (): void => {
    megabytes = Math.max(megabytes, measureTreeMemory(child.pid ?? 0));
  };
  const timer = watchesMemory ? setInterval(sampleMemory, MEMORY_SAMPLE_MS) : undefined;
  const [status] = (await once(child, 'exit')) as [number];
  clearInterval(timer);
  if (status !== 0) throw new Error(`"${trial.command.join(' ')}" failed in ${trial.cwd}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, cpuSeconds: parseCpuSeconds(await timesOutput), megabytes };
}
