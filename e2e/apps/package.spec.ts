import { spawn } from 'node:child_process';
import { cpSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { POSTFOLD_ROOT } from '../../scripts/disk/installation.js';
import { listFiles } from '../../scripts/disk/list-files.js';
import { serveSite } from '../../scripts/serve/site-server.js';
import { AWS_ENV, LocalAws, template } from '../../testing/aws.js';
import { heading, preview, useBrowser } from '../../testing/browser.js';
import { shownPage, typedText } from '../../testing/editor.js';
import { manual } from '../../testing/manual.js';
import { shell } from '../../testing/shell.js';
import { post, scratchFolder, TestSite, until } from '../../testing/site.js';
import { tarball } from '../../testing/tarball.js';

const NG = join(POSTFOLD_ROOT, 'node_modules/@angular/cli/bin/ng.js');
const { examples, unusedSections } = manual('docs/extending.md');

describe('the installed package', () => {
  const open = useBrowser();
  const posts = {
    'posts/til/a.md': post(
      ':::aside Hi\nOne\ntwo\n:::\n\n## A\n\n### B\n\nText ![](https://a.example/a.png)\n\n## C',
      'title: First',
    ),
  };
  let installed;
  const modules = () => join(installed.root, 'node_modules');

  function siteWith(files) {
    const site = new TestSite({ ...posts, ...files });
    symlinkSync(modules(), join(site.root, 'node_modules'));
    return site;
  }

  /** Stands in for installing Angular: this checkout has it. */
  function addAngular(root) {
    cpSync(join(modules(), 'postfold'), join(root, 'node_modules/postfold'), { recursive: true });
    for (const name of ['@angular', '@fontsource', '@fontsource-variable', 'rxjs', 'tslib', 'typescript'])
      symlinkSync(join(POSTFOLD_ROOT, 'node_modules', name), join(root, 'node_modules', name));
  }

  async function buildWithTypes(site) {
    const options = '--noEmit --strict --skipLibCheck --module preserve --target es2022';
    await shell(
      `node ${POSTFOLD_ROOT}/node_modules/typescript/bin/tsc ${options} postfold.config.ts`,
      site.root,
    );
    return shell('npx postfold build 2>&1', site.root);
  }

  beforeAll(async () => {
    installed = new TestSite(posts);
    await shell(
      `npm install --prefix . --prefer-offline --no-audit --no-fund ${await tarball()}`,
      installed.root,
    );
  });

  it('builds a folder of posts with no compile, no test tools and no write into node_modules', async () => {
    const times = () =>
      listFiles(modules())
        .map((path) => `${path} ${statSync(join(modules(), path)).mtimeMs}`)
        .join();
    const before = times();
    expect(await shell('npx postfold build', installed.root)).not.toContain('Compiling');
    expect(installed.text('blog/til/a/index.html')).toContain('First</h1>');
    expect(times() === before).toBe(true);
    expect(
      ['@angular/core', 'karma', 'typescript'].filter((name) => existsSync(join(modules(), name))),
    ).toEqual([]);
  });

  it('brings at most 60 packages', () => {
    const { packages } = JSON.parse(readFileSync(join(modules(), '.package-lock.json'), 'utf8'));
    expect(Object.keys(packages).length).toBeLessThanOrEqual(60);
  });

  it('takes at most 90 MB', () => {
    // As in `du`, a file counts once however many links it has. esbuild's program has three.
    const stats = listFiles(modules()).map((path) => statSync(join(modules(), path)));
    const sizeByInode = new Map(stats.map(({ ino, size }) => [ino, size]));
    const bytes = [...sizeByInode.values()].reduce((sum, size) => sum + size, 0);
    expect(bytes).toBeLessThanOrEqual(90_000_000);
  });

  it('has the licences of what it bundles', () => {
    const licences = readFileSync(join(modules(), 'postfold/lib/3rdpartylicenses.txt'), 'utf8');
    for (const name of ['mermaid', '@aws-sdk/client-s3', 'markdown-it'])
      expect(licences).toContain(`\n${name} `);
  });

  it('has the editor compiled', async () => {
    const bin = join(modules(), 'postfold/bin/postfold.js');
    const dev = spawn(process.execPath, [bin, 'dev', '--port', '0'], { cwd: siteWith({}).root });
    let said = '';
    dev.stdout.on('data', (data) => (said += data));
    try {
      await until(() => /http:\S+\n/.test(said));
      const { page } = await open(`${/http:\S+/.exec(said)[0]}_editor?page=/blog/til/a`);
      await shownPage(page).getByText('Text').waitFor();
      expect(await typedText(page)).toContain(':::aside Hi');
    } finally {
      dev.kill();
    }
  });

  it("runs the manual's plugin", async () => {
    const site = siteWith(examples('Plugins'));
    expect(await buildWithTypes(site)).toContain(
      'posts/til/a.md:5: warning: The plugin "house" says: A picture has no description.',
    );
    expect(site.text('til.txt')).toBe('/blog/til/a');
    expect(site.entry('/tags/today-i-learned').items.length).toBe(1);
    expect(site.entry('/blog/til/a').html).toMatch(/^<aside title="Hi">\s*<p>One/);
  });

  it('runs the plugins that come with it', async () => {
    const site = siteWith(examples('Two plugins that come with it'));
    await buildWithTypes(site);
    const outline = ({ title, name, children = [] }) => [title ?? name, ...children.map(outline)];
    expect(outline(site.json('content/tree.json'))).toEqual(['', ['posts', ['til', ['a.md']]]]);
    expect(outline(site.json('content/blog/til/a/sections.json'))).toEqual(['First', ['A', ['B']], ['C']]);
    expect(site.json('content/blog/til/a/sections.json').children[0].children[0]).toEqual(
      jasmine.objectContaining({ id: 'b', html: jasmine.stringContaining('<p>Text') }),
    );
  });

  it('takes another renderer', async () => {
    const site = siteWith(examples('Another Markdown renderer'));
    await buildWithTypes(site);
    expect(site.entry('/blog/til/a').html).toMatch(/One<br>[^]*<h2 id="a">/);
  });

  it('builds from Node', async () => {
    const site = siteWith(examples('Building from Node'));
    expect(await shell('node build.mjs', site.root)).toContain('posts/til/a.md 5 warning');
    expect(existsSync(join(site.root, 'site/blog/til/a/index.html'))).toBeTrue();
  });

  it("prerenders an owner's route, follows it in dev, and names the line of a mistake in it", async () => {
    const site = new TestSite(posts);
    await shell(`npx postfold init --app ${site.root}`, installed.root);
    expect(listFiles(join(site.root, 'src')).filter((path) => path.includes('editor'))).toEqual([]);
    addAngular(site.root);
    const [[file, routes]] = Object.entries(examples('The whole app'));
    await site.write({ [file]: routes }).make('site');
    expect(site.text('years/index.html')).toEqual(jasmine.stringContaining('<p>2024: 1</p>'));
    expect(site.text('sitemap.xml')).toEqual(jasmine.stringContaining('/years<'));
    const { stdout } = await site.write({ 'posts/b.md': post() }).cli(['build']);
    expect(stdout).not.toContain('Compiling');
    expect(site.text('years/index.html')).toContain('<p>2024: 2</p>');
    const built = await preview(site.out);
    const { errors, requests } = await open(`${built.address}years`).finally(built.close);
    expect(errors).toEqual([]);
    expect(requests.filter((url) => url.endsWith('.json'))).toEqual([]);

    const { match, stop } = await site.start(['dev', '--port', '0'], /http:\S+(?=\n)/);
    try {
      const { page } = await open(`${match}years`);
      page.setDefaultTimeout(120_000);
      site.write({ [file]: routes.replace('year.key }}:', 'year.nope }}:') });
      expect(await page.textContent('[role=alert]')).toMatch(/^src\/app\/app\.routes\.ts:10: error: .*nope/);
      site.write({ [file]: routes.replace('<h1>Years', '<h1>By year') });
      await heading(page, 'By year');
    } finally {
      await stop();
    }
  });

  it('gives a fresh `ng new` app a blog', async () => {
    const site = new TestSite();
    // The CLI refuses `new` while it lies in a workspace, so it runs from a copy.
    const cli = scratchFolder();
    cpSync(join(NG, '../..'), join(cli, 'cli'), { recursive: true });
    symlinkSync(join(POSTFOLD_ROOT, 'node_modules'), join(cli, 'node_modules'));
    await shell(
      `node ${cli}/cli/bin/ng.js new app --directory . --defaults --skip-install --skip-git`,
      site.root,
    );
    addAngular(site.root);
    const { sh, ...files } = examples('The JSON alone, in an app');
    site.write({ ...files, 'posts/a.md': post('`Text`', 'title: First') });
    await shell(sh.replace('npx postfold', `node ${modules()}/postfold/bin/postfold.js`), site.root);
    await shell(`node ${NG} build`, site.root, { NG_CLI_ANALYTICS: 'false' });
    const read = (path) =>
      readFileSync(join(site.out, 'app/browser', path.endsWith('.html') ? 'index.html' : path));
    const server = await serveSite(
      { basePath: () => '', get: async (path) => ({ content: read(path) }) },
      { host: '127.0.0.1', port: 0 },
    );
    try {
      const { page, errors } = await open(`${server.address}blog`);
      await page.getByRole('link', { name: 'First' }).click();
      await heading(page, 'First');
      expect(await page.$eval('.prose code', (code) => getComputedStyle(code).backgroundColor)).toBe(
        'rgb(245, 242, 235)',
      );
      expect(errors).toEqual([]);
    } finally {
      await server.close();
    }
  });

  it('leaves no example of the manual untried', () => expect([...unusedSections]).toEqual([]));

  it('publishes through buildspec.yml, and leaves the bucket alone when a post is broken', async () => {
    const aws = new LocalAws();
    await aws.start();
    try {
      await aws.newBucket();
      const site = new TestSite();
      await shell(
        `npx postfold init ${site.root} && cd ${site.root} && npm install --package-lock-only --prefer-offline --no-audit`,
        installed.root,
      );
      const names = template().Resources.Build.Properties.Environment.EnvironmentVariables.map(
        ({ Name }) => Name,
      );
      const env = { ...AWS_ENV, AWS_ENDPOINT_URL: aws.endpoint, [names[0]]: aws.bucket, [names[1]]: 'E1' };
      const { phases } = parse(readFileSync(join(site.root, 'buildspec.yml'), 'utf8'));
      const phase = (name) => shell(['true', ...(phases[name]?.commands ?? [])].join(' && '), site.root, env);
      // A phase stops at its first failure, and post_build runs whatever became of build.
      const codeBuild = () =>
        phase('install')
          .then(() => phase('pre_build'))
          .then(() => phase('build').finally(() => phase('post_build')));

      await codeBuild();
      const { page, errors } = await open(aws.cdn.address);
      await page.getByRole('link', { name: 'Hello, world' }).click();
      await heading(page, 'Hello, world');
      await page.reload();
      await heading(page, 'Hello, world');
      expect(errors).toEqual([]);
      expect(aws.invalidations).toEqual([['/*']]);

      site.write({ 'posts/bad.md': post('x', 'draft: eh') });
      aws.log = [];
      await expectAsync(codeBuild()).toBeRejectedWithError(/posts\/bad\.md:2: error/);
      expect(aws.log).toEqual([]);
    } finally {
      aws.stop();
    }
  });
});
