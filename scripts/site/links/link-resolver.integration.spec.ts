import { symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { post, TestSite } from '../../../testing/site.js';

describe('links to files on disk', () => {
  it('publish only what is referred to, and never a dotfile or a file outside', async () => {
    const outside = new TestSite({ 'secret.txt': 'SECRET' });
    const body = `[a](a.pdf) [b](../.env) [c](../../${posix.basename(outside.root)}/secret.txt) [d](link.txt)`;
    const site = new TestSite(
      { 'posts/a.md': post(body), 'posts/a.pdf': 'pdf', 'posts/unused.txt': 'SECRET', '.env': 'SECRET' },
      { site: { mediaUrl: 'https://cdn.example/x/' } },
    );
    symlinkSync(join(outside.root, 'secret.txt'), join(site.root, 'posts/link.txt'));
    await site.make();
    expect(/href="([^"]*)"/.exec(site.entry('/blog/a').html)?.[1]).toMatch(
      /^https:\/\/cdn\.example\/x\/media\/a\.\w+\.pdf$/,
    );
    expect(site.files().filter((path) => site.text(path).includes('SECRET'))).toEqual([]);
    const unpublished = site.problems.filter((problem) => problem.includes('not published'));
    expect(unpublished.map((problem) => /posts\/[\w.]+/.exec(problem)?.[0]).sort()).toEqual([
      'posts/a.md',
      'posts/a.md',
      'posts/a.md',
      'posts/unused.txt',
    ]);
  });
});
