import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { picture, render } from '../../../testing/site.js';
import { POSTFOLD_ROOT } from '../../disk/installation.js';

const sample = (name) => readFileSync(join(POSTFOLD_ROOT, 'testing/media', name));
const photo = () =>
  picture(64, 48)
    .withExif({ IFD0: { Make: 'SecretCam' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '48/1 6/1 0/1' } })
    .jpeg()
    .toBuffer();
const PRIVATE = /SecretCam|GPSL|\+48\.1/;

async function publish(name, bytes, body = `[a](${name})`) {
  const entry = await render(body, '', undefined, { [`posts/${name}`]: bytes });
  const files = entry.site.files().filter((path) => path.startsWith('media/'));
  return { ...entry, media: files.map((path) => entry.site.bytes(path)) };
}

describe('camera data', () => {
  for (const name of [
    'located-moving.webp',
    'located-moving.gif',
    'located-moving.png',
    'located.avif',
    'located.tif',
    'a.jfif',
    'a.photo',
  ])
    it(`is removed from ${name}, whether linked or shown, and the picture still decodes`, async () => {
      const bytes = name.startsWith('a.') ? await photo() : sample(name);
      expect(bytes.toString('latin1')).toMatch(PRIVATE);
      const { media, problems } = await publish(name, bytes, `[a](${name}) ![b](${name})`);
      expect(media.length > 0).toBe(true);
      expect(problems).toEqual([]);
      for (const file of media) {
        expect(file.toString('latin1')).not.toMatch(PRIVATE);
        const { info } = await sharp(file, { pages: -1 }).raw().toBuffer({ resolveWithObject: true });
        expect(info.width).toBe(64);
        expect(info.height).toEqual(/moving\.(?:webp|gif)/.test(name) ? 144 : 48);
      }
    });

  for (const name of ['located.heic', 'located.mp4'])
    it(`is removed from ${name}, which keeps its length`, async () => {
      const bytes = sample(name);
      const { media, problems } = await publish(name, bytes);
      expect(PRIVATE.test(bytes.toString('latin1'))).toBe(true);
      expect(PRIVATE.test(media[0].toString('latin1'))).toBe(false);
      expect(media[0].length).toEqual(bytes.length);
      expect(problems).toEqual([]);
    });

  it('is removed from a HEIC that a post shows, with a warning that few browsers can show it', async () => {
    const { media, problems } = await publish('a.heic', sample('located.heic'), '![a](a.heic)');
    expect(PRIVATE.test(media[0].toString('latin1'))).toBe(false);
    expect(problems).toEqual([jasmine.stringContaining('only Safari')]);
  });

  async function expectWarning(name, bytes, { publishedFiles }) {
    const { media, problems } = await publish(name, bytes);
    expect(media.length).toEqual(publishedFiles);
    expect(problems).toEqual([
      jasmine.stringContaining(`a.md:5: warning: posts/${name} may say where it was taken`),
    ]);
  }

  it('causes a warning in a raw photo, which is not published', async () => {
    await expectWarning('a.dng', sample('located.tif'), { publishedFiles: 0 });
  });

  it('causes a warning in a photo that is cut short, which is not published', async () => {
    await expectWarning('a.heic', sample('located.heic').subarray(0, -9), { publishedFiles: 0 });
  });

  it('causes a warning inside an SVG, which is still published', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg"><image href="data:image/jpeg;base64,${(await photo()).toString('base64')}"/></svg>`;
    await expectWarning('a.svg', svg, { publishedFiles: 1 });
  });

  it('causes a warning inside a PDF, which is still published', async () => {
    const pdf = Buffer.concat([Buffer.from('%PDF-1.4\n'), await photo()]);
    await expectWarning('a.pdf', pdf, { publishedFiles: 1 });
  });

  it('causes a warning in a picture that a post shows from public/', async () => {
    const { problems } = await render('![a](/a.jpg)', '', undefined, { 'public/a.jpg': await photo() });
    expect(problems).toEqual([jasmine.stringContaining('public/a.jpg says where it was taken')]);
  });
});

describe('an animated AVIF', () => {
  it('is published as it is, with its size', async () => {
    const { media, html, problems } = await publish('a.avif', sample('moving.avif'), '![a](a.avif)');
    expect(media).toEqual([sample('moving.avif')]);
    expect(html).toEqual(jasmine.stringContaining('width="64" height="48"'));
    expect(problems).toEqual([]);
  });
});
