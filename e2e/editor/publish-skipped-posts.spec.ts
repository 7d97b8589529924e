import { useEditor } from '../../testing/editor.js';
import { git, GIT_ENV, withRemote } from '../../testing/git.js';
import { post, TestSite } from '../../testing/site.js';

const POST = 'posts/a.md';
const SKIPPED_POST = 'posts/_a.md';
const NOTE = 'posts/a/notes.md';
const UPDATE = 'posts/a#2.md';
const DRAFT = post('Text.', 'draft: true');
const SKIP_THE_POST = { [POST]: null, [SKIPPED_POST]: DRAFT };

describe('publishing around a post that is skipped for the _ in its name', () => {
  const start = useEditor();
  let environment;
  beforeEach(() => {
    environment = process.env;
    process.env = { ...environment, ...GIT_ENV };
  });
  afterEach(() => (process.env = environment));

  /** Opens the editor on a repository that has pushed some files, and in which others have changed since. */
  async function openRepository(pushedFiles, changedFiles) {
    const site = new TestSite({ '.gitignore': '.postfold', 'posts/other.md': post(), ...pushedFiles });
    const remote = withRemote(site.root);
    site.write(changedFiles);
    const editor = await start(site);
    return {
      publish: (...files) => editor.call('publish', { files, message: 'Publish' }),
      listPushedPosts: () => git(remote, 'ls-tree', '-r', '--name-only', 'main', 'posts').split('\n'),
    };
  }

  const expectToLack = (publishing, file) =>
    expectAsync(publishing).toBeRejectedWithError(new RegExp(`can't go without ${file}:`));

  for (const [kind, file, text] of [
    ['a note', NOTE, 'Private'],
    ['an update', UPDATE, post('Private')],
  ]) {
    it(`refuses ${kind} without the skipped post`, async () => {
      const { publish } = await openRepository({}, { [SKIPPED_POST]: post(), [file]: text });
      await expectToLack(publish(file), SKIPPED_POST);
    });

    it(`refuses ${kind} while the repository would keep the post under its old name`, async () => {
      const { publish } = await openRepository({ [POST]: post() }, { ...SKIP_THE_POST, [file]: text });
      await expectToLack(publish(file, SKIPPED_POST), POST);
    });

    it(`refuses to delete the old name alone, if that held back ${kind}`, async () => {
      const { publish } = await openRepository({ [POST]: DRAFT, [file]: text }, SKIP_THE_POST);
      await expectToLack(publish(POST), SKIPPED_POST);
    });

    it(`refuses to delete the skipped name alone, if that held back ${kind}`, async () => {
      const { publish } = await openRepository(
        { [SKIPPED_POST]: DRAFT, [file]: text },
        { [SKIPPED_POST]: null, [POST]: DRAFT },
      );
      await expectToLack(publish(SKIPPED_POST), POST);
    });

    for (const owner of [POST, SKIPPED_POST]) {
      it(`refuses to delete ${owner} without ${kind} that was deleted with it`, async () => {
        const { publish } = await openRepository(
          { [owner]: DRAFT, [file]: text },
          { [owner]: null, [file]: null },
        );
        await expectToLack(publish(owner), file);
      });
    }
  }

  it('takes a note with both names of its post', async () => {
    const { publish, listPushedPosts } = await openRepository(
      { [POST]: post() },
      { ...SKIP_THE_POST, [NOTE]: 'Private' },
    );
    await publish(NOTE, POST, SKIPPED_POST);
    expect(listPushedPosts()).toEqual([SKIPPED_POST, NOTE, 'posts/other.md']);
  });

  it('takes a note alone if the skipped post is committed already', async () => {
    const { publish, listPushedPosts } = await openRepository(
      { [SKIPPED_POST]: post() },
      { [NOTE]: 'Private' },
    );
    await publish(NOTE);
    expect(listPushedPosts()).toContain(NOTE);
  });

  it('deletes the old name alone if the note is not in the repository', async () => {
    const { publish, listPushedPosts } = await openRepository(
      { [POST]: post() },
      { ...SKIP_THE_POST, [NOTE]: 'Private' },
    );
    await publish(POST);
    expect(listPushedPosts()).toEqual(['posts/other.md']);
  });
});
