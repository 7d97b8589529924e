import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
});
