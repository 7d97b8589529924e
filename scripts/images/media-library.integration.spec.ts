import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { picture, post, render, TestSite } from '../../testing/site.js';

const attribute = (html, name) => new RegExp(` ${name}="([^"]*)"`).exec(html)?.[1];
const withFile = (body, name, content, config = undefined) =>
  render(body, '', config, { [`posts/${name}`]: content });

describe('pictures', () => {
  it('come in a few widths up to that of the original, and all but the first load lazily', async () => {
    const { html, site } = await withFile(
      '![a](p.png "Caption")\n\n![b](p.png)',
      'p.png',
      await picture(900, 600).png().toBuffer(),
    );
    const candidates = attribute(html, 'srcset')
      .split(', ')
      .map((candidate) => candidate.split(' '));
    expect(candidates.map(([, width]) => width)).toEqual(['400w', '720w', '900w']);
    expect(await sharp(site.bytes(candidates[0][0])).metadata()).toEqual(
      jasmine.objectContaining({ format: 'webp', width: 400 }),
    );
    expect(html).toMatch(
      /^<figure><img [^>]*width="900" height="600" alt="a" fetchpriority="high"><figcaption>Caption<[^]*alt="b" loading="lazy"/,
    );
  });

  it('are upright and lose their location, also where they are only linked to', async () => {
    const photo = await picture(300, 200)
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD3: { GPSLatitude: '51/1 30/1 0/1' } })
      .jpeg()
      .toBuffer();
    const { html, site } = await withFile('[![a](p.jpg)](p.jpg)', 'p.jpg', photo);
    for (const name of ['src', 'href']) {
      const { width, height, exif } = await sharp(site.bytes(attribute(html, name))).metadata();
      expect(width).toBe(200);
      expect(height).toBe(300);
      expect(exif).toBeUndefined();
    }
  });

  async function expectUnchanged(name, content) {
    const { html, site, problems } = await withFile(`![a](${name})`, name, content);
    expect(site.bytes(attribute(html, 'src'))).toEqual(content);
    expect(problems).toEqual([]);
  }

  it('are published unchanged if they are animated', async () => {
    const frames = await Promise.all(['red', 'blue'].map((colour) => picture(9, 9, colour).png().toBuffer()));
    const animation = sharp(frames, { join: { animated: true } });
    await expectUnchanged('p.gif', await animation.gif().toBuffer());
  });

  it('are published unchanged if they are SVG', async () => {
    await expectUnchanged('p.svg', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'));
  });

  it('keep the names that were published, which are made of the original and the sizes', async () => {
    const gif = Buffer.from('R0lGODlhAQABAIAAAAUEBAAAACwAAAAAAQABAAACAkQBADs=', 'base64');
    const names = async (config) =>
      attribute((await withFile('![a](p.gif)', 'p.gif', gif, config)).html, 'src');
    expect(await names({})).toBe('/media/p-1.5652aa10c8.webp');
    expect(await names({ images: { quality: 50 } })).not.toBe(await names({}));
  });

  const originals = {
    'clear.png': sharp({ create: { width: 900, height: 90, channels: 4, background: '#cc333380' } }).png(),
    'deep.png': picture(900, 90).toColourspace('rgb16').png(),
    'print.jpg': picture(900, 90).toColourspace('cmyk').jpeg(),
    'grey.png': picture(900, 90, '#777').toColourspace('b-w').png(),
  };
  for (const [name, image] of Object.entries(originals)) {
    it(`keep the colours and transparency of ${name} in every width`, async () => {
      const bytes = await image.toBuffer();
      const { html, site } = await withFile(`![a](${name})`, name, bytes);
      const firstPixel = async (file) => [
        ...(await sharp(file).ensureAlpha().toColourspace('srgb').raw().toBuffer()).subarray(0, 4),
      ];
      const expected = await firstPixel(await sharp(bytes).png().toBuffer());
      for (const candidate of attribute(html, 'srcset').split(', ')) {
        const pixel = await firstPixel(site.bytes(candidate.split(' ')[0]));
        expect(Math.max(...pixel.map((value, index) => Math.abs(value - expected[index]))))
          .withContext(candidate)
          .toBeLessThan(6);
      }
    });
  }

  it('follow a preset', async () => {
    const config = {
      images: { presets: { square: { width: 100, height: 100, crop: 'top', format: 'png' } } },
    };
    const { html, site } = await withFile(
      '![a](p.png?preset=square)',
      'p.png',
      await picture(900, 600).png().toBuffer(),
      config,
    );
    expect(await sharp(site.bytes(attribute(html, 'src'))).metadata()).toEqual(
      jasmine.objectContaining({ format: 'png', width: 100, height: 100 }),
    );
  });

  it('cause a warning if they are broken', async () => {
    expect((await withFile('![a](p.png)', 'p.png', 'not a picture')).problems).toEqual([
      jasmine.stringMatching(/a\.md:5: warning: posts\/p\.png can't be read/),
    ]);
  });

  it('cause an error if they have too many pixels', async () => {
    const huge = await picture(1, 1).png().toBuffer();
    for (const offset of [16, 20]) huge.writeUInt32BE(20_000, offset);
    huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
    expect(await new TestSite({ 'posts/a.md': post('![a](p.png)'), 'posts/p.png': huge }).refusal()).toMatch(
      /a\.md:5: error: .*limit is 100 million/,
    );
  });

  it('are drawn for link previews, if asked for', async () => {
    const { head, site } = await render('x', 'title: "<b> & co"', { images: { socialCards: true } });
    const { content } = head.tags.find(({ attributes }) => attributes.property === 'og:image').attributes;
    const title = await sharp(site.bytes(content))
      .extract({ left: 80, top: 100, width: 600, height: 120 })
      .raw()
      .toBuffer();
    expect(title.some((value, index) => index % 4 === 2 && value > 200 && value < 255)).toBeTrue();
  });
});
