import { execFile, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { runBuild } from '../scripts/pipeline/build.js';
import { resolveSettings } from '../scripts/pipeline/options.js';
import { withSession } from '../scripts/pipeline/session.js';
import { hashOf } from '../scripts/disk/hash.js';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { listFiles } from '../scripts/disk/list-files.js';
import { formatProblem } from '../scripts/problems/problem.js';
import { SiteUnderTest } from './site-under-test.js';

export { render } from './memory-site.js';
export { post } from './post.js';

export const BIN = join(POSTFOLD_ROOT, 'bin/postfold.js');

export const scratchFolder = () => mkdtempSync(join(process.env.POSTFOLD_SCRATCH ?? tmpdir(), 'site-'));

export const picture = (width, height, background = '#c33') =>
  sharp({ create: { width, height, channels: 3, background } });

export function run(
  command,
  parameters,
  options = {},
): Promise<{ status: number; stdout: string; stderr: string }> {
  return new Promise((resolve) =>
    execFile(command, parameters, options, (failure, stdout, stderr) =>
      resolve({ status: failure ? (failure.code ?? -1) : 0, stdout, stderr }),
    ),
  );
}

/** A site in a folder of its own. */
export class TestSite extends SiteUnderTest {
  root = scratchFolder();
  out = join(this.root, 'dist');

  constructor(files = {}, config = undefined) {
    super();
    this.writeSite(files, config);
  }

  /** null deletes a file. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      if (content === null) rmSync(join(this.root, path), { recursive: true, force: true });
      else writeFileSync(join(this.root, path), content);
    }
    return this;
  }

  async attempt(goal = 'content', options = {}) {
    const outcome = await withSession(resolveSettings({ root: this.root, ...options }), (session) =>
      runBuild(goal, session),
    );
    this.problems = outcome.problems.map(formatProblem);
    return outcome;
  }

  cli(parameters, env = {}) {
    return run(process.execPath, [BIN, ...parameters], { cwd: this.root, env: { ...process.env, ...env } });
  }

  /** Starts a command that keeps running, and waits for a line of its output. */
  start(parameters, ready, env = {}): Promise<{ match: string; child; stop: () => Promise<unknown> }> {
    const child = spawn(process.execPath, [BIN, ...parameters], {
      cwd: this.root,
      env: { ...process.env, ...env },
    });
    const ended = new Promise((resolve) => child.on('exit', resolve));
    let output = '';
    return new Promise((resolve, reject) => {
      child.stderr.on('data', (data) => (output += data));
      child.stdout.on('data', (data) => {
        const [match] = ready.exec((output += data)) ?? [];
        if (match) resolve({ match, child, stop: () => (child.kill(), ended) });
      });
      ended.then(() => reject(new Error(output)));
    });
  }

  has = (path) => existsSync(join(this.out, path));
  files = () => listFiles(this.out);
  snapshot = (folder = this.out) =>
    Object.fromEntries(listFiles(folder).map((path) => [path, hashOf(readFileSync(join(folder, path)))]));

  protected read(path) {
    return readFileSync(join(this.out, path));
  }
}

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 2400) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}
