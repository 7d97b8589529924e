import { add, applyRule, editJson, withApp, workspace } from '../../testing/schematics.js';
import { WRAPPER_SCRIPTS, wrapTargets } from '../../testing/wrapped-app.js';
import { useBuilders } from '../index.js';

const CONFIG = 'projects/shop/src/app/app.config.ts';
const targetsOf = (json, name = 'shop') => json('angular.json').projects[name].architect;
const editTargets = (tree, change) =>
  editJson(tree, 'angular.json', ({ projects }) => change(projects.shop.architect));
const withTargets = async (change) => editTargets(await workspace(), change);

describe('the targets that ng add writes', () => {
  it("leave Angular's build as it is, and mirror its configurations", async () => {
    const tree = await workspace();
    const { build } = tree.readJson('angular.json').projects.shop.architect;
    const targets = targetsOf((await add(tree)).json);
    expect(targets.build).toEqual(build);
    expect(targets.serve.builder).toBe('postfold:dev-server');
    expect(targets.deploy).toEqual({
      builder: 'postfold:deploy',
      options: { buildTarget: 'shop:build-with-blog' },
    });
    expect(targets['build-with-blog'].configurations.development).toEqual({
      buildTarget: 'shop:build:development',
    });
  });

  it("keep the app's own deploy target, and say what it should build", async () => {
    const { json, warnings } = await add(
      await withTargets((targets) => (targets.deploy = { builder: 'a:b' })),
    );
    expect(targetsOf(json).deploy).toEqual({ builder: 'a:b' });
    expect(warnings).toContain('have it build shop:build-with-blog');
  });

  it('give each app a blog in its own folder, and leave the scripts to the first', async () => {
    const first = await add(await withApp('admin', await workspace()), { project: 'shop' });
    const { result, json, text } = await add(first.result, { project: 'admin' });
    for (const name of ['shop', 'admin']) {
      expect(result.exists(`projects/${name}/posts/hello-world.md`)).toBeTrue();
      expect(text('.gitignore')).toContain(`/projects/${name}/.postfold/`);
      expect(targetsOf(json, name).serve.builder).toBe('postfold:dev-server');
    }
    expect(json('package.json').scripts.build).toBe('ng run shop:build-with-blog');
    expect(json('package.json').scripts.start).toBe('ng serve shop');
  });

  it("go into Nx's project.json, with the inputs and outputs for its cache", async () => {
    const tree = await workspace({
      'nx.json': JSON.stringify({
        targetDefaults: { '@angular/build:application': { inputs: ['production'] } },
      }),
      'projects/shop/project.json': JSON.stringify({
        targets: { build: {}, serve: { dependsOn: ['api:serve'] } },
      }),
    });
    const scripts = tree.readJson('package.json').scripts;
    const { json } = await add(tree);
    const { targets } = json('projects/shop/project.json');
    expect(targets.serve).toEqual({
      dependsOn: ['api:serve'],
      executor: 'postfold:dev-server',
      continuous: true,
    });
    expect(targets['build-with-blog'].inputs).toEqual(
      jasmine.arrayContaining(['production', '{projectRoot}/**/*']),
    );
    expect(targets['build-with-blog'].outputs).toContain('{workspaceRoot}/dist/shop');
    expect(json('package.json').scripts).toEqual(scripts);
  });

  it('are not called by a script with a flag that they would refuse', async () => {
    const scripts = { build: 'ng build --subresource-integrity' };
    const { json, warnings } = await add(await workspace({ 'package.json': JSON.stringify({ scripts }) }));
    expect(json('package.json').scripts.build).toBe(scripts.build);
    expect(warnings).toContain('"build" has a flag');
  });
});

describe('ng add refuses, before it changes a file,', () => {
  const cases = {
    'an older Angular': [
      () => workspace({ 'node_modules/@angular/core/package.json': '{ "version": "21.1.4" }' }),
      /needs Angular 21\.2 or later, and this workspace has 21\.1\.4/,
    ],
    'an older Angular that is installed elsewhere': [
      () => workspace({ 'package.json': '{ "dependencies": { "@angular/core": "^20.3.0" } }' }),
      /has \^20\.3\.0/,
    ],
    withHashLocation: [
      () => workspace({ [CONFIG]: 'provideRouter([], withHashLocation());' }),
      /config\.ts turns on hash/,
    ],
    useHash: [() => workspace({ [CONFIG]: 'RouterModule.forRoot([], { useHash: true });' }), /hash routing/],
    HashLocationStrategy: [
      () => workspace({ [CONFIG]: 'x = { useClass: HashLocationStrategy };' }),
      /hash routing/,
    ],
    'the webpack builder': [
      () => withTargets(({ build }) => (build.builder = '@angular-devkit/build-angular:browser')),
      /webpack.*use-application-builder/,
    ],
    "another package's dev server": [
      () => withTargets(({ serve }) => (serve.builder = '@angular-builders/custom-esbuild:dev-server')),
      /would take the place of/,
    ],
    localize: [
      () => withTargets(({ build }) => (build.configurations.production.localize = true)),
      /"localize"/,
    ],
  };
  for (const [name, [make, reason]] of Object.entries(cases))
    it(name, async () => {
      const tree = await make();
      const actionCount = tree.actions.length;
      await expectAsync(add(tree)).toBeRejectedWithError(reason);
      expect(tree.actions.length).toBe(actionCount);
    });

  it('no app that only mentions hash routing', async () => {
    const files = { 'projects/shop/src/a.ts': '// withHashLocation()\nx = { useHash: false };' };
    await expectAsync(add(await workspace(files))).toBeResolved();
  });
});

describe('the package', () => {
  const withPostfold = (section) =>
    workspace({ 'package.json': JSON.stringify({ [section]: { postfold: 'github:a/b' } }) }, { ssr: true });

  it('goes into devDependencies, as the server bundles it', async () => {
    const { json, tasks } = await add(await withPostfold('dependencies'));
    expect(json('package.json').devDependencies.postfold).toBe('github:a/b');
    expect(json('package.json').dependencies.postfold).toBeUndefined();
    expect(tasks.length).toBe(1);
  });

  it('goes into dependencies if the server loads it at run time', async () => {
    const tree = await withPostfold('devDependencies');
    editTargets(tree, ({ build }) => (build.options.externalDependencies = ['postfold/angular/server']));
    expect((await add(tree)).json('package.json').dependencies.postfold).toBe('github:a/b');
  });

  it('has its config in a TypeScript project', async () => {
    const { json } = await add(await workspace());
    expect(json('tsconfig.json').references).toContain({ path: './projects/shop/tsconfig.postfold.json' });
    expect(json('projects/shop/tsconfig.postfold.json').extends).toBe('../../tsconfig.json');
  });
});

describe('an app that "postfold ng" wraps', () => {
  async function wrappedApp() {
    const scripts = { ...WRAPPER_SCRIPTS, watch: 'postfold ng build --watch --configuration development' };
    const tree = await workspace({
      'package.json': JSON.stringify({ scripts }),
      'postfold.config.ts': '/blog/tags',
    });
    const { build } = tree.readJson('angular.json').projects.shop.architect;
    return { tree: editTargets(tree, wrapTargets), build };
  }

  for (const [name, move] of Object.entries({
    'the migration': (tree) => applyRule(useBuilders(), tree),
    'ng add': add,
  }))
    it(`is moved to the builders by ${name}, and its posts stay where they are`, async () => {
      const { tree, build } = await wrappedApp();
      const { json, warnings } = await move(tree);
      const targets = targetsOf(json);
      expect(targets.build).toEqual(build);
      expect(targets['build-with-blog'].options).toEqual({ buildTarget: 'shop:build', blogRoot: '.' });
      expect(targets.serve.options.blogRoot).toBe('.');
      expect(json('package.json').scripts).toEqual({
        start: 'ng serve',
        build: 'ng run shop:build-with-blog',
        deploy: 'postfold deploy',
        watch: 'ng run shop:build-with-blog -c development --watch',
      });
      expect(warnings).toBe('');
    });

  it('is left as it is if the builders could not run it', async () => {
    const { tree } = await wrappedApp();
    editTargets(tree, ({ build }) => (build.builder = '@angular-builders/custom-esbuild:application'));
    const before = tree.readText('angular.json');
    const { text, warnings } = await applyRule(useBuilders(), tree);
    expect(text('angular.json')).toBe(before);
    expect(warnings).toContain('keeps working through "postfold ng"');
  });
});
