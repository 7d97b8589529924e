import { existsSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { imported, PIXEL } from '../../testing/import.js';
import { HEXO } from '../../testing/old-sites/hexo.js';
import { JEKYLL } from '../../testing/old-sites/jekyll.js';
import { post, TestSite } from '../../testing/site.js';
import { importSite } from './import-site.js';

describe('postfold import into an empty folder', () => {
  let source;
  let site;
  let sourceBefore;
  let dryReport;
  let afterDryRun;
  let firstRun;
  let afterFirstRun;
  let secondRun;
  let afterSecondRun;

  beforeAll(async () => {
    source = new TestSite(JEKYLL);
    site = new TestSite();
    sourceBefore = source.snapshot(source.root);
    dryReport = JSON.parse((await site.cli(['import', source.root, '--dry-run', '--json'])).stdout);
    afterDryRun = site.snapshot(site.root);
    firstRun = await site.cli(['import', source.root]);
    afterFirstRun = site.snapshot(site.root);
    secondRun = await site.cli(['import', source.root]);
    afterSecondRun = site.snapshot(site.root);
  });

  it('writes nothing in a dry run', () => {
    expect(afterDryRun).toEqual({});
  });

  it('counts in a dry run the files that a real run writes beside its report', () => {
    expect(Object.keys(afterFirstRun).length).toBe(dryReport.counts.written + 1);
  });

  it('reports on each file of the source', () => {
    expect(dryReport.files.map((file) => file.source).sort()).toEqual(Object.keys(JEKYLL).sort());
  });

  it('prints a summary', () => {
    expect(firstRun.stdout).toContain('Imported 6 posts, 1 page and 2 files from Jekyll');
  });

  it("writes a new site's own files and a report", () => {
    expect(Object.keys(afterFirstRun)).toEqual(jasmine.arrayContaining(['package.json', 'import-report.md']));
  });

  it('writes nothing on a second run', () => {
    expect(secondRun.stdout).toContain('nothing was written');
    expect(afterSecondRun).toEqual(afterFirstRun);
  });

  it('changes nothing in the source', () => {
    expect(source.snapshot(source.root)).toEqual(sourceBefore);
  });

  it('writes a site that can be checked against the old sitemap', async () => {
    const paths = ['', 'about/', 'tag/mud/', 'assets/boat%20one.png', 'gone/', 'About/'];
    const entries = paths.map((path) => `<url><loc>https://old.example.org/notes/${path}</loc></url>\n`);
    site.write({
      'index.xml':
        '<sitemapindex><sitemap><loc>https://old.example.org/notes/part.xml</loc></sitemap></sitemapindex>',
      'part.xml': `<urlset>${entries.join('')}</urlset>`,
    });
    const checked = await site.cli(['check', '--urls', 'index.xml']);
    expect(checked.status).toBe(1);
    expect(checked.stdout).toContain('answers 4 of 6');
    expect(checked.stderr).toContain(
      'part.xml:5: error: The site does not answer https://old.example.org/notes/gone/.',
    );
  });
});

describe('an import into an existing site', () => {
  const OWN_FILES = {
    'posts/other.md': post('Mine,\nunbroken.'),
    'pages/about.md': post('My page.'),
    'public/images/moth.png': 'mine',
    'postfold.config.json': '{ "requirePublished": false, "feeds": true }',
  };
  let result;

  beforeAll(async () => {
    result = await imported(HEXO, { site: new TestSite(OWN_FILES) });
  });

  it("leaves the site's own files as they were", () => {
    for (const [path, text] of Object.entries(OWN_FILES)) {
      expect(result.file(path)).withContext(path).toBe(text);
    }
  });

  it("keeps the old site's line breaks in the imported posts alone", () => {
    expect(result.html('/blog/other')).not.toContain('<br>');
    expect(result.html('/Out-Doors/Cafe/2020/3/Night Walk')).toContain('One line<br>');
  });

  it('publishes a post whose file name is taken at its old address', () => {
    expect(result.html('/uncategorized/2020/2/other')).toContain('Text.');
  });

  it('makes a draft of a page whose address is taken', () => {
    expect(result.file('pages/about/index.md')).toMatch(/draft: true[^]*Us\./);
  });

  it('warns of each clash', () => {
    expect(result.report.problems.map(({ message }) => message).join()).toMatch(
      /letter case alone[^]*another file of this name[^]*has its address too/,
    );
  });

  it('adds redirects for old lists', async () => {
    expect((await result.site.cli(['routes'])).stdout).toMatch(/^\/tags\/cpp .*redirect/m);
  });

  it('knows an imported post again after it has been moved', async () => {
    const { root } = new TestSite(OWN_FILES);
    await importSite(result.source.root, { root });
    renameSync(join(root, 'posts/other-2.md'), join(root, 'posts/moved.md'));
    expect((await importSite(result.source.root, { root })).counts.written).toBe(0);
  });
});

describe('postfold import', () => {
  it('keeps the whole old path in a site with no base path', async () => {
    const { urls, links, pictures } = await imported(JEKYLL, {
      site: new TestSite({}, { site: { url: 'https://tides.example.org' }, requirePublished: true }),
    });
    expect(urls()).toContain('/notes/about');
    expect(links('/notes/2021/07/01/liquid')).toContain('/notes/about');
    expect(pictures('/notes/2021/06/01/old')).toEqual(['/notes/assets/boat.png']);
  });

  it('is stopped by no bad post, and keeps the text of each', async () => {
    const badPosts = {
      unclosed: '---\ntitle: A\ndraft: true\nKEEP',
      flag: post('KEEP', 'draft: perhaps'),
      deep: post(`${'<div>'.repeat(300)}KEEP`),
      twin: post('KEEP', 'permalink: /same/'),
      code: '---js\n{ title: "A" }\n---\nKEEP',
    };
    const { urls, report, file } = await imported({
      ...Object.fromEntries(
        Object.entries(badPosts).map(([name, text]) => [`_posts/2024-01-15-${name}.md`, text]),
      ),
      '_posts/2024-01-15-good.md': post('Text.', 'permalink: /same/'),
      '_posts/2024-01-15-other.adoc': post('KEEP'),
      '_posts/2024-01-15-binary.md': PIXEL,
    });
    expect(urls()).toEqual(['/same']);
    const unpublished = report.files.filter(
      ({ fate, source }) => fate === 'unpublished' && !source.includes('binary'),
    );
    expect(unpublished.map(({ target }) => file(target).includes('KEEP'))).toEqual(Array(6).fill(true));
    expect(report.problems.filter(({ message }) => message.startsWith('This is not published')).length).toBe(
      7,
    );
  });

  it('reads nothing outside the source, and no dotfile in it', async () => {
    const outside = new TestSite({ 'a.png': 'SECRET', 'b.md': post('SECRET') });
    const source = new TestSite({
      '_config.yml': `includes_dir: ${outside.root}`,
      '.env': 'SECRET',
      '_posts/2024-01-15-a.md': post(
        `![](../../${outside.root.split('/').at(-1)}/a.png) [e](../.env) {% include b.md %} {% include_relative ../.env %}`,
      ),
    });
    symlinkSync(outside.root, join(source.root, 'linked'));
    symlinkSync(join(outside.root, 'b.md'), join(source.root, '_posts/2024-01-16-b.md'));
    const site = new TestSite();
    const { files, brokenLinks } = await importSite(source.root, { root: site.root });
    expect(files.filter(({ fate }) => fate !== 'left').map(({ target }) => target)).toEqual([
      'posts/2024-01-15-a.md',
    ]);
    expect((await site.make()).entry('/2024/01/15/a.html').html).not.toContain('SECRET');
    expect(brokenLinks.length).toBe(2);
  });

  it('refuses to write into the source', async () => {
    const source = new TestSite({ 'notes.txt': 'A' });
    expect((await source.cli(['import', '.'])).stderr).toContain('would lie inside the old one');
    expect(existsSync(join(source.root, 'import-report.md'))).toBeFalse();
  });

  it('asks for --from if it cannot recognise the tool', async () => {
    const source = new TestSite({ 'notes.txt': 'A' });
    await expectAsync(importSite(source.root, { root: new TestSite().root })).toBeRejectedWithError(
      /not clear which tool.*--from/,
    );
  });

  it("suggests a tool's name for a mistyped one", async () => {
    const source = new TestSite({ 'notes.txt': 'A' });
    await expectAsync(
      importSite(source.root, { root: new TestSite().root, from: 'hugi' }),
    ).toBeRejectedWithError(/Did you mean "hugo"/);
  });

  describe('carries any code over character for character', () => {
    const pieces = [
      '{{ a }}',
      '{% b %}',
      '{#',
      '%%',
      '<!-- c -->',
      '<D e={f} />',
      '![g](h.png)',
      '[[i]]',
      ':::j',
      '{: .k}',
      '--',
      '\\(l\\)',
      '$m$',
      '&amp;',
      '\t',
      '  ',
      '\n',
      '\n\n',
      '`',
      ': n',
      '| o |',
      '^',
    ];
    const samples = fc
      .sample(fc.array(fc.constantFrom(...pieces), { minLength: 3, maxLength: 12 }), {
        seed: 15,
        numRuns: 40,
      })
      .map((parts) => `x${parts.join('')}x`);
    const fenced = samples.map((code) => `~~~~\n${code}\n~~~~`).join('\n\nText.\n\n');
    const sites = {
      '/2024/01/15/a.html': { '_posts/2024-01-15-a.md': post(`{% raw %}\n${fenced}\n{% endraw %}`) },
      '/posts/a': {
        'hugo.toml': '',
        'content/posts/a.md': post(
          samples.map((code) => `{{< highlight text >}}\n${code}\n{{< /highlight >}}`).join('\nText.\n'),
        ),
      },
      '/2024/01/15/a': { 'source/_posts/a.md': post(fenced) },
      '/blog/a': { 'astro.config.mjs': '', 'src/content/blog/a.mdx': post(`<Box>\n${fenced}\n</Box>`) },
      '/a': { '.obsidian/app.json': '{}', 'a.md': post(fenced) },
    };
    for (const [url, files] of Object.entries(sites)) {
      it(`from ${Object.keys(files).join(' and ')}`, async () => {
        expect((await imported(files)).code(url)).toEqual(samples);
      });
    }
  });
});
