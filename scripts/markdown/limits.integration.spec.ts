import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';

// This waits for a real time limit, which is too slow for a unit spec.
describe('a post that stalls showdown', () => {
  it('is stopped', async () => {
    const site = new MemorySite({ 'posts/a.md': post('[[[[[[[[['.repeat(9999), 'markdown: showdown') });
    expect(await site.refusal()).toMatch(/posts\/a\.md:\d+: error: This post stalled/);
  });
});
