// Runs a suite's tests, or those whose path has one of the arguments in it: `npm test -- deploy`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { listFiles } from '../scripts/disk/list-files.js';
import { reasonOf } from '../scripts/problems/problem.js';
import { type Suite, SUITES } from './suites.js';

interface Counts {
  passed: number;
  failed: number;
}

/** The slowest come first, so that the processes finish at about the same time. */
const SPEC_FOLDERS = ['e2e', 'scripts', 'schematics', 'src', 'infra', 'tools'];
const MAX_PROCESSES = 4;

const { values, positionals: filters } = parseArgs({
  options: { suite: { type: 'string', default: 'main' } },
  allowPositionals: true,
});

function findSpecs(suite: Suite): string[] {
  return SPEC_FOLDERS.flatMap((folder) => listFiles(folder).map((path) => `${folder}/${path}`))
    .filter((path) => path.endsWith('.spec.ts') && suite.includes(path))
    .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)));
}

/** Runs a process that writes its counts to the file that `TEST_COUNTS` names. */
async function runCounting(name: string, parameters: string[]): Promise<Counts> {
  const file = join(scratch, `${name}.json`);
  const child = spawn(process.execPath, parameters, {
    stdio: 'inherit',
    env: { ...process.env, TEST_COUNTS: file },
  });
  const [status] = (await once(child, 'exit')) as [number | null];
  const counts = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as Counts)
    : { passed: 0, failed: 0 };
  // A process can also fail outside its specs.
  if (status !== 0) counts.failed ||= 1;
  return counts;
}

async function runSuite(suite: Suite): Promise<Counts[]> {
  // This brings the bundle up to date, which specs need for the command, the threads and the blocks' styles.
  const bundling = spawnSync(process.execPath, ['bin/postfold.js', '--version'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  if (bundling.status !== 0) throw new Error('The scripts could not be bundled');
  Object.assign(process.env, await suite.prepare());
  const specs = findSpecs(suite);
  const nodeSpecs = specs.filter((path) => !path.startsWith('src/app/'));
  const processCount = Math.min(
    suite.isParallel ? availableParallelism() : 1,
    MAX_PROCESSES,
    nodeSpecs.length,
  );
  const worker = [...process.execArgv, 'tools/test-worker.ts', ...nodeSpecs];
  const runs = Array.from({ length: processCount }, (_, index) => runCounting(`jasmine-${index}`, worker));
  if (specs.length > nodeSpecs.length)
    runs.push(runCounting('karma', ['node_modules/@angular/cli/bin/ng.js', 'test']));
  return Promise.all(runs);
}

async function runSuiteNamed(name: string): Promise<Counts[]> {
  const suite = SUITES[name];
  try {
    if (!suite) throw new Error(`There is no suite "${name}". Name one of ${Object.keys(SUITES).join(', ')}`);
    return await runSuite(suite);
  } catch (cause) {
    console.error(`${reasonOf(cause)}.`);
    return [{ passed: 0, failed: 1 }];
  }
}

process.chdir(POSTFOLD_ROOT);
const scratch = mkdtempSync(join(tmpdir(), 'postfold-'));
process.env.POSTFOLD_SCRATCH = scratch;
const results = await runSuiteNamed(values.suite);
rmSync(scratch, { recursive: true, force: true });
const total = (key: keyof Counts): number => results.reduce((sum, counts) => sum + counts[key], 0);
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exit(total('failed') > 0 || total('passed') === 0 ? 1 : 0);
