import { imported } from '../../../testing/import.js';
import { post, render, TestSite } from '../../../testing/site.js';

const ID = 'abcDEF-_123';
const LIST = 'PLabcdefghijklmnop';
const WATCH = `https://www.youtube.com/watch?v=${ID}`;
const PLAYLIST = `https://www.youtube.com/playlist?list=${LIST}`;

/** Each address, and the page that its player links to. */
const ADDRESSES = {
  [`https://youtu.be/${ID}?t=1m30s`]: `${WATCH}&t=90`,
  [`https://youtu.be/${ID}?si=x&t=1h2m3s`]: `${WATCH}&t=3723`,
  [`https://www.youtube.com/embed/${ID}?start=90`]: `${WATCH}&t=90`,
  [`https://m.youtube.com/watch?app=a&v=${ID}#t=2m`]: `${WATCH}&t=120`,
  [`https://www.youtube.com/watch?v=${ID}&list=${LIST}`]: WATCH,
  [`https://youtube.com/shorts/${ID}`]: WATCH,
  [`https://www.youtube.com/live/${ID}?t=5s`]: `${WATCH}&t=5`,
  [`https://www.youtube-nocookie.com/v/${ID}`]: WATCH,
  [PLAYLIST]: PLAYLIST,
  [`https://www.youtube.com/embed/videoseries?list=${LIST}`]: PLAYLIST,
  [`https://www.youtube.com/embed?listType=playlist&list=${LIST}`]: PLAYLIST,
  'https://vimeo.com/showcase/1/video/2': 'https://vimeo.com/2',
  'https://vimeo.com/showcase/1?video=2': 'https://vimeo.com/2',
  'https://vimeo.com/album/1/video/2': 'https://vimeo.com/2',
  'https://vimeo.com/channels/1/2': 'https://vimeo.com/2',
  'https://vimeo.com/groups/1/videos/2': 'https://vimeo.com/2',
  'https://vimeo.com/ondemand/film/2': 'https://vimeo.com/2',
  'https://vimeo.com/manage/videos/2/ab12': 'https://vimeo.com/2/ab12',
  'https://vimeo.com/2/ab12#t=1m5s': 'https://vimeo.com/2/ab12#t=65s',
  'https://player.vimeo.com/video/2?badge=0&h=ab12': 'https://vimeo.com/2/ab12',
};
const NO_VIDEOS = [
  'https://vimeo.com/showcase/1',
  'https://vimeo.com/channels/1',
  'https://vimeo.com/event/1',
  'https://www.youtube.com/embed/live_stream?channel=UCabc',
];

const blockFor = (address) => `:::${address.includes('vimeo') ? 'vimeo' : 'youtube'} ${address}`;
const playerLinks = (html) =>
  [...html.matchAll(/<a class="(?:youtube|player)[^>]*href="([^"]*)"/g)].map(([, href]) =>
    href.replaceAll('&amp;', '&'),
  );

describe('a player', () => {
  for (const [address, href] of Object.entries(ADDRESSES))
    it(`is made of ${address}`, async () =>
      expect(playerLinks((await render(blockFor(address))).html)).toEqual([href]));

  for (const address of NO_VIDEOS)
    it(`is refused for ${address}`, async () =>
      expect(await new TestSite({ 'posts/a.md': post(blockFor(address)) }).refusal()).toMatch(
        /a\.md:5: .* is no \w+ video/,
      ));

  it("starts at the block's own time, if it has one", async () =>
    expect(playerLinks((await render(`:::youtube ${ID}?t=5 start=1m30s`)).html)).toEqual([`${WATCH}&t=90`]));

  it('is the same when an import makes it of a frame', async () => {
    const frames = [...Object.keys(ADDRESSES), ...NO_VIDEOS].map((src) => `<iframe src="${src}"></iframe>`);
    const { html } = await imported({ 'a.html': `<title>A</title>${frames.join('\n')}` });
    expect(playerLinks(html('/a.html'))).toEqual(Object.values(ADDRESSES));
  });
});
