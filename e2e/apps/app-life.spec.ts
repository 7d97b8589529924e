import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { heading, preview, useBrowser } from '../../testing/browser.js';
import { manual } from '../../testing/manual.js';
import { picture, post, until } from '../../testing/site.js';
import { Workspace } from '../../testing/workspace.js';

const SETUP_MILLISECONDS = 600_000;
const STATIC_OUTPUT = {
  server: 'src/main.server.ts',
  ssr: { entry: 'src/server.ts' },
  outputMode: 'static',
  security: {},
};
const AUTO_CSP = { server: undefined, ssr: undefined, outputMode: undefined, security: { autoCsp: true } };

const HOME = `import { afterNextRender, Component, signal } from '@angular/core';
import { CardComponent, injectPosts, SearchButtonComponent } from 'postfold/angular';

@Component({
  imports: [CardComponent, SearchButtonComponent],
  template: \`
    <h1>Welcome</h1>
    <pf-search-button />
    @for (post of posts().take(3).all(); track post.url) {
      <pf-card [card]="post" />
    }
    <h2 id="projects" style="margin-block: 3000px">Projects</h2>
    @if (hasData()) {
      <h2 id="late">Late</h2>
    }
    <p style="height: 3000px"></p>
  \`,
})
export class Home {
  protected readonly posts = injectPosts();
  protected readonly hasData = signal(false);

  constructor() {
    afterNextRender(() => setTimeout(() => this.hasData.set(true), 300));
  }
}
`;
const ROUTES = `import { Component, inject } from '@angular/core';
import { Meta } from '@angular/platform-browser';
import { Router, type Routes } from '@angular/router';
import { blogRoutes } from 'postfold/angular';
import { Home } from './home';

@Component({ template: '<h1>A page</h1>' })
class Page {}

@Component({ template: '<h1>Thanks</h1>' })
class Thanks {
  constructor() {
    inject(Meta).addTag({ name: 'robots', content: 'noindex' });
  }
}

export const routes: Routes = [
  { path: '', component: Home },
  { path: 'about', component: Page },
  { path: 'admin/login', component: Page },
  { path: 'dashboard', component: Page },
  { path: 'internal', component: Page },
  { path: 'blocked', component: Page },
  { path: 'thanks', component: Thanks },
  { path: 'members', component: Page, canActivate: [() => inject(Router).parseUrl('/admin/login')] },
  ...blogRoutes('blog', 'archive'),
];
`;
const BARE_SPEC = `import { TestBed } from '@angular/core/testing';
import { appConfig } from './app.config';
import { Home } from './home';

for (const providers of [[], appConfig.providers])
  it('shows the home page without a request', async () => {
    const fetch = vi.spyOn(globalThis, 'fetch');
    TestBed.configureTestingModule({ providers });
    const fixture = TestBed.createComponent(Home);
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toContain('Welcome');
    expect(fetch).not.toHaveBeenCalled();
  });
`;
const CONFIG = `export default {
  site: { title: 'Shop', url: 'https://example.com' },
  sitemap: { exclude: ['/internal'], include: ['/dashboard'] },
  robots: { exclude: ['/blocked'] },
  head: [
    { tag: 'script', attributes: { src: '/deferred.js', defer: true, 'data-name': 'deferred' } },
    { tag: 'script', attributes: { src: '/library.js' } },
    { tag: 'script', text: 'window.ran?.push("inline <b>")' },
  ],
};
`;

/** The choice of scrolling is read from the browser, so that one build serves for each. */
const SCROLLING = `provideRouter(routes, ...(scrolling ? [withInMemoryScrolling(scrolling)] : [])),
    provideAppInitializer(() => inject(ViewportScroller).setOffset([0, 80]))`;
const SCROLLING_IMPORTS = `import { ViewportScroller } from '@angular/common';
import { inject, provideAppInitializer } from '@angular/core';
import { withInMemoryScrolling } from '@angular/router';

const { scrolling } = globalThis as { scrolling?: object };
`;

describe("the rest of an app's life", () => {
  const open = useBrowser();
  let app;
  let server;

  const visit = (path, prepare) =>
    open(new URL(path, server.address).href, { serviceWorkers: 'block' }, prepare);
  /** Only the running app adds the links to headings. */
  const started = (page) => page.waitForSelector('.prose h2 a', { state: 'attached' });

  beforeAll(async () => {
    app = await new Workspace(22).create('shop --ssr');
    await app.sh('npx ng generate service-worker');
    await app.addPostfold();
    const links = '[Projects](/#projects) [Late](/#late) [Home](/) [Next](node-20.1.md)';
    app.write({
      'postfold.config.ts': CONFIG,
      'posts/hello-world.md': null,
      'posts/first.md': post(
        `## Part\n\n<div style="height: 2000px"></div>\n\n${links}`,
        'title: First\ndate: 2024-03-01\nimage: wide.jpg\naliases: [/old]',
      ),
      'posts/node-20.1.md': post(
        '## Part\n\nORIGINAL',
        'title: Dotted\ndate: 2024-02-01\nurl: /blog/node-20.1',
      ),
      'posts/unread.md': post('x', 'title: Unread\ndate: 2024-01-01'),
      'posts/secret.md': post('![a](secret.png)', 'hidden: true'),
      'posts/wide.jpg': await picture(2000, 1000).jpeg().toBuffer(),
      'posts/secret.png': await picture(20, 10).png().toBuffer(),
      'public/library.js': 'window.ran = ["library"];',
      'public/deferred.js': 'window.ran?.push(document.currentScript.dataset.name);',
      'src/app/app.html': '<router-outlet />',
      'src/app/app.routes.ts': ROUTES,
      'src/app/home.ts': HOME,
      ...manual('docs/app-features.md').examples('Unit tests'),
      'src/app/app.spec.ts': BARE_SPEC,
    });
    app.edit(
      'src/app/app.config.ts',
      (code) => SCROLLING_IMPORTS + code.replace('provideRouter(routes)', SCROLLING),
    );
  }, SETUP_MILLISECONDS);

  /** Builds the app with these options, and serves it anew for each spec. */
  function useBuild(options, changeWorkerConfig) {
    beforeAll(async () => {
      app.editJson('angular.json', ({ projects }) =>
        Object.assign(projects.shop.architect.build.options, options),
      );
      app.editJson('ngsw-config.json', changeWorkerConfig);
      await app.sh('npm run build');
    }, SETUP_MILLISECONDS);
    beforeEach(async () => (server = await preview(app.out)));
    afterEach(() => server.close());
  }

  /** Opens a post, and waits until the service worker has its files. */
  async function openWithWorker() {
    const { page } = await open(new URL('/blog/first', server.address).href);
    const isCached = (path) =>
      page.evaluate(async (url) => Boolean(await caches.match(url, { ignoreVary: true })), path);
    const waitForCache = (...paths) =>
      until(async () => (await Promise.all(paths.map(isCached))).every(Boolean));
    await started(page);
    const { assetGroups } = app.json('ngsw.json');
    const pictureUrl = await page.$eval('.lead-picture', (image) =>
      image.decode().then(() => image.currentSrc),
    );
    const stylesheet = app.json('content/site.json').guest.stylesheet;
    await waitForCache(...assetGroups[0].urls, pictureUrl, stylesheet, '/content/blog/first/entry.json');
    const goOffline = async () => {
      await server.close();
      await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    };
    const goTo = (path) => page.goto(new URL(path, server.address).href);
    return { page, goTo, goOffline, waitForCache };
  }

  function itOpensFirstPostOffline() {
    it('opens the post of a first visit offline, with its picture and styles', async () => {
      const { page, goOffline } = await openWithWorker();
      await goOffline();
      await page.reload();
      await heading(page, 'First');
      await page.waitForFunction('document.querySelector(".lead-picture").naturalWidth > 0');
      expect(await page.$eval('.prose', (body) => body.getBoundingClientRect().width)).toBeLessThan(800);
    });
  }

  it(
    "passes ng test, with the manual's spec and with no provider of posts",
    async () =>
      expect(await app.sh('npx ng test --watch=false', { NO_COLOR: '1' })).toMatch(/Tests +3 passed/),
    SETUP_MILLISECONDS,
  );

  describe("with prerendering, and the service worker's default rules", () => {
    useBuild(STATIC_OUTPUT, (config) => {
      delete config.navigationUrls;
      config.assetGroups[0].resources.files.push('/sitemap.xml');
    });

    it('gives a card a small picture with a size', async () => {
      const { page } = await visit('/');
      const image = page.locator('pf-card img');
      expect(await image.getAttribute('width')).toBe('480');
      expect(await image.getAttribute('height')).toBe('240');
      expect(await image.getAttribute('srcset')).toContain(' 720w');
      expect(await image.evaluate((shown) => shown.decode().then(() => shown.currentSrc))).toContain(
        'wide-400.',
      );
    });

    for (const [name, scrolling, link, top] of [
      ['does not scroll', undefined, 'Projects', 0],
      ['shows the target late', undefined, 'Late', 0],
      ['scrolls to the top', { scrollPositionRestoration: 'top' }, 'Projects', 0],
      ['follows anchors with an offset', { anchorScrolling: 'enabled' }, 'Projects', 80],
    ] as const)
      it(`follows a post's link to an anchor in an app that ${name}`, async () => {
        const { page } = await visit('/blog/first', (tab) =>
          tab.addInitScript((value) => Object.assign(window, { scrolling: value }), scrolling),
        );
        await started(page);
        await page.getByRole('link', { name: link, exact: true }).click();
        const target = page.getByRole('heading', { name: link, exact: true });
        await target.waitFor();
        // The page's last heading comes well after the router has scrolled.
        await page.waitForSelector('#late');
        expect((await target.boundingBox()).y).toBeCloseTo(top, -1);
      });

    it("follows a post's link to the top of a page", async () => {
      const { page } = await visit('/blog/first');
      await started(page);
      await page.locator('.prose').getByRole('link', { name: 'Home' }).click();
      await page.waitForSelector('#late');
      expect(await page.evaluate('scrollY')).toBe(0);
    });

    it("lists only the app's public pages in the sitemap", () => {
      const urls = app.text('sitemap.xml').match(/(?<=<loc>https:\/\/example\.com)[^<]+/g);
      expect(urls.filter((url) => !/^\/(?:blog|archive)/.test(url)).sort()).toEqual([
        '/',
        '/about',
        '/dashboard',
      ]);
    });

    it('has the right hash for each file in ngsw.json', () => {
      const { hashTable } = app.json('ngsw.json');
      const isStale = (url) => hashTable[url] !== createHash('sha1').update(app.bytes(url)).digest('hex');
      expect(Object.keys(hashTable)).toContain('/sitemap.xml');
      expect(Object.keys(hashTable).filter(isStale)).toEqual([]);
    });

    it('names nothing of a hidden post in ngsw.json', () =>
      expect(app.text('ngsw.json')).not.toContain('secret'));

    itOpensFirstPostOffline();

    it('opens a post with a dot in its URL offline, and says that an unread one did not load', async () => {
      const { page, goTo, goOffline, waitForCache } = await openWithWorker();
      await page.locator('.prose').getByRole('link', { name: 'Next' }).click();
      await waitForCache('/content/blog/node-20.1/entry.json');
      await goOffline();
      await goTo('/blog/node-20.1');
      await heading(page, 'Dotted');
      await goTo('/blog/unread');
      expect(await page.textContent('h1')).toBe('This page did not load');
    });

    it('shows an edited post at once, though the worker has a copy', async () => {
      const { page, goTo } = await openWithWorker();
      const path = 'content/blog/node-20.1/entry.json';
      const original = app.text(path);
      try {
        await goTo('/blog/node-20.1');
        await page.getByText('ORIGINAL').waitFor();
        writeFileSync(join(app.out, path), original.replaceAll('ORIGINAL', 'REVISION'));
        await page.reload();
        await page.getByText('REVISION').waitFor();
        expect(await page.getByText('ORIGINAL').count()).toBe(0);
      } finally {
        writeFileSync(join(app.out, path), original);
      }
    });
  });

  describe('with no SSR, autoCsp, and a service worker that gives every URL the shell', () => {
    useBuild(AUTO_CSP, (config) => {
      config.navigationUrls = ['/**'];
    });

    it("runs the config's scripts once and in order on a direct visit", async () => {
      const { page, errors } = await visit('/blog/first');
      await started(page);
      expect(errors.filter((text) => /policy/i.test(text))).toEqual([]);
      await page.waitForFunction(() => window.ran?.includes('deferred'));
      expect(await page.evaluate('window.ran')).toEqual(['library', 'inline <b>', 'deferred']);
    });

    it("runs the config's scripts in order when the app comes to the blog from its own page", async () => {
      const { page } = await visit('/');
      await page.getByRole('link', { name: 'First' }).click();
      await page.waitForFunction(() => window.ran?.length === 3);
      expect(await page.evaluate('window.ran')).toEqual(['library', 'inline <b>', 'deferred']);
    });

    itOpensFirstPostOffline();

    it('serves feeds, Markdown and old URLs past the shell', async () => {
      const { page, goTo } = await openWithWorker();
      expect(await (await goTo('/feed.xml')).text()).toMatch(/^<\?xml/);
      expect(await (await goTo('/blog/first.md')).text()).toContain('## Part');
      await goTo('/old');
      await heading(page, 'First');
    });
  });
});
