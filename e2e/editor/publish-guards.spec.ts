import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { useEditor } from '../../testing/editor.js';
import { git, GIT_ENV, withRemote } from '../../testing/git.js';
import { post, TestSite } from '../../testing/site.js';

const MARKERS = '<<<<<<< HEAD\nOurs\n=======\nTheirs\n>>>>>>> other';

describe('Publish', () => {
  const start = useEditor();
  let environment;
  beforeEach(() => {
    environment = process.env;
    process.env = { ...environment, ...GIT_ENV };
  });
  afterEach(() => {
    process.env = environment;
  });

  function repository(files = {}) {
    const site = new TestSite({ '.gitignore': '.postfold', 'posts/a.md': post('One'), ...files });
    const bare = withRemote(site.root);
    const commit = (changed) => {
      site.write(changed);
      git(site.root, 'add', '--all');
      git(site.root, 'commit', '--message=Change');
    };
    return { site, commit, pushed: () => git(bare, 'log', '--format=%s', 'main') };
  }

  /** Returns the errors that stop the publishing, each as "file:line message". */
  async function publishAndListErrors(site, files) {
    const editor = await start(site);
    const response = await editor.send('publish', JSON.stringify({ files, message: 'Publish' }));
    const answer = await response.json();
    const problems = answer.problems ?? answer;
    return problems.map(({ file, line, message }) => `${file}:${line} ${message}`).join('\n');
  }

  describe('is refused', () => {
    function diverged(file, createText) {
      const created = repository({ [file]: createText('Base') });
      git(created.site.root, 'switch', '--create', 'other');
      created.commit({ [file]: createText('Theirs') });
      git(created.site.root, 'switch', 'main');
      created.commit({ [file]: createText('Ours') });
      return created;
    }

    for (const command of ['merge', 'rebase', 'cherry-pick']) {
      it(`with the file and line that a ${command} left unmerged`, async () => {
        const { site, pushed } = diverged('notes.txt', (word) => `First\n${word}\n`);
        expect(() => git(site.root, command, 'other')).toThrow();
        expect(await publishAndListErrors(site, [])).toMatch(/^notes\.txt:2 .*unmerged/);
        expect(pushed()).toBe('Start');
      });
    }

    it('while a merge is not committed, though its conflicts are resolved', async () => {
      const { site, pushed } = diverged('notes.txt', (word) => word);
      git(site.root, 'merge', '--no-commit', '--strategy-option=ours', 'other');
      expect(await publishAndListErrors(site, [])).toContain('A merge is half done');
      expect(pushed()).toBe('Start');
    });

    it('for an unmerged post whose markers lie in code, with no merge under way', async () => {
      const { site, pushed } = diverged('posts/b.md', (word) => post(`~~~\n${word}\n~~~`));
      expect(() => git(site.root, 'merge', '--squash', 'other')).toThrow();
      expect(await publishAndListErrors(site, ['posts/b.md'])).toMatch(/^posts\/b\.md:6 .*unmerged/);
      expect(pushed()).toBe('Start');
    });

    for (const [file, text, line] of [
      ['posts/b.md', post(MARKERS, 'draft: true'), 6],
      ['posts/_note.md', MARKERS, 1],
      ['posts/film.vtt', `WEBVTT\n\n${MARKERS}`.replaceAll('\n', '\r\n'), 3],
    ]) {
      it(`for conflict markers in ${file}`, async () => {
        const { site, pushed } = repository();
        site.write({ [file]: text });
        expect(await publishAndListErrors(site, [file])).toContain(`${file}:${line} `);
        expect(pushed()).toBe('Start');
      });
    }

    it('for conflict markers in a commit that would go along', async () => {
      const { site, commit, pushed } = repository();
      commit({ 'data/list.yml': `# A list\n${MARKERS}` });
      site.write({ 'data/list.yml': 'mended: but not committed' });
      expect(await publishAndListErrors(site, [])).toContain('data/list.yml:2 ');
      expect(pushed()).toBe('Start');
    });
  });

  it('takes a post that mends committed markers, and one that shows markers as code', async () => {
    const { site, commit, pushed } = repository();
    commit({ 'posts/a.md': post(MARKERS) });
    site.write({ 'posts/a.md': post('Mended'), 'posts/b.md': post(`~~~\n${MARKERS}\n~~~`) });
    await publishAndListErrors(site, ['posts/a.md', 'posts/b.md']);
    expect(pushed()).toBe('Publish\nChange\nStart');
  });

  describe('where git composes the accents that the disk keeps apart, as on macOS,', () => {
    const onDisk = 'posts/café'.normalize('NFD');
    const inGit = 'posts/café'.normalize('NFC');

    /** Puts a wrapper of git on the PATH, which lists changed and tracked files under their composed (NFC) names. */
    function composeNames() {
      const tools = new TestSite({
        git: `#!/bin/sh
PATH="${process.env.PATH}"
case "$1" in
  status | ls-files) git "$@" | "${process.execPath}" -e 'process.stdout.write(fs.readFileSync(0, "utf8").normalize())' ;;
  *) exec git "$@" ;;
esac`,
      });
      chmodSync(join(tools.root, 'git'), 0o755);
      process.env.PATH = tools.root + delimiter + process.env.PATH;
    }

    it('keeps a note from going without its draft', async () => {
      const { site } = repository();
      site.write({ [`${onDisk}/index.md`]: post('x', 'draft: true'), [`${onDisk}/notes.md`]: 'Private' });
      composeNames();
      expect(await publishAndListErrors(site, [`${inGit}/notes.md`])).toContain(
        `can't go without ${inGit}/index.md`,
      );
    });

    it('leaves a new note unticked, and asks for no post that is committed already', async () => {
      const { site } = repository({ [`${onDisk}/index.md`]: post() });
      site.write({ [`${onDisk}/notes.md`]: 'Private' });
      composeNames();
      const editor = await start(site);
      const [note] = (await editor.call('changes')).files;
      expect(note.isSuggested).toBeFalse();
      expect(note.needs).toEqual([]);
    });
  });
});
