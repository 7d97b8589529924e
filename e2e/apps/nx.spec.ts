import { setTimeout as sleep } from 'node:timers/promises';
import { manual } from '../../testing/manual.js';
import { post } from '../../testing/site.js';
import { tarball } from '../../testing/tarball.js';
import { INSTALL, Workspace } from '../../testing/workspace.js';

const NX_VERSION = '23.3.0';
const LONG_MILLISECONDS = 600_000;
const FROM_CACHE = /read the output from the cache/;

describe('a blog in an Nx workspace', () => {
  const [install, generate, serve, build] = manual('docs/workspaces.md').examples('Nx').sh.trim().split('\n');
  let app;

  /** Moves the app's targets into a project.json, as Nx keeps them. */
  function convertToNx() {
    const { architect, ...project } = JSON.parse(app.source('angular.json')).projects.shop;
    const targets = Object.entries(architect).map(([name, { builder, ...target }]) => [
      name,
      { executor: builder, ...target },
    ]);
    const { root, projectType, sourceRoot } = project;
    app.write({
      'angular.json': null,
      'nx.json': '{ "analytics": false }',
      [`${root}/project.json`]: JSON.stringify({
        name: 'shop',
        projectType,
        sourceRoot,
        targets: Object.fromEntries(targets),
      }),
    });
    app.edit('.gitignore', (text) => `${text}\n.nx\n`);
  }

  beforeAll(async () => {
    // Nx needs the newer Node, and can't load the Architect of Angular 22.3 for any builder.
    app = new Workspace(21, process.env.NODE24_BIN);
    Object.assign(app.env, { NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false', NO_COLOR: '1' });
    await app.create('shop --no-create-application');
    await app.sh('npx ng generate application shop --defaults --skip-install');
    app.pinTools();
    convertToNx();
    await app.sh(`${INSTALL} --save-dev nx@${NX_VERSION} @nx/angular@${NX_VERSION}`);
    await app.sh(install.replace('<tarball>', await tarball()));
    await app.sh(generate);
  }, LONG_MILLISECONDS);

  it(
    'is served',
    async () => {
      const dev = await app.serve(`${serve} --port $PORT --host 127.0.0.1`);
      try {
        expect(await (await fetch(`${dev.address}blog/hello-world.md`)).text()).toContain(
          'This post is the file',
        );
      } finally {
        await dev.close();
      }
    },
    LONG_MILLISECONDS,
  );

  it(
    'is built, and restored whole from the cache',
    async () => {
      await app.sh(build);
      const built = app.snapshot();
      app.write({ dist: null });
      expect(await app.sh(build)).toMatch(FROM_CACHE);
      expect(app.snapshot()).toEqual(built);
      expect(app.text('blog/hello-world/index.html')).toContain('Hello, world');
      expect(app.source('dist/shop/.browser.postfold.json')).toContain('"complete":true');
    },
    LONG_MILLISECONDS,
  );

  it(
    'is built again after an edit, and when a post becomes due',
    async () => {
      const due = Date.now() + 30_000;
      app.write({ 'projects/shop/posts/soon.md': post('Soon.', `date: ${new Date(due).toISOString()}`) });
      expect(await app.sh(build)).not.toMatch(FROM_CACHE);
      await sleep(Math.max(0, due - Date.now()));
      await app.sh(build);
      expect(app.text('blog/soon/index.html')).toContain('Soon.');
    },
    LONG_MILLISECONDS,
  );
});
