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

export const BIN = join(POSTFOLD_ROOT, 'bin/postfold.js');

export const scratchFolder = () => mkdtempSync(join(process.env.POSTFOLD_SCRATCH ?? tmpdir(), 'site-'));

/** A post's text. `front` is YAML; it gets a title and a date unless it has them. */
export function post(body = 'Text.', front = '') {
  const usual = [
    /^title:/im.test(front) ? '' : 'title: A title\n',
    /^date:/im.test(front) ? '' : 'date: 2024-01-15\n',
  ];
  return `---\n${front && `${front}\n`}${usual.join('')}---\n${body}\n`;
}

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
export class TestSite {
  root = scratchFolder();
  out = join(this.root, 'dist');
  problems = [];

  constructor(files = {}, config = undefined) {
    this.write({ ...files, ...(config && { 'postfold.config.json': JSON.stringify(config, null, 2) }) });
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

  async make(goal = 'content', options = {}) {
    if (!(await this.attempt(goal, options)).ok) throw new Error(this.problems.join('\n'));
    return this;
  }

  /** The problems of a build that must fail. */
  async refusal(goal = 'content', options = {}) {
    if ((await this.attempt(goal, options)).ok) throw new Error('The build did not fail.');
    return this.problems.join('\n');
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
  bytes = (path) => readFileSync(join(this.out, decodeURIComponent(path)));
  text = (path) => readFileSync(join(this.out, path), 'utf8');
  json = (path) => JSON.parse(this.text(path));
  entry = (url) => this.json(`content${url}/entry.json`);
  urls = () => this.json('content/posts.json').map(({ url }) => url);
  files = () => listFiles(this.out);
  snapshot = (folder = this.out) =>
    Object.fromEntries(listFiles(folder).map((path) => [path, hashOf(readFileSync(join(folder, path)))]));
}

/** The entry of a site's one post, with the site's problems. */
export async function render(body, front = '', config = undefined, files = {}) {
  const site = await new TestSite({ 'posts/a.md': post(body, front), ...files }, config).make();
  return { ...site.entry('/blog/a'), problems: site.problems, site };
}

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 2400) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}
