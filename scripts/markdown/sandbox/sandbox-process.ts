import { type ChildProcess, fork } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../../disk/installation.js';
import { LIMITS } from '../../problems/limits.js';
import type { Outcome, Request, TaskName, Tasks } from './protocol.js';

/** The process times its own work. This longer limit is for one that has stopped answering. */
const SILENCE_TIMEOUT_MS = 5 * LIMITS.drawingMilliseconds;

/** One child process, which takes one request at a time. It ends with its parent, and never keeps the parent alive. */
export class SandboxProcess {
  private readonly child: ChildProcess;

  constructor() {
    this.child = fork(join(POSTFOLD_ROOT, 'lib/node/sandbox.js'), {
      execArgv: [`--max-old-space-size=${LIMITS.drawingMegabytes}`],
      // A Gantt chart's dates must not depend on the machine that builds it.
      env: { ...process.env, NODE_OPTIONS: '', TZ: 'UTC' },
      // A process that runs out of memory may leave a core dump in its working folder.
      cwd: tmpdir(),
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.unref();
    this.child.channel?.unref();
  }

  get isAlive(): boolean {
    return this.child.connected && !this.child.killed;
  }

  /** Returns the outcomes up to and including the first input that had to be stopped, which also ends the process. */
  run<Name extends TaskName>(request: Request<Name>): Promise<Outcome<Tasks[Name]['output']>[]> {
    type TaskOutcome = Outcome<Tasks[Name]['output']>;
    const { child } = this;
    const outcomes: TaskOutcome[] = [];
    return new Promise((resolve, reject) => {
      const stopListening = (): void => {
        clearTimeout(timer);
        child.removeAllListeners('message').removeAllListeners('close').removeAllListeners('error');
      };
      const receive = (outcome: TaskOutcome): void => {
        outcomes.push(outcome);
        timer.refresh();
        const wasStopped = 'failure' in outcome && outcome.failure.wasStopped;
        // A library that was interrupted may be left in any state.
        if (wasStopped) child.kill('SIGKILL');
        if (!wasStopped && outcomes.length < request.inputs.length) return;
        stopListening();
        resolve(outcomes);
      };
      const giveUp = (reason: string): void => {
        receive({ failure: { reason, wasStopped: true } });
      };
      const fail = (cause: Error): void => {
        stopListening();
        reject(cause);
      };
      const timer = setTimeout(giveUp, SILENCE_TIMEOUT_MS, 'it took too long');
      child.on('message', receive);
      child.on('error', fail);
      child.on('close', (code) => {
        // Node exits with 1 after an uncaught error, and is aborted when it runs out of memory.
        if (code === 1) fail(new Error('the process that draws diagrams and formulas did not start'));
        else giveUp(`it needs more than ${LIMITS.drawingMegabytes} MB of memory`);
      });
      child.send(request);
    });
  }
}
