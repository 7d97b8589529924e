import { selectFiles } from '../../src/editor/publishing/commit-selection.js';
import { useEditor } from '../../testing/editor.js';
import { git, GIT_ENV, withRemote } from '../../testing/git.js';
import { post, TestSite } from '../../testing/site.js';

const OWNER = 'posts/2024-06-06-secret.md';
const NOTE = 'posts/secret/note.md';
const DRAFT = post('Text.', 'draft: true');

describe('publishing a part of the changes', () => {
  const start = useEditor();
  let environment;
  beforeEach(() => {
    environment = process.env;
    process.env = { ...environment, ...GIT_ENV };
  });
  afterEach(() => (process.env = environment));

  async function openRepository(pushedFiles, changedFiles = {}) {
    const site = new TestSite({
      '.gitignore': '.postfold',
      'posts/other.md': post('Other.'),
      ...pushedFiles,
    });
    const remote = withRemote(site.root);
    site.write(changedFiles);
    const editor = await start(site);
    const listChanges = async () => (await editor.call('changes')).files;
    return {
      editor,
      listChanges,
      listTicked: async (choices = {}) => selectFiles(await listChanges(), choices).map(({ file }) => file),
      publish: (...files) => editor.call('publish', { files, message: 'Publish' }),
      countPushed: () => Number(git(remote, 'rev-list', '--count', 'main')),
    };
  }

  it("names on a post's row the note that it makes public", async () => {
    const { listChanges } = await openRepository(
      { [OWNER]: DRAFT, [NOTE]: 'Private' },
      { [OWNER]: post(), 'posts/other.md': post('Other.', 'title: New') },
    );
    expect((await listChanges()).map(({ file, alsoPublishes }) => [file, alsoPublishes])).toEqual([
      [OWNER, [NOTE]],
      ['posts/other.md', undefined],
    ]);
  });

  describe('keeps the halves of a rename together', () => {
    it('and refuses either one alone', async () => {
      const { editor, publish, countPushed } = await openRepository({ 'posts/old.md': post() });
      await editor.call('rename', { file: 'posts/old.md', name: 'new', keepsAddress: false });
      await editor.edit('posts/new.md', () => post('All new.'));
      await expectAsync(publish('posts/old.md')).toBeRejectedWithError(/without posts\/new.md: .*rename/);
      await expectAsync(publish('posts/new.md')).toBeRejectedWithError(/without posts\/old.md: .*rename/);
      await publish('posts/old.md', 'posts/new.md');
      expect(countPushed()).toBe(2);
    });

    for (const [sign, text] of [
      ['text', post('One\n\nTwo\n\nThree')],
      ['redirect', post('All new.', 'aliases: [/blog/old]')],
    ]) {
      it(`that was made earlier, and is known by its ${sign}`, async () => {
        const { listTicked } = await openRepository(
          { 'posts/old.md': post('One\n\nTwo'), 'posts/gone.md': post('Gone.') },
          { 'posts/old.md': null, 'posts/gone.md': null, 'posts/new.md': text },
        );
        expect(await listTicked({ 'posts/new.md': false })).toEqual(['posts/gone.md']);
      });
    }

    it("with the notes and media in the post's folder", async () => {
      const { editor, listTicked } = await openRepository({
        'posts/box/index.md': post(),
        'posts/box/note.md': 'Private',
        'posts/box/film.vtt': 'WEBVTT',
      });
      await editor.call('rename', { file: 'posts/box/index.md', name: 'crate' });
      expect(await listTicked()).toHaveSize(6);
      expect(await listTicked({ 'posts/crate/index.md': false })).toEqual([]);
    });
  });

  for (const [change, ownerText] of [
    ['deletion', null],
    ['publication', post()],
  ]) {
    it(`refuses a draft's ${change} without the change that makes its note a draft`, async () => {
      const { publish, countPushed } = await openRepository(
        { [OWNER]: DRAFT, [NOTE]: 'Private' },
        { [OWNER]: ownerText, [NOTE]: post('Private', 'draft: true') },
      );
      await expectAsync(publish(OWNER)).toBeRejectedWithError(/note\.md/);
      expect(countPushed()).toBe(1);
      expect((await publish(OWNER, NOTE)).commit).toBeDefined();
    });
  }

  for (const [change, newName] of [
    ['date', 'posts/2024-07-07-secret.md'],
    ['letter case', 'posts/2024-06-06-Secret.md'],
  ]) {
    const update = 'posts/2024-06-06-secret#2.md';
    const changeName = { [OWNER]: null, [newName]: post('All new.', 'draft: true\nslug: new') };

    it(`refuses to delete a draft whose update is held back only by the draft's new ${change}`, async () => {
      const { publish, countPushed } = await openRepository(
        { [OWNER]: DRAFT, [update]: post('Private') },
        changeName,
      );
      await expectAsync(publish(OWNER)).toBeRejectedWithError(/published/);
      expect(countPushed()).toBe(1);
      expect((await publish(OWNER, newName)).commit).toBeDefined();
    });

    it(`refuses a new update without the draft whose ${change} differs`, async () => {
      const { publish } = await openRepository({}, { [newName]: DRAFT, [update]: post('Private') });
      await expectAsync(publish(update)).toBeRejectedWithError(/published/);
    });
  }
});
