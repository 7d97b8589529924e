import { existsSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { imported, PIXEL } from '../../testing/import.js';
import { HEXO } from '../../testing/old-sites/hexo.js';
import { JEKYLL } from '../../testing/old-sites/jekyll.js';
import { post, TestSite } from '../../testing/site.js';
import { importSite } from './import-site.js';

describe('postfold import', () => {
  it('writes a site that builds, changes nothing in the source, and nothing on a second run', async () => {
    const source = new TestSite(JEKYLL);
    const site = new TestSite();
    const before = source.snapshot(source.root);
    const dry = JSON.parse((await site.cli(['import', source.root, '--dry-run', '--json'])).stdout);
    expect(site.snapshot(site.root)).toEqual({});
    const first = await site.cli(['import', source.root]);
    expect(first.stdout).toContain('Imported 6 posts, 1 page and 2 files from Jekyll');
    const written = site.snapshot(site.root);
    expect(Object.keys(written).length).toBe(dry.counts.written + 1);
    expect(Object.keys(written)).toEqual(jasmine.arrayContaining(['package.json', 'import-report.md']));
    expect((await site.cli(['import', source.root])).stdout).toContain('nothing was written');
    expect(site.snapshot(site.root)).toEqual(written);
    expect(source.snapshot(source.root)).toEqual(before);
    expect(dry.files.map(({ source: file }) => file).sort()).toEqual(Object.keys(JEKYLL).sort());

    site.write({
      'index.xml':
        '<sitemapindex><sitemap><loc>https://old.example.org/notes/part.xml</loc></sitemap></sitemapindex>',
      'part.xml': `<urlset>${['', 'about/', 'tag/mud/', 'assets/boat%20one.png', 'gone/', 'About/'].map((path) => `<url><loc>https://old.example.org/notes/${path}</loc></url>\n`).join('')}</urlset>`,
    });
    const checked = await site.cli(['check', '--urls', 'index.xml']);
    expect(checked.status).toBe(1);
    expect(checked.stdout).toEqual(jasmine.stringContaining('answers 4 of 6'));
    expect(checked.stderr).toContain(
      'part.xml:5: error: The site does not answer https://old.example.org/notes/gone/.',
    );
  });

  it('adds to a site, whose own files, addresses and line breaks stay as they were', async () => {
    const own = {
      'posts/other.md': post('Mine,\nunbroken.'),
      'pages/about.md': post('My page.'),
      'public/images/moth.png': 'mine',
      'postfold.config.json': '{ "requirePublished": false, "feeds": true }',
    };
    const site = new TestSite(own);
    const { html, file, report, source } = await imported(HEXO, { site });
    for (const [path, text] of Object.entries(own)) expect(file(path)).toBe(text);
    expect(html('/blog/other')).not.toContain('<br>');
    expect(html('/Out-Doors/Cafe/2020/3/Night Walk')).toContain('One line<br>');
    expect(html('/uncategorized/2020/2/other')).toContain('Text.');
    expect(file('pages/about/index.md')).toMatch(/draft: true[^]*Us\./);
    expect(report.problems.map(({ message }) => message).join()).toMatch(
      /letter case alone[^]*another file of this name[^]*has its address too/,
    );
    expect((await site.cli(['routes'])).stdout).toMatch(/^\/tags\/cpp .*redirect/m);

    renameSync(join(site.root, 'posts/other-2.md'), join(site.root, 'posts/moved.md'));
    expect((await importSite(source.root, { root: site.root })).counts.written).toBe(0);
  });

  it('keeps the whole old path in a site with no base path', async () => {
    const { urls, links, pictures } = await imported(JEKYLL, {
      site: new TestSite({}, { site: { url: 'https://tides.example.org' }, requirePublished: true }),
    });
    expect(urls()).toContain('/notes/about');
    expect(links('/notes/2021/07/01/liquid')).toContain('/notes/about');
    expect(pictures('/notes/2021/06/01/old')).toEqual(['/notes/assets/boat.png']);
  });

  it('is stopped by no bad post, and keeps the text of each', async () => {
    const bad = {
      unclosed: '---\ntitle: A\ndraft: true\nKEEP',
      flag: post('KEEP', 'draft: perhaps'),
      deep: post(`${'<div>'.repeat(300)}KEEP`),
      twin: post('KEEP', 'permalink: /same/'),
      code: '---js\n{ title: "A" }\n---\nKEEP',
    };
    const { urls, report, file } = await imported({
      ...Object.fromEntries(
        Object.entries(bad).map(([name, text]) => [`_posts/2024-01-15-${name}.md`, text]),
      ),
      '_posts/2024-01-15-good.md': post('Text.', 'permalink: /same/'),
      '_posts/2024-01-15-other.adoc': post('KEEP'),
      '_posts/2024-01-15-binary.md': PIXEL,
    });
    expect(urls()).toEqual(['/same']);
    const held = report.files.filter(
      ({ fate, source }) => fate === 'unpublished' && !source.includes('binary'),
    );
    expect(held.map(({ target }) => file(target).includes('KEEP'))).toEqual(Array(6).fill(true));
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

  it('refuses to write into the source, and says what it cannot recognise', async () => {
    const source = new TestSite({ 'notes.txt': 'A' });
    expect((await source.cli(['import', '.'])).stderr).toContain('would lie inside the old one');
    await expectAsync(importSite(source.root, { root: new TestSite().root })).toBeRejectedWithError(
      /not clear which tool.*--from/,
    );
    await expectAsync(
      importSite(source.root, { root: new TestSite().root, from: 'hugi' }),
    ).toBeRejectedWithError(/Did you mean "hugo"/);
    expect(existsSync(join(source.root, 'import-report.md'))).toBeFalse();
  });

  it('carries any code over character for character, from each kind of template', async () => {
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
    for (const [url, files] of Object.entries(sites))
      expect((await imported(files)).code(url))
        .withContext(url)
        .toEqual(samples);
  });
});
