import { imported, PIXEL } from '../../../testing/import.js';
import { post } from '../../../testing/site.js';

const BODY = `import { Image } from 'astro:assets';
import Chart from '../../components/Chart.astro';
import shot from '../../assets/shot.png';
import Part from './_part.mdx';
export const year = 2024;

In {year}, 1 < 2 {/* SECRET remark */} and {user.name}.

<Image src={shot} alt="A shot" />

<Tabs>
  <TabItem label="npm">
    \`\`\`sh
    npm i {a}
      <b>
    \`\`\`
  </TabItem>
  <TabItem label="Yarn">
    Use **Yarn**.
  </TabItem>
</Tabs>

- An item

  <Callout type="warning" title="Mind">
    Indented *text*.
  </Callout>

<BarChart client:load maxValue={3} data={[1, { a: "b" }]} stacked onClick={() => go()}>
  Its **children**.
</BarChart>

A <Badge tone="new">fresh</Badge> word.

<div className="row" style={{ marginTop: 4 }}>
  <img src={shot.src} alt="Again" />
</div>

<YouTube id="dQw4w9WgXcQ" />

<Part />

:::info[Good to know]
It works.
:::

\`\`\`jsx
import A from 'a';
<A b={c} />
\`\`\``;

describe('an import of MDX', () => {
  const URL = '/writing/my-post';
  let result;
  beforeAll(async () => {
    result = await imported({
      'astro.config.mjs':
        "const base = 'https://orbit.example.org'; export default defineConfig({ site: base, trailingSlash: 'never' })",
      'src/pages/writing/[...slug].astro': "getCollection('blog')",
      'src/pages/[slug].png.ts': "getCollection('blog')",
      'src/pages/uses.md': post(),
      'src/assets/shot.png': PIXEL,
      'src/content/blog/My Post.mdx': post(BODY, 'heroImage: "@/assets/shot.png"'),
      'src/content/blog/_part.mdx': 'A shared part.',
      'src/content/clients/a.md': post('SECRET client'),
    });
  });

  it('reads a folder that starts with "_" where the loader does', async () => {
    const site = (pattern) => ({
      'astro.config.mjs': '',
      'src/content.config.ts': `const blog = defineCollection({ loader: glob({ pattern: '${pattern}', base: 'src/data/blog' }) })`,
      'src/utils/getPath.ts': '',
      'src/pages/posts/[...slug]/index.astro': "getCollection('blog')",
      ...Object.fromEntries(
        ['a', '_old/b', '_old/_c', '_drafts/d'].map((name) => [`src/data/blog/${name}.md`, post()]),
      ),
    });
    expect((await imported(site('**/[^_]*.md'))).urls()).toEqual(['/posts/a', '/posts/b']);
    expect((await imported(site('*.md'))).urls()).toEqual(['/posts/a']);
  });

  it("takes addresses from Astro's routes, and holds back a collection that has none", () => {
    expect(result.urls()).toEqual(['/uses', URL]);
    expect(result.config().site.url).toBe('https://orbit.example.org');
    expect(result.everything()).not.toContain('SECRET');
  });

  it('makes pictures, tabs, admonitions and embeds ours', () => {
    expect(result.pictures(URL)).toEqual(['/media/shot', '/media/shot']);
    expect(result.meta(URL).image).toContain('/media/');
    expect(result.html(URL)).toMatch(/class="box tabs"[^]*>npm<[^]*>Yarn<[^]*<strong>Yarn/);
    expect(result.html(URL)).toMatch(
      /<li>[^]*alert-warning[^]*>Mind<[^]*<em>text<\/em>[^]*<\/li>[^]*data-video[^]*A shared part[^]*>Good to know</,
    );
  });

  it('makes a custom element of any other component, with its literal props and its children', () => {
    expect(result.html(URL)).toMatch(
      /<app-bar-chart max-value="3" data="\[1,{&quot;a&quot;:&quot;b&quot;}]" stacked="">\s*<p>Its <strong>children/,
    );
    expect(result.html(URL)).toContain('A <app-badge tone="new">fresh</app-badge> word.');
    expect(result.html(URL)).toContain('<div class="row" style="margin-top: 4px">');
  });

  it('leaves code alone, shows no JavaScript, and lists what was code', () => {
    expect(result.code(URL)).toEqual(['npm i {a}\n  <b>', "import A from 'a';\n<A b={c} />"]);
    expect(result.text(URL)).toMatch(/^In 2024, 1 < 2 and \./);
    expect(result.notes().map((note) => note.replace(/.*mdx:/, ''))).toEqual([
      '12 expression',
      '34 prop that is code',
      '34 <BarChart>, now a custom element',
      '38 <Badge>, now a custom element',
    ]);
    expect(result.site.problems).toEqual([]);
  });

  it("keeps Docusaurus's addresses, authors and tags", async () => {
    const { urls, config, ids, html } = await imported({
      'docusaurus.config.ts':
        "export default { title: 'D', url: 'https://d.example.org', baseUrl: '/x/', presets: [['classic', { blog: { routeBasePath: 'news' } }]] } satisfies Config",
      'blog/authors.yml': 'ann: { name: Ann Lee, title: Editor }',
      'blog/2021-02-03-one/index.md': post(
        '## A {#own}\n\n<!-- SECRET -->\n\nA <br> and { brace, then <Icon />. [Two](../two.md)',
        'authors: ann\ntags: [ES2015 Modules]',
      ),
      'blog/two.md': post('Text.', 'slug: /second'),
      'docs/01-start/02-intro.md': post(),
    });
    expect(urls()).toEqual(['/docs/start/intro', '/news/2021/02/03/one', '/news/second']);
    expect(html('/news/2021/02/03/one')).toBe(
      '<h2 id="own">A</h2>\n<p>A <br> and { brace, then <app-icon></app-icon>. <a href="/x/news/second">Two</a></p>\n',
    );
    expect(config().authors).toEqual({ ann: { name: 'Ann Lee', bio: 'Editor' } });
    expect(config().redirects['/news/tags/es-2015-modules']).toBe('/tags/es2015-modules');
    expect(ids('news/rss.xml')).toContain('https://d.example.org/x/news/second');
  });

  it("keeps Gatsby's addresses", async () => {
    const gatsby = await imported({
      'gatsby-config.js':
        'module.exports = { siteMetadata: { title: "G", siteUrl: "https://g.example.org" }, plugins: [{ options: { path: `${__dirname}/content/blog` } }] }',
      'gatsby-node.js': 'const value = createFilePath({ node })',
      'content/blog/Hello-World/index.md': post(),
      'content/blog/other.md': post('Text.', 'path: /else/where'),
    });
    expect(gatsby.urls()).toEqual(['/Hello-World', '/else/where']);
  });

  it("keeps Next's addresses, and reads exported metadata", async () => {
    const next = await imported({
      'next.config.mjs': 'export default {}',
      'app/(site)/read/[slug]/page.tsx': '',
      'app/about/page.mdx': "export const metadata = { title: 'About us' };\n\nText.",
      'content/posts/a.mdx': post(),
    });
    expect(next.urls()).toEqual(['/about', '/read/a']);
    expect(next.meta('/about').title).toBe('About us');
  });

  it('says when addresses are a guess, and takes a pattern', async () => {
    const files = { 'content/posts/a.mdx': post() };
    expect((await imported(files)).report.problems.map(({ message }) => message).join()).toContain(
      'taken to be /posts/:slug',
    );
    expect((await imported(files, { pattern: '/:year/:slug' })).urls()).toEqual(['/2024/a']);
  });

  it('keeps TeX, braces that are text, rich captions, and pictures in props or right below a tag', async () => {
    const body = [
      'Take $\\frac{a}{b}$ of {these}.',
      '<Figure src="./a.png" caption={<>A <b>bold</b> one</>} />',
      '<Compare shots={[{ src: "./a.png" }]} />',
      '<center>\n![](./a.png)\n</center>',
      '```js:app.js\ngo();\n```',
    ];
    const { file, pictures, text, urls } = await imported({
      'content/posts/a.mdx': post(body.join('\n\n')),
      'content/posts/a.png': PIXEL,
      'content/posts/drafts/b.mdx': post(),
    });
    expect(file('posts/a.md')).toMatch(/Take \$\\frac\{a\}\{b\}\$ of \{these\}\.[^]*```js title="app.js"/);
    expect(pictures('/posts/a').length).toBe(3);
    expect(urls()).toEqual(['/posts/a']);
    expect(text('/posts/a')).toContain('A bold one');
  });

  it('keeps code in template literals as it was typed, and the words of props', async () => {
    const typed = 'if (a) {\n  b();\n\n    <br> <!-- c -->\n}';
    const body = [
      `<CodeBlock language="js">{\`${typed}\`}</CodeBlock>`,
      `<Code code={\`${typed}\`} />`,
      "<Tabs items={['Tea', 'Milk']}>\n  <Tab>Hot</Tab>\n  <Tab>Cold</Tab>\n</Tabs>",
      '<YouTube id="dQw4w9WgXcQ" caption="Seen<br>twice" />',
    ];
    const { code, html } = await imported({ 'content/posts/a.mdx': post(body.join('\n\n')) });
    expect(code('/posts/a')).toEqual([typed, typed]);
    expect(html('/posts/a')).toMatch(/>Tea<[^]*Hot[^]*>Milk<[^]*Cold[^]*Seen<br>twice/);
  });

  it("takes no list's path for that of Gatsby's posts", async () => {
    const own = await imported({
      'gatsby-config.js': 'module.exports = {}',
      'gatsby-node.js':
        'make({ path: `/blog/page/${n}` }); make({ path: `/topics/${t}` }); make({ path: `/read${node.slug}` })',
      'content/posts/a.mdx': post(),
    });
    expect(own.urls()).toEqual(['/read/a']);
  });

  it("follows a Gatsby site that goes by the front matter's slugs", async () => {
    const bySlug = await imported({
      'gatsby-config.js': 'module.exports = { plugins: [{ options: { path: "./content" } }] }',
      'gatsby-node.js': 'make({ path: `/${node.frontmatter.slug}/` })',
      'content/posts/a.mdx': post('Text.', 'slug: own'),
    });
    expect(bySlug.urls()).toEqual(['/own']);
  });

  it('knows a Gatsby theme that goes by titles', async () => {
    const themed = await imported({
      'gatsby-config.js': 'module.exports = { plugins: ["@lekoarts/gatsby-theme-minimal-blog"] }',
      'content/posts/a/index.mdx': post(),
    });
    expect(themed.urls()).toEqual(['/a-title']);
  });
});
