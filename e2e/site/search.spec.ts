import { heading, preview, useBrowser } from '../../testing/browser.js';
import { post, TestSite } from '../../testing/site.js';

const FILLER = 'as the night falls on a belt of sky';
const SPECIAL = {
  rare: post('An asteroid passed.', 'title: Rare'),
  loose: post('sky '.repeat(30) + 'and dark and ' + 'so dark '.repeat(30), 'title: Loose'),
  phrase: post(`${FILLER} `.repeat(40) + 'a dark sky', 'title: Phrase'),
  heading: post(`## Sky so dark\n\n${`${FILLER} `.repeat(40)}`, 'title: Heading'),
  title: post(`${FILLER} `.repeat(40), 'title: Sky gone dark'),
  run: post('She was running.', 'title: Run'),
};

describe('the search', () => {
  const open = useBrowser();
  const servers = [];
  beforeAll(async () => {
    for (const count of [20, 520]) {
      const texts = Array.from({ length: count }, (_, index) => [
        index,
        post(`${FILLER} ast`, `title: Post ${index}`),
      ]);
      const files = [...texts, ...Object.entries(SPECIAL)].map(([name, text]) => [`posts/${name}.md`, text]);
      servers.push(await preview((await new TestSite(Object.fromEntries(files)).make('site')).out));
    }
  });
  afterAll(() => Promise.all(servers.map((server) => server.close())));

  async function titlesFor(page, query) {
    await page.getByRole('combobox').fill('');
    await page.getByText('Type to search').waitFor();
    await page.getByRole('combobox').fill(query);
    await page.getByText(/\d results?|Nothing found|could not be loaded/).waitFor();
    return page.locator('.hits strong').allTextContents();
  }

  it('gives the same hits in the same order however the index is split', async () => {
    for (const server of servers) {
      const { page, errors } = await open(server.address);
      await page.keyboard.press('/');
      const found = {};
      for (const query of [
        'asteroid',
        'astero',
        'asteroid belt',
        'dark sky',
        '"dark sky"',
        'runni',
        'astonishing',
      ])
        found[query] = await titlesFor(page, query);
      expect(found).toEqual({
        asteroid: ['Rare'],
        astero: ['Rare'],
        'asteroid belt': [],
        'dark sky': ['Sky gone dark', 'Phrase', 'Heading', 'Loose'],
        '"dark sky"': ['Phrase'],
        runni: ['Run'],
        astonishing: [],
      });
      expect(errors).toEqual([]);
    }
  });

  for (const piece of [
    'postfold-worker',
    'pagefind-worker',
    'wasm.en',
    '1/pagefind-entry',
    '.pf_meta',
    '.pf_index',
    '.pf_fragment',
  ])
    it(`says that it failed without ${piece}, and works at the next try`, async () => {
      const { page } = await open(servers[1].address);
      const isPiece = (url) => url.pathname.includes(piece);
      await page.context().route(isPiece, (route) => route.fulfill({ status: 503 }));
      await page.keyboard.press('/');
      await titlesFor(page, 'asteroid');
      expect(await page.textContent('.search-status')).toContain('could not be loaded');
      await page.context().unroute(isPiece);
      await page.getByRole('button', { name: 'Try again' }).click();
      await page.getByText('1 result').waitFor();
    });
});

describe('the search of a large site', () => {
  const open = useBrowser();

  it('finds the posts of every part, and an edit indexes one part again', async () => {
    const posts = Array.from({ length: 520 }, (_, index) => [
      `posts/${index}.md`,
      post(`Common word${index}x`, `title: Post ${index}`),
    ]);
    const site = await new TestSite(Object.fromEntries(posts), {
      site: { url: 'https://example.com/base' },
      csp: true,
    }).make('site');
    const before = site.snapshot();
    await site.write({ 'posts/7.md': post('Common zebra', 'title: Post 7') }).make('site');
    const changed = Object.entries(site.snapshot()).filter(
      ([path, hash]) => path.endsWith('pagefind-entry.json') && before[path] !== hash,
    );
    expect(site.has('pagefind/1/pagefind-entry.json')).toBe(true);
    expect(changed.length).toBe(1);

    const server = await preview(site.out);
    try {
      const { page, errors } = await open(server.address);
      await page.keyboard.press('/');
      await page.getByRole('combobox').fill('common');
      await page.getByText('520 results').waitFor();
      for (const number of [100, 101, 102, 103, 104, 105]) {
        await page.getByRole('combobox').fill(`word${number}x`);
        await page.keyboard.press('Enter');
        await heading(page, `Post ${number}`);
        await page.keyboard.press('/');
      }
      expect(errors).toEqual([]);
    } finally {
      await server.close();
    }
  });
});
