import { MemorySite, render } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';
import fixture from './video-addresses.fixture.json';

const { pagesByAddress, addressesOfNoVideo } = fixture;

const blockFor = (address) => `:::${address.includes('vimeo') ? 'vimeo' : 'youtube'} ${address}`;
const playerLinks = (html) =>
  [...html.matchAll(/<a class="(?:youtube|player)[^>]*href="([^"]*)"/g)].map(([, href]) =>
    href.replaceAll('&amp;', '&'),
  );

describe('a player', () => {
  for (const [address, href] of Object.entries(pagesByAddress))
    it(`is made of ${address}`, async () =>
      expect(playerLinks((await render(blockFor(address))).html)).toEqual([href]));

  for (const address of addressesOfNoVideo)
    it(`is refused for ${address}`, async () =>
      expect(await new MemorySite({ 'posts/a.md': post(blockFor(address)) }).refusal()).toMatch(
        /a\.md:5: .* is no \w+ video/,
      ));

  it("starts at the block's own time, if it has one", async () =>
    expect(playerLinks((await render(':::youtube abcDEF-_123?t=5 start=1m30s')).html)).toEqual([
      'https://www.youtube.com/watch?v=abcDEF-_123&t=90',
    ]));
});
