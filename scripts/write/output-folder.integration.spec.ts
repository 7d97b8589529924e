import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { picture, post, TestSite } from '../../testing/site.js';
import { readManifest } from '../disk/manifest.js';

describe('an output folder with files that no build made', () => {
  let site;
  beforeEach(() => {
    site = new TestSite({ 'posts/a.md': post(), 'dist/mine.txt': 'mine', 'dist/feed.xml': 'mine' });
  });

  it('is refused for a whole site', async () => {
    expect(await site.refusal('site')).toContain('files that Postfold did not make');
  });

  it('is still refused for a whole site after it has taken the content', async () => {
    await site.make('content');
    expect(await site.refusal('site')).toContain('files that Postfold did not make');
  });

  it('keeps those files while the content changes', async () => {
    await site.make('content');
    await site.write({ 'posts/a.md': null, 'posts/b.md': post() }).make('content');
    expect(site.text('mine.txt')).toBe('mine');
    expect(site.text('feed.xml')).toBe('mine');
    expect(site.has('content/blog/a')).toBe(false);
    expect(site.has('content/blog/b')).toBe(true);
  });

  for (const folder of ['.', 'posts/out']) {
    it(`is refused at ${folder}, among the sources`, async () => {
      expect(await site.refusal('site', { out: join(site.root, folder) })).toContain(
        "among the site's own files",
      );
    });
  }
});

describe('the content alone', () => {
  it("never overwrites an owner's file", async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'public/content/posts.json': '[{"mine":1}]' });
    const out = join(site.root, 'public');
    expect(await site.refusal('content', { out })).toContain("public/content/posts.json is not Postfold's");
    expect(readFileSync(join(out, 'content/posts.json'), 'utf8')).toBe('[{"mine":1}]');
  });

  it('knows its own files when their list is lost', async () => {
    const site = await new TestSite(
      { 'posts/a.md': post() },
      { feeds: false, markdown: { source: false } },
    ).make();
    await site.write({ 'dist/.postfold': null, 'posts/a.md': post('New', 'title: New') }).make();
    expect(site.problems).toEqual([]);
    expect(site.json('content/posts.json')[0].meta.title).toBe('New');
  });

  it('says once that it removes the pages of a finished build', async () => {
    const site = await new TestSite({ 'posts/a.md': post() }).make('site');
    expect((await site.make()).problems).toEqual([jasmine.stringContaining('removes its pages')]);
    expect((await site.make()).problems).toEqual([]);
  });
});

describe('a hidden post', () => {
  it('is named by no file but its own, and its files are still kept up', async () => {
    const site = await new TestSite({
      'posts/a.md': post(),
      'posts/zebra/index.md': post(
        '![a](zebra-stripes.png) ![b](../p.png)',
        'hidden: true\naliases: /old-zebra',
      ),
      'posts/zebra/zebra-stripes.png': await picture(9, 9).png().toBuffer(),
      'posts/p.png': await picture(8, 8).png().toBuffer(),
      'posts/b.md': post('![b](p.png)'),
    }).make('site');
    expect(
      site.files().filter((path) => !path.includes('zebra') && site.text(path).includes('zebra')),
    ).toEqual([]);
    expect(readManifest(site.out).files['blog/zebra/index.html'].owners).toEqual(['/blog/zebra']);
    expect((await site.attempt('site')).written).toBe(0);
    rmSync(join(site.out, 'blog/zebra.md'));
    expect((await site.attempt('site')).written).toBe(1);
    await site.write({ 'posts/zebra': null }).make('site');
    expect(site.files().filter((path) => path.includes('zebra'))).toEqual([]);
  });
});
