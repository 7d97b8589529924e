import { createRequire } from 'node:module';
import type CliProgress from 'cli-progress';
import type { Progress } from '../engine/progress.js';

/** Less work than this is over before it could be read. */
const MIN_TOTAL_SHOWN = 25;

function createBar(step: string): CliProgress.SingleBar {
  // The library is loaded only when a bar is shown.
  const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
  const options = {
    format: `${step} {bar} {value} of {total}`,
    stream: process.stdout,
    clearOnComplete: true,
    barsize: 24,
    linewrap: true,
  };
  return new SingleBar(options, Presets.shades_classic);
}

/** Shows one bar at a time, for the step that reported last. */
function showBars(): Progress {
  let current: { step: string; bar: CliProgress.SingleBar } | undefined;
  return (step, done, total) => {
    if (current?.step !== step) {
      current?.bar.stop();
      current = { step, bar: createBar(step) };
      current.bar.start(total, done);
    }
    current.bar.update(done);
    if (done === total) {
      current.bar.stop();
      current = undefined;
    }
  };
}

/** Shows a bar on a terminal. In a log, it prints a line for each quarter of a step. */
export function showProgress(): Progress {
  const updateBar = showBars();
  /** The quarter that each unfinished step has reached. */
  const quarters = new Map<string, number>();
  return (step, done, total) => {
    // A single long task, such as compiling the app, reports its start and gets one line.
    const isSingleTask = total === 1 && (done === 0 || quarters.has(step));
    if (total < MIN_TOTAL_SHOWN && !isSingleTask) return;
    const quarter = Math.floor((4 * done) / total);
    const isNewQuarter = quarters.get(step) !== quarter;
    if (isSingleTask) {
      if (isNewQuarter && done !== 1) console.log(`${step}…`);
    } else if (process.stdout.isTTY && !process.env.CI) {
      updateBar(step, done, total);
    } else if (isNewQuarter) {
      console.log(`${step}: ${done} of ${total}`);
    }
    if (done === total) quarters.delete(step);
    else quarters.set(step, quarter);
  };
}
