import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { scratchFolder } from '../../testing/site.js';
import { Threads } from './threads.js';

describe('the pool of threads', () => {
  it('closes quietly while an answer is on its way', async () => {
    const app = scratchFolder();
    const threads = new Threads();
    mkdirSync(join(app, 'server'));
    writeFileSync(join(app, 'server/server.mjs'), 'export default { ownUrls: () => ["/a"] };');
    expect(await threads.run('ownUrls', app)).toEqual(['/a']);
    threads.warmUp('ownUrls', app);
    await new Promise(setImmediate);
    // Busy, as it is while it links, so that the answer lies unread.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    await expectAsync(threads.close()).toBeResolved();
  });

  it('can be closed at any moment while a thread is loading its code', async () => {
    const timed = new Threads();
    const start = performance.now();
    await timed.run('ownUrls', scratchFolder()).catch(() => undefined);
    const loadTime = performance.now() - start;
    await timed.close();
    for (let tenths = 1; tenths <= 10; tenths++) {
      const threads = new Threads();
      threads.warmUp('ownUrls', scratchFolder());
      // The pause is the input here: it decides how far the thread has got.
      await setTimeout((loadTime * tenths) / 10);
      await expectAsync(threads.close()).toBeResolved();
    }
  });
});
