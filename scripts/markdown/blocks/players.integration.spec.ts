import { imported } from '../../../testing/import.js';
import fixture from './video-addresses.fixture.json';

const { pagesByAddress, addressesOfNoVideo } = fixture;

const playerLinks = (html) =>
  [...html.matchAll(/<a class="(?:youtube|player)[^>]*href="([^"]*)"/g)].map(([, href]) =>
    href.replaceAll('&amp;', '&'),
  );

describe('a player', () => {
  it('is the same when an import makes it of a frame', async () => {
    const frames = [...Object.keys(pagesByAddress), ...addressesOfNoVideo].map(
      (src) => `<iframe src="${src}"></iframe>`,
    );
    const { html } = await imported({ 'a.html': `<title>A</title>${frames.join('\n')}` });
    expect(playerLinks(html('/a.html'))).toEqual(Object.values(pagesByAddress));
  });
});
