import { post, TestSite } from '../../testing/site.js';

const posts = { 'posts/a.md': post() };

describe('the config', () => {
  it('is read from TypeScript, and again when a file that it imports changes', async () => {
    const config =
      "import { defineConfig } from 'postfold';\nimport { title } from './title';\nexport default defineConfig({ site: { title, mine: 1 } });";
    const site = await new TestSite({
      ...posts,
      'postfold.config.ts': config,
      'title.ts': "export const title: string = 'One';",
    }).make();
    expect(site.json('content/site.json')).toEqual(
      jasmine.objectContaining({ title: 'One', custom: { mine: 1 }, formatVersion: 1 }),
    );
    await site.write({ 'title.ts': "export const title = 'Two';" }).make();
    expect(site.json('content/site.json').title).toBe('Two');
  });

  it('is another when a variable changes that a hook reads from the environment', async () => {
    const site = new TestSite({
      'posts/a.md': post(':::x\n:::'),
      'postfold.config.mjs': `const { A } = process.env;
        export default { plugins: [{ name: 'p', blocks: { x: () => A + process.env.B + process.env['C'] } }] };`,
    });
    for (const [A, B, C] of ['abc', 'xbc', 'xyc', 'xyz']) {
      await site.cli(['content'], { A, B, C });
      expect(site.entry('/blog/a').html).toContain(A + B + C);
    }
  });

  it('reports every mistake with its line, and suggests a key', async () => {
    const problems = await new TestSite(posts, {
      site: { titel: 'x', timeZone: 'Mars' },
      serach: false,
      collections: { blog: { perPage: 0 } },
    }).refusal();
    expect(problems).toMatch(/json:3: error: .*Did you mean "title"/);
    expect(problems).toMatch(/json:4: error: .*time zone/);
    expect(problems).toMatch(/json:6: error: .*Did you mean "search"/);
    expect(problems).toMatch(/json:9: error: .*from 1 up/);
  });

  it('names the line of a syntax error', async () => {
    expect(
      await new TestSite({ ...posts, 'postfold.config.mjs': 'export default {\n a b }' }).refusal(),
    ).toMatch(/^postfold\.config\.mjs:2: error/);
  });
});
