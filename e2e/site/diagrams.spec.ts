import { useBrowser, violations } from '../../testing/browser.js';
import { post, TestSite, until } from '../../testing/site.js';

const DIAGRAMS = [
  'flowchart LR\nDraft --> Review --> Proof --> Build --> Deploy --> Reader\nclick Reader "https://example.org"',
  'gitGraph\ncommit id: "first"\nbranch next\ncommit id: "second"',
  'sequenceDiagram\nrect rgb(191, 223, 255)\nAuthor->>Editor: Publish\nend',
];

describe('diagrams in a browser', () => {
  const open = useBrowser();
  let server;
  const openPost = (options) => open(`${server.match}blog/a`, options);

  beforeAll(async () => {
    const body = DIAGRAMS.map((source) => `\`\`\`mermaid\n${source}\n\`\`\``).join('\n\n');
    const site = await new TestSite({ 'posts/a.md': post(body) }, { csp: true, search: false }).make('site');
    server = await site.start(['preview', '--port', '0'], /http\S+(?=\n)/);
  });
  afterAll(() => server.stop());

  it('break no rule of the Content-Security-Policy', async () => {
    const { errors } = await openPost();
    expect(errors).toEqual([]);
  });

  it('break no rule of accessibility', async () => {
    const { page } = await openPost();
    expect(await violations(page)).toEqual([]);
  });

  it('have labels of at least 11 pixels on a phone, and do not widen the page', async () => {
    const { page } = await openPost({ viewport: { width: 320, height: 600 } });
    const sizes = await page.locator('.diagram text').evaluateAll((labels) =>
      labels.map((label) => {
        const { a, b } = label.getScreenCTM();
        return parseFloat(getComputedStyle(label).fontSize) * Math.hypot(a, b);
      }),
    );
    expect(Math.min(...sizes)).toBeCloseTo(11, 1);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  });

  it('have a shadow at the edge only where they scroll', async () => {
    const { page } = await openPost({ viewport: { width: 320, height: 600 } });
    const shadow = () =>
      page
        .locator('.diagram > div')
        .first()
        .evaluate((box) => getComputedStyle(box).boxShadow);
    await until(async () => (await shadow()).includes('inset'));
    await page.setViewportSize({ width: 1400, height: 800 });
    await until(async () => (await shadow()) === 'none');
    expect(
      await page
        .locator('.diagram > div')
        .first()
        .evaluate((box) => box.scrollWidth - box.clientWidth),
    ).toBe(0);
  });

  it("follow the reader's scheme and the owner's colours", async () => {
    const { page } = await openPost({ colorScheme: 'dark' });
    const fill = () =>
      page
        .locator('.diagram .node rect')
        .first()
        .evaluate((box) => getComputedStyle(box).fill);
    expect(await fill()).toBe('rgb(32, 31, 29)');
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await fill()).toBe('rgb(245, 242, 235)');
    await page.evaluate("document.documentElement.style.setProperty('--pf-surface', 'rgb(1, 2, 3)')");
    expect(await fill()).toBe('rgb(1, 2, 3)');
  });
});
