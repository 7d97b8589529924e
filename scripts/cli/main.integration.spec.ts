import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { post, TestSite, until } from '../../testing/site.js';

const COMMANDS = 'build content dev preview check routes new init eject ng deploy lock unlock status'.split(
  ' ',
);
const WRONG_USAGES = [
  [],
  ['biuld'],
  ['build', '--nope'],
  ['preview', '--port', 'x'],
  ['new'],
  ['lock', '--ttl', 'soon'],
];

describe('the command line', () => {
  for (const name of COMMANDS) {
    it(`has help for ${name}`, async () => {
      const { status, stdout } = await new TestSite().cli([name, '--help']);
      expect(status).toBe(0);
      expect(stdout).toContain(`postfold ${name}`);
    });
  }

  for (const usage of WRONG_USAGES) {
    it(`exits with 2 on "${['postfold', ...usage].join(' ')}"`, async () => {
      const { status } = await new TestSite().cli(usage);
      expect(status).toBe(2);
    });
  }

  it('exits with 1 if a build fails', async () => {
    const { status, stderr } = await new TestSite().cli(['build']);
    expect(status).toBe(1);
    expect(stderr).toContain('no posts/ folder');
  });

  it('checks without writing, and fails on warnings if strict', async () => {
    const site = new TestSite({ 'posts/a.md': post('[x](nope.md)') });
    const plain = await site.cli(['check']);
    const strict = await site.cli(['check', '--strict', '--json']);
    expect(plain.status).toBe(0);
    expect(plain.stderr).toMatch(/^posts\/a\.md:5: warning: /);
    expect(strict.status).toBe(1);
    expect(site.has('.')).toBe(false);
    expect(JSON.parse(strict.stdout).problems).toEqual([
      jasmine.objectContaining({ severity: 'warning', file: 'posts/a.md', line: 5 }),
    ]);
  });

  it('says once what a missing site.url costs', async () => {
    expect(
      (await new TestSite({ 'posts/a.md': post() }).cli(['build'])).stdout.match(/site\.url/g).length,
    ).toBe(1);
  });

  it('lists routes', async () => {
    const { stdout } = await new TestSite({ 'posts/a.md': post('x', 'language: de') }).cli([
      'routes',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toContain({
      url: '/blog/a',
      kind: 'post',
      language: 'de',
      source: 'posts/a.md',
    });
  });

  it("starts a draft at the collection's path, and never overwrites", async () => {
    const site = new TestSite(
      { 'notes/.keep': '' },
      { languages: { nl: {} }, collections: { notes: { path: ':year/:slug' } } },
    );
    const parameters = ['new', 'C++: "why" ../not?', '--collection', 'notes', '--language', 'nl', '--folder'];
    const file = /notes\/\d{4}\/c-plus-plus-why-not\/index\.nl\.md/.exec(
      (await site.cli(parameters)).stdout,
    )[0];
    expect((await site.make()).urls()).toEqual([]);
    expect((await site.make('content', { drafts: true })).json('content/posts.json')[0].meta.title).toBe(
      'C++: "why" ../not?',
    );
    site.write({ [file]: 'Mine' });
    expect((await site.cli(parameters)).status).toBe(1);
    expect(readFileSync(join(site.root, file), 'utf8')).toBe('Mine');
  });

  it('starts a site that builds without a warning, and keeps what is there', async () => {
    const site = new TestSite({ '.gitignore': 'mine', 'package.json': '{ "scripts": { "start": "mine" } }' });
    await site.cli(['init', '.']);
    expect(JSON.parse(readFileSync(join(site.root, 'package.json'), 'utf8')).scripts).toEqual(
      jasmine.objectContaining({ start: 'mine', build: 'postfold build', deploy: 'postfold deploy' }),
    );
    expect((await site.make('site', { strict: true })).urls()).toEqual(['/blog/hello-world']);
    expect(readFileSync(join(site.root, '.gitignore'), 'utf8')).toBe('mine');
    expect(site.text('index.html')).toContain('<link rel="stylesheet" href="/site.css">');
  });

  it('names the tarball where init finds an app', async () => {
    const { stderr } = await new TestSite({ 'angular.json': '{}' }).cli(['init', '--app']);
    expect(stderr).toContain('npx ng add <tarball>');
  });

  it('suggests a view to eject for a misspelt name', async () => {
    const { stderr } = await new TestSite({ 'posts/a.md': post() }).cli(['eject', 'crad']);
    expect(stderr).toContain('Did you mean "card"?');
  });

  it('ejects a view once, and never overwrites it', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    expect((await site.cli(['eject', 'card'])).stdout).toContain('npm install --save-dev @angular/');
    const path = 'src/app/views/card.component.ts';
    const { status, stderr } = await site.write({ [path]: 'Mine' }).cli(['eject', 'card']);
    expect(status).toBe(1);
    expect(stderr).toContain(`${path}:1: error`);
    expect(readFileSync(join(site.root, path), 'utf8')).toBe('Mine');
  });

  it('keeps the JSON fresh', async () => {
    const site = new TestSite({ 'posts/a.md': post('One') });
    const { stop } = await site.start(['content', '--watch'], /Watching/);
    site.write({ 'posts/b.md': post('Two') });
    await until(() => site.urls().length === 2).finally(stop);
    expect(site.entry('/blog/b').html).toContain('Two');
  });
});
