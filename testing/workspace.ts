import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { plainEnv, shell } from './shell.js';
import { scratchFolder, TestSite, until } from './site.js';
import { tarball } from './tarball.js';

/** Versions of the CLI, the builder and the server that install together. */
const TOOLS = { 21: '21.2.32', 22: '22.3.0' };
const TOOL_PACKAGES = ['@angular/cli', '@angular/build', '@angular/ssr'];
const PNPM = 'pnpm@12.30.1';
export const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

const made = new Map();
const onceFor = (key, make) => made.get(key) ?? made.set(key, make()).get(key);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real Angular workspace, made by its CLI. */
export class Workspace extends TestSite {
  constructor(
    readonly version,
    node = version === 21 ? process.execPath : process.env.NODE24_BIN,
  ) {
    super();
    this.env = { NG_CLI_ANALYTICS: 'false', PATH: dirname(node) + delimiter + process.env.PATH };
  }

  sh = (command, env = {}) => shell(`(${command}) 2>&1`, this.root, { ...this.env, ...env });
  source = (path) => readFileSync(join(this.root, path), 'utf8');
  edit = (path, change) => this.write({ [path]: change(this.source(path)) });

  editJson(path, change) {
    const value = JSON.parse(this.source(path));
    change(value);
    return this.write({ [path]: JSON.stringify(value, null, 2) });
  }

  async usePnpm() {
    const folder = scratchFolder();
    await shell(`${INSTALL} --prefix . ${PNPM}`, folder, this.env);
    this.env.PATH = join(folder, 'node_modules/.bin') + delimiter + this.env.PATH;
    // In CI, pnpm refuses any install that changes the lockfile, as that of every "ng add" does.
    this.env.CI = 'false';
  }

  pinTools() {
    this.editJson('package.json', ({ dependencies, devDependencies }) => {
      for (const list of [dependencies, devDependencies])
        for (const name of TOOL_PACKAGES) list[name] &&= TOOLS[this.version];
    });
  }

  /** Sets the range of each package of the Angular framework. */
  setFramework(range) {
    this.editJson('package.json', ({ dependencies, devDependencies }) => {
      for (const list of [dependencies, devDependencies])
        for (const name of Object.keys(list))
          if (name.startsWith('@angular/') && !TOOL_PACKAGES.includes(name)) list[name] = range;
    });
  }

  /**
   * @param parameters those of `ng new`, the app's name first.
   * @param lockedAt an old version of the framework for the lockfile, while package.json allows later ones.
   */
  async create(parameters, { lockedAt = '', packageManager = 'npm' } = {}) {
    if (packageManager === 'pnpm') await this.usePnpm();
    const cli = await onceFor(this.version, async () => {
      const folder = scratchFolder();
      await shell(`${INSTALL} --prefix . @angular/cli@${TOOLS[this.version]}`, folder, this.env);
      return join(folder, 'node_modules/.bin/ng');
    });
    await this.sh(
      `${cli} new ${parameters} --directory . --defaults --skip-install --skip-git --package-manager ${packageManager}`,
    );
    this.pinTools();
    // Without hoisting, a package finds only what it declares or the app has.
    if (packageManager === 'pnpm')
      this.write({ 'pnpm-workspace.yaml': 'hoist: false\nstrictDepBuilds: false\n' });
    if (lockedAt) this.setFramework(lockedAt);
    await this.sh(packageManager === 'npm' ? INSTALL : 'pnpm install');
    if (lockedAt) this.setFramework(`^${lockedAt}`);
    this.out = join(this.root, 'dist', parameters.split(' ')[0], 'browser');
    return this;
  }

  addPostfold = async (parameters = '') =>
    this.sh(`npx ng add ${await tarball()} --skip-confirmation ${parameters}`);

  /** Starts a server in a process group of its own, and waits until it answers. */
  async serve(command, base = '', status = 200) {
    const port = await freePort();
    const child = spawn('sh', ['-c', command], {
      cwd: this.root,
      detached: true,
      env: { ...plainEnv(), ...this.env, PORT: String(port), NG_ALLOWED_HOSTS: '127.0.0.1' },
    });
    const server = { address: `http://127.0.0.1:${port}${base}/`, output: '', close: undefined };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (server.output += data));
    const ended = once(child, 'close');
    server.close = () => (child.exitCode === null && process.kill(-child.pid), ended);
    await until(async () => {
      if (child.exitCode !== null) throw new Error(server.output);
      return (await fetch(server.address).catch(() => undefined))?.status === status;
    }).catch(async (cause) => {
      await server.close();
      throw new Error(`${cause}\n${server.output}`);
    });
    return server;
  }
}
