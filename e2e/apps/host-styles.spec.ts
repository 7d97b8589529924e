import axe from 'axe-core';
import { useBrowser } from '../../testing/browser.js';
import { readHostStyles, STYLE_PACKAGES, writeStyledHost } from '../../testing/styled-host.js';
import { INSTALL, Workspace } from '../../testing/workspace.js';

const HOSTS = [
  'Tailwind 3',
  'Tailwind 4',
  'Bootstrap',
  'Material 3',
  'Prism',
  'highlight.js',
  'element rules',
];
const SETUP_MILLISECONDS = 600_000;

/**
 * What the blog takes from an app. With this the same in each, the blog must look the same in each. Tailwind's
 * typography plugin gives `.prose` a line height, which can't be told from an owner's rule.
 */
const SAME_PAGE = `html body { margin: 0; background: #fff; color: #123; font: 16px sans-serif }
  .prose { line-height: 1.7 }`;
const DARK = '{ background: #0f172a; color: #e2e8f0 }';
/** None of these sets `color-scheme`. */
const DARK_MODES = {
  'a media query': {
    css: `@media (prefers-color-scheme: dark) { html body ${DARK} }`,
    turnOn: (page) => page.emulateMedia({ colorScheme: 'dark' }),
  },
  'data-theme': {
    css: `[data-theme=night] body ${DARK}`,
    turnOn: (page) => page.evaluate('document.documentElement.dataset.theme = "night"'),
  },
  'a class': {
    css: `app-root { display: block } .dim ${DARK}`,
    turnOn: (page) => page.evaluate('document.querySelector("app-root").className = "dim"'),
  },
};

const PROPERTIES =
  `display position float margin padding border-top-width border-bottom-width border-radius box-shadow
  background-color color font-family font-size font-style font-weight line-height letter-spacing list-style-type opacity
  text-align text-decoration-line text-indent text-shadow text-transform white-space box-sizing`.split(/\s+/);
const BLOG_ELEMENTS = 'pf-blog-page *:not(app-offer, app-offer *, svg *, math *, .text-end, source)';

/** A line for each of these properties of each element. */
const readStyles = (page, selector, properties = PROPERTIES) =>
  page.$$eval(
    selector,
    (elements, names) =>
      elements.flatMap((element) => {
        const style = getComputedStyle(element);
        const label = `${element.localName}.${element.getAttribute('class') ?? ''}`;
        return names.map((name) => `${label} ${name}: ${style.getPropertyValue(name)}`);
      }),
    properties,
  );
const readStyle = (page, selector, name) =>
  page.$eval(selector, (element, key) => getComputedStyle(element).getPropertyValue(key), name);
const differences = (lines, expected) => [
  ...new Set(lines.filter((line, index) => line !== expected[index])),
];

async function findUnreadable(page) {
  await page.evaluate(axe.source);
  const { violations, incomplete } = await page.evaluate(
    'axe.run({ include: "pf-blog-page", exclude: "app-offer" }, { runOnly: "color-contrast" })',
  );
  // axe is not sure about text that has exactly the colour of its background.
  const invisible = incomplete
    .flatMap(({ nodes }) => nodes)
    .filter(({ any }) => any[0]?.data?.messageKey === 'equalRatio');
  return [...violations.flatMap(({ nodes }) => nodes), ...invisible].map(({ html }) => html.slice(0, 80));
}

describe("the blog among an app's own styles", () => {
  const open = useBrowser();
  let app;
  let server;
  let hostStyles;

  beforeAll(async () => {
    app = await new Workspace(21).create('shop --ssr');
    await app.addPostfold();
    await app.sh(`${INSTALL} --no-save ${STYLE_PACKAGES.join(' ')}`);
    writeStyledHost(app);
    await app.sh('npm run build');
    hostStyles = await readHostStyles(app);
    server = await app.serve('node dist/shop/server/server.mjs');
  }, SETUP_MILLISECONDS);
  afterAll(() => server?.close());

  /** Opens a page of the app, with `css` as the app's global stylesheet. */
  async function visit(path, css, { isAlive = true } = {}) {
    const { page } = await open(server.address + path, { reducedMotion: 'reduce' }, async (fresh) => {
      await fresh.route('**/styles-*.css', (route) => route.fulfill({ contentType: 'text/css', body: css }));
      if (!isAlive) await fresh.route('**/main-*.js', (route) => route.abort());
    });
    if (isAlive) await page.waitForSelector('[data-pf-scheme]');
    if (isAlive && path === 'blog/blocks') await page.waitForSelector('[role=tablist]');
    return page;
  }

  async function readBlog(css) {
    const lines = [];
    for (const path of ['blog/mixed', 'blog/markdown-tour', 'blog/blocks', 'blog']) {
      const page = await visit(path, css + SAME_PAGE);
      if (path === 'blog') {
        await page.keyboard.press('/');
        await page.waitForSelector('dialog[open]');
      }
      lines.push(...(await readStyles(page, BLOG_ELEMENTS)));
      await page.close();
    }
    return lines;
  }

  describe('looks as it does in an app with no styles', () => {
    let expected;
    beforeAll(async () => (expected = await readBlog('')));

    for (const host of HOSTS)
      it(`under ${host}`, async () =>
        expect(differences(await readBlog(hostStyles[host]), expected)).toEqual([]));
  });

  it("takes the app's font and text colour", async () => {
    const page = await visit('blog/mixed', 'body { color: rgb(1, 2, 3); font-family: cursive }');
    for (const selector of ['h1', '.pf-body > p', '.pf-body > h2']) {
      expect(await readStyle(page, selector, 'font-family')).toBe('cursive');
      expect(await readStyle(page, selector, 'color')).toBe('rgb(1, 2, 3)');
    }
  });

  it("keeps a post's attributes, and leaves an element with the app's class to the app", async () => {
    const page = await visit('blog/mixed', '@layer utilities { .text-end { text-align: end } }');
    expect(await readStyle(page, 'ol[type]', 'list-style-type')).toBe('lower-alpha');
    expect(await readStyle(page, '.text-end', 'text-align')).toBe('end');
  });

  it("lets the owner's variables and rules win", async () => {
    const page = await visit(
      'blog/mixed',
      `:root { --pf-accent: rgb(1, 2, 3); --pf-font-heading: fantasy }
       .pf .post > .contents { display: none }
       .pf h1 { font-size: 11px }
       .pf .lead { font-size: 12px }
       .pf-body h2 { font-size: 13px }
       .prose { font-size: 14px }
       .facts { font-size: 15px }`,
    );
    expect(await readStyle(page, '.pf-body > p a', 'color')).toBe('rgb(1, 2, 3)');
    expect(await readStyle(page, 'h1', 'font-family')).toBe('fantasy');
    expect(await readStyle(page, 'pf-toc', 'display')).toBe('none');
    const sizes = { h1: 11, '.lead': 12, '.pf-body > h2': 13, '.pf-body > p': 14, '.facts': 15 };
    for (const [selector, size] of Object.entries(sizes))
      expect(await readStyle(page, selector, 'font-size'))
        .withContext(selector)
        .toBe(`${size}px`);
  });

  for (const [name, { css, turnOn }] of Object.entries(DARK_MODES))
    describe(`in an app that goes dark by ${name}`, () => {
      it('can be read before the app has started, in light and in dark', async () => {
        const page = await visit('blog/mixed', hostStyles.Prism + css, { isAlive: false });
        expect(await findUnreadable(page)).toEqual([]);
        await turnOn(page);
        expect(await findUnreadable(page)).toEqual([]);
      });

      it('switches its diagrams and pictures', async () => {
        const page = await visit('blog/mixed', hostStyles['Tailwind 4'] + css);
        const readFifthColor = () => readStyle(page, '.diagram [stroke^="light-dark"]', 'stroke');
        const lightColor = await readFifthColor();
        await turnOn(page);
        await page.getByAltText('Night').waitFor();
        expect(await page.getByAltText('Day').isVisible()).toBeFalse();
        expect(await readFifthColor()).not.toBe(lightColor);
      });
    });

  it('can be read in an app that darkens its page, and colours only its paragraphs', async () => {
    const page = await visit('blog/mixed', 'body { background: #111 } p, h1 { color: #eee }');
    expect(await findUnreadable(page)).toEqual([]);
  });

  describe("leaves the owner's component as it is outside the blog", () => {
    const places = {
      'in a post': '.pf-body > app-offer',
      "in another component's children": 'blockquote app-offer',
      'in a slot': '.slot > app-offer',
      'as a view': 'pf-blog-page > app-offer',
    };
    for (const [place, selector] of Object.entries(places))
      it(place, async () => {
        // A component inherits from the text around it, like any element.
        const page = await visit(
          'blog/mixed',
          `${hostStyles.Bootstrap} app-offer { color: #000; line-height: 1.5 }`,
        );
        const read = (host) => readStyles(page, `${host}, ${host} > .own, ${host} > .own *`);
        const inside = await read(selector);
        expect(inside.length).toBeGreaterThan(0);
        expect(differences(inside, await read('#outside'))).toEqual([]);
      });
  });

  for (const isAlive of [false, true])
    it(`styles Markdown inside a component as prose ${isAlive ? 'after' : 'before'} the app has started`, async () => {
      const page = await visit('blog/mixed', hostStyles['Tailwind 3'], { isAlive });
      for (const heading of ['#projected', '#projected-twice'])
        expect(await readStyle(page, heading, 'font-size')).toBe(await readStyle(page, '#near', 'font-size'));
      expect(await readStyle(page, 'app-offer blockquote', 'border-left-width')).toBe('2px');
    });

  describe('under a fixed header', () => {
    const css = ':root { --pf-header-height: 150px }';
    const topOf = (page, selector) =>
      page.$eval(selector, (one) => Math.round(one.getBoundingClientRect().top));
    // The router scrolls a frame or two after the navigation.
    const settle = (page) => page.waitForTimeout(300);

    it('shows the heading that a visit names below it', async () => {
      const page = await visit('blog/mixed#far-down', css);
      await settle(page);
      expect(await topOf(page, '#far-down')).toBe(174);
    });

    it('shows the heading that a link names below it, and marks it in the contents', async () => {
      const page = await visit('blog/mixed', css);
      await page.getByRole('link', { name: 'a link' }).click();
      await page.locator('pf-toc [aria-current]', { hasText: 'Far down' }).waitFor();
      await settle(page);
      expect(await topOf(page, '#far-down')).toBe(174);
      expect(await topOf(page, 'pf-toc nav')).toBe(182);
    });
  });
});
