import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { useEditor } from '../../../testing/editor.js';
import { picture, post, TestSite } from '../../../testing/site.js';
import { POSTFOLD_ROOT } from '../../disk/installation.js';

const PRIVATE = /SecretCam|GPSL|\+48\.1/;
const sample = (name) => readFileSync(join(POSTFOLD_ROOT, 'testing/media', name));
const pixelsOf = (bytes) => sharp(bytes, { pages: -1 }).raw().toBuffer();

/** A photo that was taken with the camera on its side. */
const photo = (format) =>
  picture(64, 48)
    .withMetadata({ orientation: 6 })
    .withIccProfile('p3')
    .withExif({ IFD0: { Make: 'SecretCam' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '48/1 6/1 0/1' } })
    .toFormat(format)
    .toBuffer();

describe('a file that is added in the editor', () => {
  const start = useEditor();

  async function store(bytes) {
    const site = new TestSite({ 'posts/a.md': post() });
    const editor = await start(site);
    const { name } = await editor.upload('posts/a.md', 'added', bytes);
    return readFileSync(join(site.root, 'posts', name));
  }

  for (const format of ['jpeg', 'png', 'webp'])
    it(`loses its camera data as ${format}, and looks the same`, async () => {
      const original = await photo(format);
      const stored = await store(original);
      const { orientation, icc } = await sharp(stored).metadata();
      expect(original.toString('latin1')).toMatch(PRIVATE);
      expect(stored.toString('latin1')).not.toMatch(PRIVATE);
      expect(orientation).toBe(6);
      expect(icc).toEqual((await sharp(original).metadata()).icc);
      expect(await pixelsOf(stored)).toEqual(await pixelsOf(original));
    });

  for (const name of ['located.avif', 'located-moving.gif', 'located-moving.png', 'located-moving.webp'])
    it(`loses the camera data of ${name}, and no pixel`, async () => {
      const stored = await store(sample(name));
      expect(stored.toString('latin1')).not.toMatch(PRIVATE);
      expect((await pixelsOf(stored)).equals(await pixelsOf(sample(name)))).toBeTrue();
    });

  it('loses the place of a recording', async () => {
    const recording = Buffer.from(sample('located.mp4'));
    recording.write('M4A ', 8, 'latin1');
    expect((await store(recording)).toString('latin1')).not.toMatch(PRIVATE);
  });

  it('is refused where its camera data can not be taken out', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    const editor = await start(site);
    const sound = readFileSync(join(POSTFOLD_ROOT, 'posts/pictures/chord.mp3'));
    const withCover = Buffer.concat([sound, await photo('jpeg')]);
    await expectAsync(editor.upload('posts/a.md', 'song.mp3', withCover)).toBeRejectedWithError(
      /may say where it was made/,
    );
    expect(readdirSync(join(site.root, 'posts'))).toEqual(['a.md']);
  });
});
