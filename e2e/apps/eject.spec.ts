import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../scripts/disk/list-files.js';
import { heading, preview, useBrowser } from '../../testing/browser.js';
import { itHasLiveComponents } from '../../testing/part-specs.js';
import { PART_OPTIONS, partPosts, PARTS } from '../../testing/sample-parts.js';
import { tarball } from '../../testing/tarball.js';
import { INSTALL, Workspace } from '../../testing/workspace.js';

const VIEWS = ['post', 'blog', 'card', 'header', 'footer', 'notFound'];
const ANGULAR_22 = [
  [/(@angular\/(?:cli|build|ssr))@\S+/g, '$1@22.3.0'],
  [/(@angular\/[\w-]+)@21\S+/g, '$1@22'],
  [/typescript@\S+/, 'typescript@6.0'],
];

for (const version of [21, 22])
  describe(`an ejected site on Angular ${version}`, () => {
    const open = useBrowser();
    let site;
    let server;
    let ejected;

    beforeAll(async () => {
      site = new Workspace(version).write({
        ...(await partPosts()),
        'postfold.config.json': '{ "csp": true }',
      });
      await site.sh(`npm init -y && ${INSTALL} ${await tarball()}`);
      const [install] = /npm install .*/.exec(await site.sh('npx postfold eject card'));
      ejected = listFiles(join(site.root, 'src'));
      const command = (version === 22 ? ANGULAR_22 : []).reduce(
        (text, change) => text.replace(...change),
        install,
      );
      await site.sh(command.replace('npm install', INSTALL));
      for (const view of VIEWS.filter((name) => name !== 'card')) await site.sh(`npx postfold eject ${view}`);
      site.edit('src/app/views/card.component.ts', (code) =>
        code.replace('{{ post.excerpt }}', 'In short: {{ post.excerpt }}'),
      );
      site.write(Object.fromEntries(Object.entries(PARTS).map(([name, code]) => [`src/app/${name}`, code])));
      site.edit('src/app/app.config.ts', (code) =>
        code
          .replace('components: {},', PART_OPTIONS.components + PART_OPTIONS.slots)
          .replace('views: {', `$&${PART_OPTIONS.wide}`),
      );
      await site.sh('npx postfold build');
      server = await preview(site.out);
    }, 600_000);
    afterAll(() => server?.close());

    it('is a handful of files', () =>
      expect(ejected).toEqual([
        'app/app.config.ts',
        'app/app.routes.ts',
        'app/views/card.component.ts',
        'index.html',
        'main.ts',
        'prerender.ts',
        'styles.css',
      ]));

    it('shows each copied view in the place of its original, and hydrates it', async () => {
      const { page, errors } = await open(`${server.address}blog`, {}, (fresh) =>
        fresh.addInitScript(
          'addEventListener("DOMContentLoaded", () => (window.first = [...document.querySelectorAll("app-header, app-blog, app-card, app-footer")]))',
        ),
      );
      await page.getByText('In short: A zebra.').waitFor();
      expect(await page.evaluate('[first.length, first.every((one) => one.isConnected)]')).toEqual([9, true]);
      expect(await page.$eval('app-card .card', (card) => getComputedStyle(card).display)).toBe('flex');
      await page.getByRole('link', { name: 'Plain' }).click();
      await heading(page, 'Plain');
      expect(await page.locator('app-post').count()).toBe(1);
      expect(await page.locator('pf-post, pf-header, pf-footer').count()).toBe(0);
      expect(errors).toEqual([]);
      await (await open(`${server.address}nope`)).page.locator('app-not-found h1').waitFor();
    });

    // This holds only as long as Angular keeps its hydration data under the private name that is renumbered.
    it('renders a page to the same bytes whatever was rendered before it', async () => {
      const edited = site.edit('posts/nested.md', (text) => `${text}More.\n`);
      await edited.sh('npx postfold build');
      const alone = site.text('blog/nested/index.html');
      for (const folder of ['dist', '.postfold/steps']) rmSync(join(site.root, folder), { recursive: true });
      await site.sh('npx postfold build');
      expect(site.text('blog/nested/index.html')).toEqual(alone);
      expect(/"__nghData__":.*"t0"/.test(alone)).toBe(true);
      await site.edit('posts/nested.md', (text) => text.replace('More.\n', '')).sh('npx postfold build');
    });

    itHasLiveComponents(
      (name, prepare) => open(`${server.address}blog/${name}`, {}, prepare),
      () => site,
    );
  });
