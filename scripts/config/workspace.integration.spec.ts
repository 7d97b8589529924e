import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { post, TestSite } from '../../testing/site.js';
import { readProxyRules } from '../serve/proxy-rules.js';
import { toTargetCall } from './target-call.js';
import { readHostApp } from './workspace.js';

const targets = (name, key = 'builder') => ({
  build: {
    [key]: '@angular/build:application',
    configurations: { production: { baseHref: `/${name}/` } },
    defaultConfiguration: 'production',
  },
  'build-with-blog': { [key]: 'postfold:build', options: { buildTarget: `${name}:build` } },
});

function workspace(...names) {
  const projects = names.map((name) => [name, { root: `apps/${name}`, architect: targets(name) }]);
  return new TestSite({
    'angular.json': JSON.stringify({ projects: Object.fromEntries(projects) }),
    ...Object.fromEntries(names.map((name) => [`apps/${name}/posts/a.md`, post('x')])),
  }).write({ 'postfold.config.json': null });
}

describe('a workspace with builders', () => {
  it("describes an app from its blog's folder", async () => {
    const host = await readHostApp(join(workspace('shop', 'admin').root, 'apps/admin'), []);
    expect(host).toEqual({
      project: 'admin',
      workspaceRoot: '../..',
      sourceRoot: 'src',
      publicDir: 'public',
      baseHref: '/admin/',
      output: { base: '../../dist/admin', browser: '../../dist/admin/browser' },
      needsServer: false,
      blogTarget: 'build-with-blog',
    });
  });

  it("reads Nx's project.json", async () => {
    const project = JSON.stringify({ name: 'shop', targets: targets('shop', 'executor') });
    const { root } = new TestSite({ 'nx.json': '{}', 'apps/web/project.json': project });
    expect((await readHostApp(join(root, 'apps/web'), [])).baseHref).toBe('/shop/');
  });

  it('has a command at its top find the only blog', async () => {
    expect((await workspace('shop').cli(['new', 'B'])).stdout).toMatch(/apps.shop.posts/);
  });

  it('has a command at its top ask which of several blogs is meant', async () => {
    const { stderr } = await workspace('shop', 'admin').cli(['check']);
    expect(stderr).toContain('--root apps/shop or --root apps/admin');
  });

  it('gets no second site at its top from "init"', async () => {
    const site = workspace('shop');
    await site.cli(['init', '.']);
    expect(existsSync(join(site.root, 'buildspec.yml'))).toBeTrue();
    expect(existsSync(join(site.root, 'postfold.config.ts'))).toBeFalse();
  });

  it('gets no second workspace from "eject"', async () => {
    const site = workspace('shop');
    await site.cli(['eject']);
    expect(existsSync(join(site.root, 'apps/shop/angular.json'))).toBeFalse();
  });

  it('has the arguments of "ng build" turned into those of "ng run"', () => {
    const call = toTargetCall('t', ['shop', '--configuration=a,b', '--output-path', 'shop'], 'shop');
    expect(call).toEqual({ target: 't', configuration: 'a,b', flags: ['--output-path', 'shop'] });
  });
});

describe("an app's proxy rules", () => {
  const rules = (file, text) => readProxyRules(new TestSite({ [file]: text }).root, file);

  it('are read as prefixes, globs and regular expressions', async () => {
    const isProxied = await rules('p.json', '{ "/a": {}, "/b/**": {}, "^/c\\\\d": {}, }');
    expect(['/ab', '/b/users.json?x=1', '/c1', '/c', '/feed.xml'].filter(isProxied)).toEqual([
      '/ab',
      '/b/users.json?x=1',
      '/c1',
    ]);
  });

  it('are read from a module, without those that may hand a request back', async () => {
    const isProxied = await rules(
      'p.cjs',
      "module.exports = [{ context: ['/a'] }, { context: ['/'], bypass() {} }];",
    );
    expect(['/a', '/b'].filter(isProxied)).toEqual(['/a']);
  });
});
