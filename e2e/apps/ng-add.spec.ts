import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ESLint } from 'eslint';
import typescriptEslint from 'typescript-eslint';
import { hashFileOrEmpty } from '../../scripts/disk/hash.js';
import { listFiles } from '../../scripts/disk/list-files.js';
import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { heading, useBrowser } from '../../testing/browser.js';
import { saveWithKeys, shownPage, typeAt } from '../../testing/editor.js';
import { alive, itHasLiveComponents } from '../../testing/part-specs.js';
import { PART_OPTIONS, partPosts, PARTS } from '../../testing/sample-parts.js';
import { post } from '../../testing/site.js';
import { Workspace } from '../../testing/workspace.js';
import { WRAPPER_SCRIPTS, wrapTargets } from '../../testing/wrapped-app.js';

const APPS = [
  { version: 21, rendering: 'server' },
  { version: 21, rendering: 'none', lockedAt: '21.2.9' },
  { version: 22, rendering: 'server' },
  { version: 22, rendering: 'none', packageManager: 'pnpm' },
  { version: 22, rendering: 'static', hasModules: true, base: '/shop', blog: 'news' },
];
const SETUP_MILLISECONDS = 600_000;

const OWN_PAGES = `import { Component } from '@angular/core';

@Component({ template: '<h1>Welcome</h1><p class="prose card search tool" style="height: 3000px">Ours</p>' })
export class Home {}

@Component({ template: '<h1>About us</h1><p style="height: 3000px"></p>' })
export class About {}

@Component({ template: '<h1>Our own 404</h1>' })
export class Lost {}
`;
const TITLES = `import { DOCUMENT, inject, Injectable } from '@angular/core';
import { type RouterStateSnapshot, TitleStrategy } from '@angular/router';

@Injectable()
class Titles extends TitleStrategy {
  private readonly document = inject(DOCUMENT);

  updateTitle(state: RouterStateSnapshot): void {
    if (state.url !== '/') this.document.title = this.buildTitle(state) ?? 'No title';
  }
}

export const titles = { provide: TitleStrategy, useClass: Titles };
`;
const OWN_ROUTES = `[
  { path: '', component: Home },
  { path: 'about', component: About, title: 'About' },
  { path: 'gone', redirectTo: 'about' },
  { path: 'recent', loadComponent: () => import('./recent') },
  { path: '**', component: Lost },
]`;
const RECENT = `import { Component } from '@angular/core';
import { CardComponent, injectPosts, SearchButtonComponent } from 'postfold/angular';

@Component({
  imports: [CardComponent, SearchButtonComponent],
  template: \`<h1>Recent</h1><pf-search-button />@for (post of posts().take(3).all(); track post.url) {<pf-card [card]="post" />}\`,
})
export default class Recent {
  protected readonly posts = injectPosts();
}
`;

for (const { version, rendering, hasModules = false, base = '', blog = 'blog', ...install } of APPS)
  describe(`ng add in Angular ${version}, rendering: ${rendering}${hasModules ? ', with zones, NgModules and a base href' : ''}`, () => {
    const open = useBrowser();
    const files = hasModules
      ? { routes: 'src/app/app-routing-module.ts', config: 'src/app/app-module.ts' }
      : { routes: 'src/app/app.routes.ts', config: 'src/app/app.config.ts' };
    const seen = {};
    let app;
    let server;

    const sources = () =>
      listFiles(app.root, (path) => /^(?:node_modules|dist|\.angular|\.postfold)$/.test(path)).map(
        (path) => `${path} ${hashFileOrEmpty(app.root, path)}`,
      );
    /** What the home page's HTML asks for, gzipped. */
    const homeBytes = () =>
      [...new Set(app.text('index.html').match(/(?<=(?:src|href)=")[^"]+\.(?:js|css)(?=")/g))].reduce(
        (sum, path) => sum + gzipSync(app.bytes(path)).length,
        0,
      );
    const visit = (path, prepare) => open(server.address + path, {}, prepare);
    const get = (path) => fetch(server.address + path, { redirect: 'manual' });

    beforeAll(async () => {
      app = new Workspace(version);
      await app.create(
        `shop --ssr=${rendering !== 'none'} ${hasModules ? '--no-standalone --zoneless=false' : ''}`,
        install,
      );
      app.write({ 'src/app/pages.ts': OWN_PAGES, 'public/robots.txt': 'Our own' });
      app.edit(
        files.routes,
        (code) =>
          `import { About, Home, Lost } from './pages';\n${code.replace('[]', OWN_ROUTES.replace(/.*recent.*\n/, ''))}`,
      );
      app.edit('src/index.html', (html) =>
        html.replace('</head>', '<meta name="description" content="Our shop"></head>'),
      );
      app.editJson('angular.json', ({ projects: { shop } }) => {
        Object.assign(
          shop.architect.build.options,
          base && { baseHref: `${base}/` },
          rendering === 'static' && { outputMode: 'static' },
        );
        shop.architect.serve.options = { proxyConfig: 'proxy.json' };
      });
      await app.sh('npx ng build');
      seen.bytes = [homeBytes()];
      seen.added = await app.addPostfold(`--project shop --path ${blog}`);
      seen.sources = [sources()];
      await app.addPostfold();
      seen.sources.push(sources());
      await app.sh('npm run build');
      seen.bytes.push(homeBytes());
      seen.first = app.text(`${blog}/hello-world/index.html`);

      app.write({
        ...Object.fromEntries(Object.entries(PARTS).map(([name, code]) => [`src/app/${name}`, code])),
        ...(await partPosts()),
        ...Object.fromEntries(
          Array.from({ length: 20 }, (_, day) => [
            `posts/old-${day}.md`,
            post(`FILLER ${day}`, `date: 2020-01-${day + 1}`),
          ]),
        ),
        'posts/hello-world.md': null,
        'posts/plain.nl.md': post('Een giraf. [Over ons](/about)', 'title: Gewoon'),
        'posts/é (1) 50%.md': post('Odd.', 'title: Odd\ndate: 2021-01-01'),
        'posts/unlisted-name.md': post('x', 'hidden: true'),
        'posts/draft.md': post('SECRET', 'title: Draft\ndraft: true'),
        'src/app/recent.ts': RECENT,
        'src/app/titles.ts': TITLES,
        'src/app/app.html':
          '<nav>@for (path of ["", "about", "recent", "BLOG"]; track path) {<a [routerLink]="\'/\' + path">go:{{ path }}</a> }</nav><router-outlet />'.replace(
            'BLOG',
            blog,
          ),
      });
      if (!hasModules)
        app.edit('src/app/app.ts', (code) => code.replaceAll(/RouterOutlet/g, 'RouterLink, RouterOutlet'));
      app.edit(files.routes, (code) =>
        code.replace(/\{ path: 'about'/, `${/\{ path: 'recent'.*/.exec(OWN_ROUTES)[0]} $&`),
      );
      app.edit(files.config, (code) =>
        code.replace(
          'providePostfold()',
          `providePostfold({ ${PART_OPTIONS.components} ${PART_OPTIONS.slots} views: { ${PART_OPTIONS.wide} } })`,
        ),
      );
      app.edit(
        files.config,
        (code) => `import { titles } from './titles';\n${code.replace('providePostfold({', 'titles, $&')}`,
      );
      app.edit('postfold.config.ts', (code) =>
        code.replace('// url:', 'url:').replace('collections:', 'languages: { nl: {} }, $&'),
      );
      seen.built = await app.sh('npm run build');
      server = await app.serve(
        rendering === 'server' ? 'node dist/shop/server/server.mjs' : 'npx postfold preview --port $PORT',
        base,
      );
    }, SETUP_MILLISECONDS);
    afterAll(() => server?.close());

    it('leaves nothing to do by hand, changes nothing the second time, and builds its first post', () => {
      expect(seen.added).not.toMatch(/Add this|In package\.json/i);
      expect(seen.sources[1]).toEqual(seen.sources[0]);
      expect(seen.first).toMatch(/<h1[^>]*>Hello, world/);
      expect(app.source('angular.json')).toContain('"@angular/build:application"');
      expect(seen.built.split('\n').filter((line) => /warning|stylesheet/i.test(line))).toEqual([]);
    });

    it('installs the package from a copy inside the workspace, for development only', () => {
      const { dependencies, devDependencies } = JSON.parse(app.source('package.json'));
      expect(dependencies.postfold).toBeUndefined();
      expect(devDependencies.postfold).toMatch(/^file:vendor\/postfold-\w+\.tgz$/);
      const lockfile = app.source(install.packageManager === 'pnpm' ? 'pnpm-lock.yaml' : 'package-lock.json');
      expect(lockfile).toContain(devDependencies.postfold);
      expect(lockfile).not.toMatch(/file:(?:\.\.)?\//);
    });

    if (install.lockedAt) {
      it('leaves Angular at the version in the lockfile', () =>
        expect(JSON.parse(app.source('node_modules/@angular/core/package.json')).version).toBe(
          install.lockedAt,
        ));

      it('writes a config that a typed ESLint can parse', async () => {
        const parserOptions = { projectService: true, tsconfigRootDir: app.root };
        const languageOptions = { parser: typescriptEslint.parser, parserOptions };
        const overrideConfig = { files: ['**/*.ts'], languageOptions };
        const eslint = new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig });
        const [{ messages }] = await eslint.lintFiles('postfold.config.ts');
        expect(messages).toEqual([]);
      });
    }

    it('adds at most 5 kB to a page that shows no blog', () => {
      console.log(` ${seen.bytes[0]} + ${seen.bytes[1] - seen.bytes[0]} bytes `);
      expect(seen.bytes[1] - seen.bytes[0]).toBeLessThanOrEqual(5000);
    });

    it('gives each URL a page with its head and its text', async () => {
      const { page } = await open(`${server.address}${blog}/plain`, { javaScriptEnabled: false });
      const tags = (selector, name) =>
        page.$$eval(selector, (all, key) => all.map((one) => one.getAttribute(key)), name);
      expect(await page.title()).toBe('Plain · Shop');
      expect(await tags('[name=description]', 'content')).toEqual(['A zebra.']);
      expect(await tags('[rel=canonical]', 'href')).toEqual([`https://example.com${base}/${blog}/plain`]);
      expect(await page.innerText('.prose p')).toBe('A zebra.');
      expect(await page.$eval('.prose', (body) => body.getBoundingClientRect().width)).toBe(688);
      for (const [path, text] of [
        [blog, 'Live'],
        [`${blog}/page/2`, 'FILLER'],
        [`${blog}/tags/one`, 'Live'],
        [`nl/${blog}`, 'Gewoon'],
        [`nl/${blog}/plain`, 'giraf'],
        [`${blog}/%C3%A9%20%281%29%2050%25`, 'Odd.'],
      ])
        expect(await (await get(path)).text())
          .withContext(path)
          .toContain(text);
    });

    it("starts on a page whose name Angular can't prerender", async () => {
      const { page, errors } = await visit(`${blog}/%C3%A9%20%281%29%2050%25`);
      await page.getByText('Thanks for reading Odd').waitFor();
      expect(await page.locator('h1').count()).toBe(1);
      expect(errors).toEqual([]);
    });

    it('publishes no draft, no list of its files and no hidden name, and keeps the files of the app', () => {
      const texts = app
        .files()
        .filter((path) => !path.includes('unlisted-name'))
        .map(app.text);
      expect(texts.some((text) => /SECRET|unlisted-name/.test(text))).toBe(false);
      expect(app.files().filter((path) => /(?:^|\/)\./.test(path))).toEqual([]);
      expect(app.text('robots.txt')).toBe('Our own');
      expect(app.has(`${blog}/unlisted-name/index.html`)).toBeTrue();
    });

    it("has feeds, and a sitemap with the app's own prerendered routes", () => {
      const urls = app.text('sitemap.xml').match(/(?<=<loc>https:\/\/example\.com)[^<]+/g);
      expect(urls.filter((url) => !url.includes(`/${blog}`)).sort()).toEqual(
        ['/', ...(rendering === 'none' ? [] : ['/about', '/recent'])].map((url) => base + url),
      );
      expect(urls).toEqual(jasmine.arrayContaining([`${base}/${blog}/plain`, `${base}/nl/${blog}/plain`]));
      expect(app.text('nl/feed.xml')).toContain(`https://example.com${base}/nl/${blog}/plain`);
    });

    it('searches, switches languages and follows odd names without a page load', async () => {
      const { page, errors, requests } = await visit(`${blog}/live`);
      await alive(page);
      await page.keyboard.press('/');
      await page.getByRole('combobox').fill('zebra');
      await page.getByRole('option').click();
      await heading(page, 'Plain');
      await page.locator('.languages summary').click();
      await page.getByRole('link', { name: 'Nederlands' }).click();
      await heading(page, 'Gewoon');
      expect(await page.getAttribute('html', 'lang')).toBe('nl');
      await page.getByRole('link', { name: 'Over ons' }).click();
      await heading(page, 'About us');
      expect(await page.getAttribute('html', 'lang')).toBe('en');
      await page.getByText(`go:${blog}`).click();
      await page.getByRole('link', { name: 'Odd' }).click();
      await heading(page, 'Odd');
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !/\.\w+(?:\?.*)?$/.test(url)).length).toBe(1);
    });

    it("leaves the app's own titles, tags, styles and scrolling as they were", async () => {
      const { page, errors, requests } = await visit('');
      const state = () =>
        page.evaluate(() => {
          const computed = getComputedStyle(document.querySelector('.prose'));
          const style = Object.fromEntries(
            [...computed]
              .filter((name) => !name.startsWith('--pf-'))
              .map((name) => [name, computed.getPropertyValue(name)]),
          );
          const tags = [...document.querySelectorAll('meta')].map(({ outerHTML }) => outerHTML).sort();
          return [
            style,
            tags,
            document.title,
            document.documentElement.getAttributeNames(),
            history.scrollRestoration,
          ];
        });
      const follow = async (path, title) => {
        await page.getByText(`go:${path}`, { exact: true }).dispatchEvent('click');
        await heading(page, title);
      };
      await page.waitForFunction('!document.querySelector("[ngh]") && document.querySelector("h1")');
      const before = await state();
      expect(requests.filter((url) => url.includes('/content/'))).toEqual([]);
      await page.evaluate('scrollTo(0, 500)');
      await follow(blog, 'Blog');
      await page.waitForFunction('scrollY === 0');
      await page.getByRole('link', { name: 'Live' }).click();
      await heading(page, 'Live');
      await page.evaluate('scrollTo(0, 700)');
      await follow('', 'Welcome');
      // An app scrolls only if it has asked the router to.
      expect(await state()).toEqual(before);
      expect(await page.evaluate('scrollY')).toBe(700);
      await page.evaluate('scrollTo(0, 100)');
      await follow('about', 'About us');
      expect(await page.title()).toBe('About');
      expect(await page.evaluate('scrollY')).toBe(100);
      await page.evaluate('history.go(-2)');
      await page.waitForFunction('document.title === "Live · Shop" && scrollY === 700');
      expect(errors).toEqual([]);
    });

    it("keeps a post's title under the app's title strategy", async () => {
      const { page } = await visit(`${blog}/live`);
      await alive(page);
      expect(await page.title()).toBe('Live · Shop');
    });

    it('gives the app its own title and description back after a page that was loaded first', async () => {
      const { page } = await visit(`${blog}/live`);
      await alive(page);
      await page.getByText('go:', { exact: true }).click();
      await heading(page, 'Welcome');
      expect(await page.title()).toBe('Shop');
      expect(
        await page.$$eval('[name=description], [rel=canonical]', (all) => all.map(({ content }) => content)),
      ).toEqual(['Our shop']);
    });

    it("shows the app's own 404 page, in the blog too, with a real 404", async () => {
      // Angular's server answers a prerendered `**` itself.
      for (const path of [...(rendering === 'server' ? [] : ['nope']), `${blog}/nope`, `xx/${blog}`])
        await heading((await visit(path)).page, 'Our own 404');
      for (const path of ['nope', `${blog}/nope`, `nl/${blog}/nope`])
        expect((await get(path)).status)
          .withContext(path)
          .toBe(404);
    });

    it('lets no browser keep a post or a feed without asking again', async () => {
      for (const path of [
        `content/${blog}/plain/entry.json`,
        'content/site.json',
        'feed.xml',
        'pagefind/pagefind-entry.json',
      ])
        expect((await get(path)).headers.get('cache-control'))
          .withContext(path)
          .toMatch(/no-cache|max-age=0/);
    });

    it("keeps a post's contents within a column that the app has narrowed", async () => {
      const { page } = await visit(`${blog}/plain`);
      await page.locator('pf-toc').waitFor();
      const beyond = () => page.$eval('pf-toc', (toc) => toc.getBoundingClientRect().right - innerWidth);
      await page.addStyleTag({ content: 'body { margin-left: 300px }' });
      expect(await beyond()).toBeLessThan(0);
    });

    it('leads old URLs to their post', async () => {
      for (const path of ['old', 'old.html', `${blog}/former`]) {
        const { page } = await visit(`${path}?a=1#low`);
        await heading(page, 'Plain');
        expect(page.url()).toBe(`${server.address}${blog}/plain?a=1#low`);
        if (rendering === 'server') {
          expect((await get(path)).status).toBe(301);
          expect((await get(path)).headers.get('location')).toBe(`/${blog}/plain`);
        }
      }
    });

    it("lists three posts and searches on a page of the app's, without all of posts.json", async () => {
      const { page, errors, requests } = await visit(rendering === 'none' ? '' : 'recent');
      if (rendering === 'none') await page.getByText('go:recent').click();
      await page.waitForFunction(
        '!document.querySelector("[ngh]") && document.querySelectorAll(".card h2").length === 3',
      );
      expect(await page.$eval('.card:has(h2)', (card) => getComputedStyle(card).display)).toBe('flex');
      const json = requests.filter((url) => url.endsWith('.json')).map((url) => url.split('/').at(-1));
      expect(json.sort()).toEqual(rendering === 'none' ? ['latest.json', 'site.json'] : []);
      expect(await (await get('recent')).text()).not.toContain('FILLER');
      await page.getByRole('button', { name: 'Search' }).click();
      await page.getByRole('combobox').fill('projected');
      await page.getByRole('option').click();
      await alive(page);
      expect(errors).toEqual([]);
    });

    itHasLiveComponents(
      (name, prepare) => visit(`${blog}/${name}`, prepare),
      () => app,
      { blog, isPrerendered: rendering !== 'none' },
    );

    it(rendering === 'server' ? 'refuses to deploy what needs a server' : 'deploys', async () => {
      const aws = new LocalAws();
      await aws.start();
      try {
        await aws.newBucket();
        const deploy = (command = 'npm run deploy --') =>
          app.sh(`${command} --prefix '${base}'`, {
            ...AWS_ENV,
            AWS_ENDPOINT_URL: aws.endpoint,
            BUCKET_NAME: aws.bucket,
          });
        if (rendering === 'server')
          return await expectAsync(deploy()).toBeRejectedWithError(/made for a server/);
        await deploy(rendering === 'static' ? 'npx ng deploy' : undefined);
        const { page, errors } = await open(`${aws.cdn.address}${base}/${blog}/live`);
        await alive(page);
        expect(errors).toEqual([]);
        expect(await deploy()).toEqual(jasmine.stringContaining('0 files sent'));
        await heading((await open(`${aws.cdn.address}${base}/about`)).page, 'About us');
      } finally {
        await aws.stop();
      }
    });

    it("shows a saved post at once under npm start, drafts too, beside the owner's proxy and in the editor, and leaves no draft for a build", async () => {
      app.write({
        'proxy.json': `{
          "/api/**": { "target": "${new URL(server.address).origin}", "pathRewrite": { "^/api": "${base}" } },
          "${base}/nl/feed.xml": { "target": "${new URL(server.address).origin}", "pathRewrite": { "nl/feed.xml": "robots.txt" } },
        }`,
      });
      const livePost = app.source('posts/live.md');
      const dev = await app.serve('npm start -- --port $PORT --host 127.0.0.1', base);
      try {
        const { page, errors } = await open(`${dev.address}${blog}/live`);
        await alive(page);
        await page.waitForFunction(
          'performance.getEntriesByType("resource").some(({ name }) => name.includes("__postfold"))',
        );
        await page.evaluate('window.isSamePage = true');
        app.edit('posts/live.md', (text) => text.replace('ONLY-ONCE', 'JUST-SAVED'));
        await page.getByText('JUST-SAVED').waitFor();
        await page.getByRole('button', { name: '10 clicks' }).click();
        app.write({ 'posts/new.md': post('![a](dot.png) okapi', 'title: New\ndate: 2024-05-05') });
        await page.getByText(`go:${blog}`).click();
        await page.getByRole('link', { name: 'Draft' }).waitFor();
        await page.getByRole('link', { name: 'New', exact: true }).click();
        await page.waitForFunction('document.querySelector(".prose img")?.naturalWidth > 0');
        await page.keyboard.press('/');
        await page.getByRole('combobox').fill('okapi');
        await page.getByRole('option').waitFor();
        expect(await page.evaluate('window.isSamePage')).toBe(true);
        expect(errors).toEqual([]);
        app.write({ 'posts/bad.md': post('x', 'draft: eh') });
        expect(await page.textContent('[role=alert]')).toMatch(/^posts\/bad\.md:2: error/);
        const text = async (url) => (await fetch(url)).text();
        expect(await text(`${dev.address}feed.xml`)).toEqual(jasmine.stringContaining('okapi'));
        expect(await text(new URL('/api/robots.txt', dev.address))).toBe('Our own');
        expect(await text(new URL('/api/content/site.json', dev.address))).toBe(
          app.text('content/site.json'),
        );
        expect(await text(`${dev.address}nl/feed.xml`)).toBe('Our own');
        if (rendering !== 'none') expect((await fetch(`${dev.address}${blog}/nope`)).status).toBe(404);
        expect(dev.output).not.toContain('stabilize');
        const assets = listFiles(join(app.root, '.postfold/assets'));
        expect(assets.filter((path) => /SECRET|okapi/.test(app.source(`.postfold/assets/${path}`)))).toEqual(
          [],
        );
        expect(existsSync(join(app.root, '.postfold/proxy.cjs'))).toBe(false);

        app.write({ 'posts/bad.md': null });
        await page.getByRole('alert').waitFor({ state: 'detached' });
        // The search's dialog is still open.
        await page.reload();
        await page.getByRole('link', { name: 'Edit', exact: true }).click();
        await page.frameLocator('iframe').getByText('go:about').waitFor();
        await typeAt(page, 0, ' JUST-TYPED');
        await shownPage(page).getByText('JUST-TYPED').waitFor();
        await saveWithKeys(page);
        expect(app.source('posts/new.md')).toContain('okapi JUST-TYPED');
      } finally {
        await dev.close();
        app.write({ 'posts/live.md': livePost, 'posts/new.md': null, 'posts/bad.md': null });
      }
    });

    if (version === 22 && rendering === 'server')
      it("has the app's server render a draft only after the editor's login", async () => {
        await app.sh('echo "folded paper crane" | npx postfold password');
        const dev = await app.serve('npm start -- --port $PORT --host 127.0.0.1', base, 401);
        try {
          const { page } = await open(`${dev.address}${blog}/draft`, { javaScriptEnabled: false });
          await page.getByLabel('Password').fill('folded paper crane');
          await page.keyboard.press('Enter');
          await page.getByText('SECRET').waitFor();
          expect((await page.reload()).headers()['cache-control']).toBe('private, no-store');
          for (const path of [`${blog}/draft`, `${blog}/draft.md`, 'content/posts.json'])
            expect((await fetch(dev.address + path)).status)
              .withContext(path)
              .toBe(401);
        } finally {
          await dev.close();
          app.write({ '.postfold-editor': null });
        }
      });

    if (rendering === 'static')
      it(
        'has a bare "ng build" leave the blog out, even after a build with drafts',
        async () => {
          await app.sh('npm run build -- --drafts -c development --output-path dist/drafts');
          expect(app.source(`dist/drafts/browser/${blog}/draft/index.html`)).toContain('SECRET');
          await app.sh('npx ng build --output-path dist/bare');
          const built = listFiles(join(app.root, 'dist/bare/browser'));
          expect(built).toContain('about/index.html');
          expect(built.filter((path) => path.startsWith('content/') || path.startsWith(`${blog}/`))).toEqual(
            [],
          );
        },
        SETUP_MILLISECONDS,
      );

    if (version === 21 && rendering === 'server')
      describe('that is wrapped by "postfold ng"', () => {
        const build = async (folder) => {
          await app.sh(`npm run build -- --output-path dist/${folder}`);
          return app.source(`dist/${folder}/browser/${blog}/plain/index.html`);
        };

        beforeAll(() => {
          app.editJson('angular.json', ({ projects }) => wrapTargets(projects.shop.architect));
          app.editJson('package.json', ({ scripts }) => Object.assign(scripts, WRAPPER_SCRIPTS));
        });

        it(
          'serves drafts, and then has a bare "ng build" say what to run',
          async () => {
            const dev = await app.serve('npm start -- --port $PORT --host 127.0.0.1');
            try {
              expect(await (await fetch(`${dev.address}${blog}/draft`)).text()).toContain('SECRET');
            } finally {
              await dev.close();
            }
            await expectAsync(app.sh('npx ng build')).toBeRejectedWithError(
              /no content yet\. Run 'npm run build'/,
            );
          },
          SETUP_MILLISECONDS,
        );

        it(
          'builds the same page as the builder does, before and after the migration',
          async () => {
            const page = app.text(`${blog}/plain/index.html`);
            expect(await build('wrapped')).toBe(page);
            await app.sh('npx ng update postfold --name use-builders', { NG_DISABLE_VERSION_CHECK: '1' });
            expect(app.source('angular.json') + app.source('package.json')).not.toMatch(
              /\.postfold|postfold ng/,
            );
            expect(await build('migrated')).toBe(page);
          },
          SETUP_MILLISECONDS,
        );
      });
  });
