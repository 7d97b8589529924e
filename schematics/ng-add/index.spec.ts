import { join } from 'node:path';
import { callRule } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import { lastValueFrom } from 'rxjs';
import { POSTFOLD_ROOT } from '../../scripts/disk/installation.js';
import { ngAdd } from './index.js';

const angular = new SchematicTestRunner(
  'angular',
  join(POSTFOLD_ROOT, 'node_modules/@schematics/angular/collection.json'),
);
const ROUTES = 'projects/shop/src/app/app.routes.ts';
const routesOf = (list) => `export const routes = ${list};`;

async function workspace(files = {}, options = {}) {
  const empty = await angular.runSchematic('workspace', {
    name: 'all',
    version: '21.2.0',
    newProjectRoot: 'projects',
  });
  const tree = await angular.runSchematic('application', { name: 'shop', ...options }, empty);
  for (const [path, text] of Object.entries(files))
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  return tree;
}

async function add(tree, options = {}) {
  const warnings = [];
  const context = { logger: { info: () => undefined, warn: (text) => warnings.push(text) } };
  const result = await lastValueFrom(callRule(ngAdd({ path: 'blog', ...options }), tree, context));
  return { warnings: warnings.join('\n'), text: (path) => result.readText(path), result };
}

describe('ng add', () => {
  for (const [before, after] of [
    ["[{ path: 'a' }, { path: '**' }]", "[{ path: 'a' }, ...blogRoutes('blog'), { path: '**' }]"],
    ["[{ path: 'a' }, { path: ':user' }]", "[{ path: 'a' }, ...blogRoutes('blog'), { path: ':user' }]"],
    ["[{ path: '', loadChildren }]", "[...blogRoutes('blog'), { path: '', loadChildren }]"],
    ["[{ path: 'blogs' }] satisfies Routes", "[{ path: 'blogs' }, ...blogRoutes('blog')] satisfies Routes"],
    [
      "[{ path: '', children: [{ path: '**' }] }]",
      "[{ path: '', children: [...blogRoutes('blog'), { path: '**' }] }]",
    ],
    [
      "[{ path: '', canMatch, children: [{ path: '**' }] }]",
      "[...blogRoutes('blog'), { path: '', canMatch, children: [{ path: '**' }] }]",
    ],
    ['[...more, lost]', "[...blogRoutes('blog'), ...more, lost]"],
    [
      "[\r\n  // Last\r\n  { path: '**' },\r\n]",
      "[\r\n  ...blogRoutes('blog'),\r\n  // Last\r\n  { path: '**' },\r\n]",
    ],
  ])
    it(`puts the routes where they are reached in ${JSON.stringify(before)}`, async () => {
      const { text, warnings } = await add(await workspace({ [ROUTES]: routesOf(before) }));
      expect(text(ROUTES).replace(/^import .*\r?\n/, '')).toEqual(routesOf(after));
      expect(warnings).toBe('');
    });

  it('leaves alone what it cannot follow, and prints the lines to add', async () => {
    const files = {
      [ROUTES]: routesOf('makeRoutes()'),
      'projects/shop/src/main.ts': 'start();',
      'projects/shop/src/server.ts': 'export default fastify();',
      'package.json': '{ "scripts": { "start": "nx serve", "build": "make" } }',
    };
    const { text, warnings } = await add(await workspace(files, { ssr: true }));
    for (const [path, content] of Object.entries(files).slice(0, 3)) expect(text(path)).toBe(content);
    for (const line of [
      "...blogRoutes('blog'),",
      'providePostfold(),',
      '...blogServerRoutes(routes),',
      'blogMiddleware(',
      'postfold ng build',
      'postfold ng serve',
    ])
      expect(warnings).toContain(line);
  });

  it("keeps the flags of scripts, other projects' scripts, and posts and a config that are there", async () => {
    const scripts = {
      start: 'ng serve --port 1',
      build: 'lint && ng build -c x && ng build admin',
      watch: 'ng build --watch',
      deploy: 'mine',
    };
    const files = {
      'package.json': JSON.stringify({ scripts }),
      'postfold.config.json': '{}',
      'posts/a.md': 'A',
    };
    const tree = await angular.runSchematic('application', { name: 'admin' }, await workspace(files));
    await expectAsync(add(tree)).toBeRejectedWithError(/--project\. This workspace has: shop, admin/);
    const { text, result, warnings } = await add(tree, { project: 'shop', path: '/news/' });
    expect(JSON.parse(text('package.json')).scripts).toEqual({
      ...scripts,
      start: 'postfold ng serve --port 1',
      watch: 'postfold ng build --watch',
      build: 'lint && postfold ng build -c x && ng build admin',
    });
    expect(result.exists('postfold.config.ts')).toBe(false);
    expect(result.getDir('posts').subfiles).toEqual(['a.md']);
    expect(warnings).toEqual(jasmine.stringContaining("url: '/news/tags'"));
    await expectAsync(add(result, { project: 'admin' })).toBeRejectedWithError(/"shop" has the blog already/);
  });

  it('refuses a path that is taken or is no name', async () => {
    await expectAsync(
      add(await workspace({ [ROUTES]: routesOf("[{ path: 'blog/:id' }]") })),
    ).toBeRejectedWithError(/has a route at "blog" already.*--path/);
    for (const path of ['', 'media', "a'b", '../a'])
      await expectAsync(add(await workspace(), { path })).toBeRejectedWithError(/The blog can't be at/);
  });
});
