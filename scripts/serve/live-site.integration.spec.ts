import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { picture, post, TestSite } from '../../testing/site.js';
import { runBuild } from '../pipeline/build.js';
import { resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { LiveReader } from './live-site.js';

describe('a dev server', () => {
  it('makes a picture when it is asked for, and keeps it for a build', async () => {
    const site = new TestSite({
      'posts/a.md': post('![p](p.png) ![q](q.png)'),
      'posts/p.png': await picture(900, 600).png().toBuffer(),
      'posts/q.png': await picture(9, 9).png().toBuffer(),
    });
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      const { map } = await new LiveReader(session).read([]);
      const path = /\/(media\/p-400\S+)/.exec(map.site.bodies.get('/blog/a').html())[1];
      expect(session.engine.runCounts.get('pictures')).toBeUndefined();
      expect((await sharp(await (await map.get(path)).make(map.site)).metadata()).width).toBe(400);
      session.engine.save();
    });
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      await runBuild('content', session);
      expect(session.engine.runCounts.get('pictures')).toBe(1);
    });
  });
});

describe('a picture that is cut short', () => {
  it('gets its warning in a dev server when it is asked for', async () => {
    const whole = await sharp(randomBytes(300 * 300 * 3), { raw: { width: 300, height: 300, channels: 3 } })
      .png()
      .toBuffer();
    const site = new TestSite({ 'posts/a.md': post('![p](p.png)'), 'posts/p.png': whole.subarray(0, 9000) });
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      const { map } = await new LiveReader(session).read([]);
      const file = await map.get(/\/(media\/[^"]+)/.exec(map.site.bodies.get('/blog/a').html())[1]);
      await expectAsync(file.make(map.site)).toBeRejectedWithError(
        /^posts\/p\.png:1: warning: It can't be read as a picture/,
      );
    });
  });
});

describe('an edit', () => {
  const text = (index, more = '', front = '') =>
    post(
      `## Start\n\nPost ${index} links to [the next](${(index + 1) % 20}.md#start). ${more}`,
      front || `title: Post ${index}`,
    );
  const files = Object.fromEntries(
    Array.from({ length: 20 }, (_, index) => [`posts/${index}.md`, text(index)]),
  );
  const countRuns = ({ engine }, ...steps) =>
    Object.fromEntries(steps.map((step) => [step, engine.runCounts.get(step) ?? 0]));

  it('to one body compiles and links one post in a dev server', async () => {
    const site = new TestSite(files);
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      const reader = new LiveReader(session);
      const runsAfterEdit = async (content) => {
        site.write({ 'posts/3.md': content });
        await reader.read(['posts/3.md']);
        return countRuns(session, 'compile', 'link', 'plan');
      };
      await reader.read([]);
      expect(countRuns(session, 'compile', 'link', 'plan')).toEqual({ compile: 20, link: 20, plan: 1 });
      expect(await runsAfterEdit(text(3, '\n\nMore.'))).toEqual({ compile: 1, link: 1, plan: 0 });
      // A new excerpt or title changes the lists, and still no other post's links.
      expect(await runsAfterEdit(text(3, 'More.', 'title: New'))).toEqual({ compile: 1, link: 1, plan: 1 });
      // The post that links to it looks at its anchors again.
      expect(await runsAfterEdit(text(3, 'More.\n\n## New', 'title: New'))).toEqual({
        compile: 1,
        link: 2,
        plan: 0,
      });
    });
  });

  it('to one body links one post and renders none in a later build', async () => {
    const site = await new TestSite(files, { search: false }).make('site');
    site.write({ 'posts/3.md': text(3, '\n\nMore.') });
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      await runBuild('site', session);
      expect(countRuns(session, 'compile', 'link', 'entry hashes', 'render')).toEqual({
        compile: 1,
        link: 1,
        'entry hashes': 0,
        render: 0,
      });
    });
    expect(site.text('blog/3/index.html')).toContain('<p>More.</p>');
  });
});
