import { once } from 'node:events';
import { join } from 'node:path';
import { EditorClient, textIn, useDevCommand, useEditor } from '../../../testing/editor.js';
import { picture, post, TestSite } from '../../../testing/site.js';
import { watchSteps } from '../../../testing/step-faults.js';

const RENAME = ['rename', { file: 'posts/old.md', name: 'new' }];
const REMOVE = ['remove', { file: 'posts/old.md' }];

const siteWithDraft = async () =>
  new TestSite(
    {
      'posts/old.md': post('![p](old/p.png)', 'draft: true'),
      'posts/old.de.md': 'Private',
      'posts/old#2024-02-01.md': 'Private',
      'posts/old/p.png': await picture(4, 4).png().toBuffer(),
      'posts/from.md': post('[x](old.md)'),
    },
    { languages: { de: {} } },
  );
const postsOf = (site) => site.snapshot(join(site.root, 'posts'));

describe('a change of several files', () => {
  const start = useEditor();
  const serve = useDevCommand();

  for (const [name, given] of [
    RENAME,
    REMOVE,
    ['duplicate', { file: 'posts/old.md', title: 'Again' }],
    ['putBack', undefined],
  ])
    it(`leaves all as it was, whichever step of "${name}" meets a fault`, async () => {
      const site = await siteWithDraft();
      const editor = await start(site);
      const wanted = given ?? (await editor.call(...REMOVE));
      const posts = postsOf(site);
      const bin = await editor.call('bin');
      let faults = 0;
      for (; ; faults++) {
        let steps = 0;
        const stop = watchSteps((path, moment) => {
          const isOfChange = /\/(?:posts|bin|journal)\//.test(path.slice(site.root.length));
          if (isOfChange && moment === 'before' && steps++ === faults) throw new Error('EIO: i/o error');
        });
        const failure = await editor
          .call(name, wanted)
          .then(() => undefined, String)
          .finally(stop);
        if (!failure) break;
        expect(failure).toContain('EIO');
        expect(postsOf(site)).withContext(`step ${faults}`).toEqual(posts);
        expect(await editor.call('bin'))
          .withContext(`step ${faults}`)
          .toEqual(bin);
      }
      expect(faults).toBeGreaterThan(3);
    });

  it('does not move a file over one that another program has just written', async () => {
    const site = await siteWithDraft();
    const editor = await start(site);
    const posts = postsOf(site);
    const stop = watchSteps((path) => {
      if (path.endsWith('posts/from.md')) site.write({ 'posts/new.md': 'Theirs' });
    });
    await expectAsync(editor.call(...RENAME).finally(stop)).toBeRejectedWithError(/taken/);
    expect(textIn(site, 'posts/new.md')).toBe('Theirs');
    expect(postsOf(site)).toEqual({ ...posts, 'new.md': jasmine.any(String) });
  });

  /** Makes the change in a server of its own, which is killed once it has written or removed that path. */
  async function killDuring(site, change, path) {
    const server = await serve(site, {
      NODE_OPTIONS: `--import ${new URL('../../../testing/step-faults.js', import.meta.url)}`,
      KILL_AFTER: path,
    });
    const ended = once(server.child, 'exit');
    await expectAsync((await EditorClient.of(server.address)).call(...change)).toBeRejected();
    await ended;
  }

  for (const [change, path] of [
    [RENAME, 'posts/new.md'],
    [REMOVE, 'posts/old.de.md'],
  ])
    it(`publishes nothing if "${change[0]}" is killed halfway, and is taken back at the next start`, async () => {
      const site = await siteWithDraft();
      const posts = postsOf(site);
      await killDuring(site, change, path);
      expect((await site.make()).urls()).toEqual(['/blog/from']);
      const editor = await start(site);
      expect(postsOf(site)).toEqual(posts);
      expect(await editor.call('bin')).toEqual([]);
      expect(editor.note).toContain('has been taken back');
    });

  it('keeps what was written between the kill and the next start', async () => {
    const site = await siteWithDraft();
    await killDuring(site, RENAME, 'posts/from.md');
    site.write({ 'posts/from.md': post('Written since') });
    await start(site);
    expect(textIn(site, 'posts/from.md')).toBe(post('Written since'));
  });

  it('is finished at the next start if it is killed after its last step', async () => {
    const site = await siteWithDraft();
    const unsaved = { id: 'a', file: 'posts/old.md', text: 'Typed', base: { text: '', hash: '' }, time: 1 };
    site.write({ '.postfold-editor/unsaved/a.json': JSON.stringify(unsaved) });
    await killDuring(site, RENAME, '.committed');
    const editor = await start(site);
    expect(await editor.call('unsaved')).toEqual([{ ...unsaved, file: 'posts/new.md' }]);
    expect(await editor.call('history', { file: 'posts/new.md' })).toHaveSize(1);
  });

  it("waits while the journal of an earlier one can't be read, and names that", async () => {
    const site = (await siteWithDraft()).write({ '.postfold-editor/journal/1-1.json': '{' });
    await expectAsync((await start(site)).call(...RENAME)).toBeRejectedWithError(/journal\/1-1\.json/);
  });
});
