// Runs spec files with Jasmine, one at a time. Several of these processes get the same list and share it out.
// Jasmine's own parallel mode works alike, but it shuffles the specs with no seed, so a failure can't be repeated.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import Jasmine from 'jasmine';
import { errorCode } from '../scripts/disk/paths.js';

const { POSTFOLD_SCRATCH = '', TEST_COUNTS = '', TEST_SEED } = process.env;
const counts = { passed: 0, failed: 0 };

/** Only one process can make the folder. */
function claim(index: number): boolean {
  try {
    mkdirSync(join(POSTFOLD_SCRATCH, `claim-${index}`));
    return true;
  } catch (cause) {
    if (errorCode(cause) === 'EEXIST') return false;
    throw cause;
  }
}

function reportFailure(name: string, failures: { message: string; stack?: string }[]): void {
  counts.failed++;
  const details = failures.map(({ message, stack }) => `${message}\n${stack ?? ''}`.replace(/^/gm, '    '));
  console.log([`FAILED: ${name}`, ...details].join('\n'));
}

const env = new Jasmine().env as jasmine.Env & { parallelReset(): void };
jasmine.DEFAULT_TIMEOUT_INTERVAL = 300_000;
env.configure({ random: TEST_SEED !== undefined, seed: TEST_SEED, failSpecWithNoExpectations: true });
env.clearReporters();
env.addReporter({
  specDone({ status, fullName, failedExpectations }) {
    if (status === 'passed') counts.passed++;
    else
      reportFailure(
        fullName,
        failedExpectations.length > 0
          ? failedExpectations
          : [{ message: `It is ${status}, or expects nothing.` }],
      );
  },
  suiteDone({ fullName, failedExpectations }) {
    if (failedExpectations.length > 0) reportFailure(fullName, failedExpectations);
  },
  jasmineDone({ failedExpectations }) {
    if (failedExpectations.length > 0) reportFailure('something outside the specs', failedExpectations);
  },
});

for (const [index, file] of process.argv.slice(2).entries()) {
  if (!claim(index)) continue;
  const start = performance.now();
  const failedBefore = counts.failed;
  try {
    env.parallelReset();
    await import(pathToFileURL(resolve(file)).href);
    await env.execute();
  } catch (cause) {
    reportFailure(file, [cause as Error]);
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${counts.failed > failedBefore ? 'FAIL' : 'ok  '} ${seconds.padStart(6)} s  ${file}`);
}
writeFileSync(TEST_COUNTS, JSON.stringify(counts));
// A server that a failed spec left open must not keep the run from ending.
process.exit(0);
