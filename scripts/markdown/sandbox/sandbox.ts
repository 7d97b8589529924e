import pLimit from 'p-limit';
import { hashOf } from '../../disk/hash.js';
import type { Failure, Outcome, TaskName, Tasks } from './protocol.js';
import { SandboxProcess } from './sandbox-process.js';

/** After this many of a post's inputs have been stopped, the rest of them are not tried. */
const MAX_STOPPED = 3;
const NOT_TRIED: Failure = { reason: 'too many others before it had to be stopped', wasStopped: true };

const oneAtATime = pLimit(1);
let sandbox: SandboxProcess | undefined;

/** Failures are kept by the input's hash, so that `dev` and the editor wait for a runaway input only once. */
const stoppedInputs = new Map<string, Failure>();

async function runAll<Name extends TaskName>(
  task: Name,
  inputs: Tasks[Name]['input'][],
): Promise<Outcome<Tasks[Name]['output']>[]> {
  const keys = inputs.map((input) => hashOf(JSON.stringify(input)));
  const outcomes: Outcome<Tasks[Name]['output']>[] = [];
  let stoppedCount = 0;
  while (outcomes.length < inputs.length) {
    const start = outcomes.length;
    const knownFailure = stoppedCount >= MAX_STOPPED ? NOT_TRIED : stoppedInputs.get(keys[start] ?? '');
    if (knownFailure) {
      outcomes.push({ failure: knownFailure });
    } else {
      const nextStoppedIndex = keys.findIndex((key, index) => index > start && stoppedInputs.has(key));
      const batch = inputs.slice(start, nextStoppedIndex < 0 ? undefined : nextStoppedIndex);
      if (!sandbox?.isAlive) sandbox = new SandboxProcess();
      outcomes.push(...(await sandbox.run({ task, inputs: batch })));
    }
    const last = outcomes.at(-1);
    if (last && 'failure' in last && last.failure.wasStopped) {
      stoppedCount++;
      if (!knownFailure) stoppedInputs.set(keys[outcomes.length - 1] ?? '', last.failure);
    }
  }
  return outcomes;
}

/**
 * Runs a task on each input in a child process with limits on time and memory. A few characters of TeX or Mermaid
 * can ask for gigabytes, and a thread that runs out of memory can take its whole process down with it.
 */
export function runInSandbox<Name extends TaskName>(
  task: Name,
  inputs: Tasks[Name]['input'][],
): Promise<Outcome<Tasks[Name]['output']>[]> {
  return oneAtATime(() => runAll(task, inputs));
}
