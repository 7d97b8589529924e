import { textIn, useEditor } from '../../testing/editor.js';
import { post, TestSite } from '../../testing/site.js';

const DRAFT = 'posts/2024-06-06-secret.md';
const NOTE = 'posts/secret/note.md';
const CONFIG = { languages: { nl: {} } };

describe('the editor', () => {
  const start = useEditor();
  const siteWith = (files) =>
    new TestSite({ 'posts/other.md': post(), [DRAFT]: post('Text.', 'draft: true'), ...files }, CONFIG);
  const publishedUrls = async (site) => (await site.make()).urls();

  describe('saves a file that was deleted while it was open', () => {
    async function saveAfter(site, file, deleteFiles) {
      const editor = await start(site);
      const { version } = await editor.call('open', { file });
      await deleteFiles(editor);
      return editor.call('save', { file, base: version, text: `${version.text}More.\n` });
    }

    for (const [kind, file, text] of [
      ['a note', NOTE, 'Private.\n'],
      ['a translation', 'posts/2024-06-06-secret.nl.md', 'Private.\n'],
      ['an update', 'posts/2024-06-06-secret#2.md', post('Private.')],
    ]) {
      it(`as a draft, if it is ${kind} that went to the bin with a draft`, async () => {
        const site = siteWith({ [file]: text });
        const saved = await saveAfter(site, file, (editor) => editor.call('remove', { file: DRAFT }));
        expect(saved.privacyWarning).toContain('as a draft');
        expect(textIn(site, file)).toMatch(/draft: true\n[^]*Private\.\nMore\./);
        expect(await publishedUrls(site)).toEqual(['/blog/other']);
      });
    }

    it('as a draft, if it is a note that another program deleted with its draft', async () => {
      const site = siteWith({ [NOTE]: 'Private.\n' });
      await saveAfter(site, NOTE, () => site.write({ [DRAFT]: null, [NOTE]: null }));
      expect(await publishedUrls(site)).toEqual(['/blog/other']);
    });

    for (const [kind, file] of [
      ['its draft still holds it back', NOTE],
      ['it was published', 'posts/plain.md'],
    ]) {
      it(`as it is, if ${kind}`, async () => {
        const site = siteWith({ [file]: 'Text.\n' });
        const saved = await saveAfter(site, file, (editor) => editor.call('remove', { file }));
        expect(saved.privacyWarning).toBeUndefined();
        expect(textIn(site, file)).toBe('Text.\nMore.\n');
      });
    }
  });

  it('names the other files that a save makes public', async () => {
    const update = 'posts/2024-06-06-secret#2.md';
    const site = siteWith({
      [NOTE]: 'Private.',
      [update]: 'More.',
      'posts/secret/own.md': post('x', 'draft: true'),
    });
    const editor = await start(site);
    expect((await editor.setField(DRAFT, 'title', 'New')).privacyWarning).toBeUndefined();
    const { privacyWarning } = await editor.setField(DRAFT, 'draft', false);
    expect(privacyWarning).toContain(NOTE);
    expect(privacyWarning).toContain(update);
    expect(privacyWarning).not.toContain('own.md');
  });

  describe('restores a version that was published', () => {
    const file = 'posts/a.md';

    async function restoreOver(currentText) {
      const site = new TestSite({ 'posts/other.md': post(), [file]: post('First') });
      const editor = await start(site);
      await editor.edit(file, () => currentText);
      const [{ id }] = await editor.call('history', { file });
      const text = await editor.call('oldText', { file, id });
      return { text, loadWarning: async () => (await editor.call('restoredText', { file, id })).warning };
    }

    for (const [front, kept, state] of [
      ['draft: true', 'draft: true', 'draft'],
      ['published: false', 'draft: true', 'draft'],
      ['expiryDate: 2024-02-01', 'draft: true', 'draft'],
      ['draft: true\nbroken: [', 'draft: true', 'draft'],
      ['hidden: true', 'hidden: true', 'unlisted'],
      ['date: 2999-01-01', '2999-01-01', 'scheduled'],
      ['publishDate: 2999-01-01', '2999-01-01', 'scheduled'],
    ]) {
      it(`as ${state}, over a text with ${JSON.stringify(front)}`, async () => {
        const { text, loadWarning } = await restoreOver(post('Second', front));
        expect(text).toContain('First');
        expect(text).toContain(kept);
        expect(await loadWarning()).toContain(state);
      });
    }

    it('as it was, over a published text', async () => {
      const { text, loadWarning } = await restoreOver(post('Second'));
      expect(text).toBe(post('First'));
      expect(await loadWarning()).toBeUndefined();
    });
  });

  describe('renames a dated post', () => {
    for (const folder of ['secret', 'Secret']) {
      it(`with its folder ${folder}/`, async () => {
        const site = siteWith({ [`posts/${folder}/note.md`]: 'Private.' });
        await (await start(site)).call('rename', { file: DRAFT, name: 'hush' });
        expect(textIn(site, 'posts/hush/note.md')).toBe('Private.');
        expect(await publishedUrls(site)).toEqual(['/blog/other']);
      });
    }

    it('without a folder that a post of another date has too', async () => {
      const site = siteWith({
        'posts/2023-01-01-secret.md': post('x', 'slug: old\ndraft: true'),
        [NOTE]: 'Private.',
      });
      await (await start(site)).call('rename', { file: DRAFT, name: 'hush' });
      expect(textIn(site, NOTE)).toBe('Private.');
    });
  });
});
