import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { post, TestSite, until } from '../../testing/site.js';
import { resolveSettings } from '../pipeline/options.js';
import { formatProblem } from '../problems/problem.js';
import { type Watcher, watchSite } from './watch.js';

describe('the watcher', () => {
  const { watch } = fs;
  let watcher: Watcher | undefined;
  let reported: string[];

  /** The system refuses to watch any path with "refused" in it. */
  async function start(site: TestSite, code: string): Promise<void> {
    fs.watch = ((path, ...rest) => {
      if (path.includes('refused')) throw Object.assign(new Error(`${code}: no, watch`), { code, path });
      return watch(path, ...rest);
    }) as typeof watch;
    syncBuiltinESMExports();
    reported = [];
    watcher = await watchSite(resolveSettings({ root: site.root }), async (_, problems) => {
      reported = problems.map(formatProblem);
    });
  }

  afterEach(async () => {
    fs.watch = watch;
    syncBuiltinESMExports();
    await watcher?.close();
  });

  it('says how to raise a limit that is reached later', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    await start(site, 'ENOSPC');
    site.write({ 'posts/refused/a.md': post(), 'posts/refused/b.md': post() });
    await until(() => reported.length > 0);
    expect(reported).toEqual([jasmine.stringContaining('fs.inotify.max_user_watches')]);
  });

  it('starts, and says how to raise a limit that is reached at once', async () => {
    await start(new TestSite({ 'posts/refused.md': post() }), 'EMFILE');
    expect(reported).toEqual([jasmine.stringContaining('ulimit -n')]);
  });

  it('names the file of any other fault', async () => {
    await start(new TestSite({ 'posts/refused.md': post() }), 'EIO');
    expect(reported).toEqual([jasmine.stringMatching(/^posts\/refused.md:1: warning: .*EIO/)]);
  });
});
