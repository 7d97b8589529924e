import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { GIT_ENV } from '../../testing/git.js';
import { TestSite } from '../../testing/site.js';

const LONG_TEXT = Array.from({ length: 20 }, (_, line) => `Line ${line} of a long post.\n`).join('');

function git({ root }: TestSite, parameters: string[], day = '2020-01-01'): void {
  const date = `${day}T12:00:00Z`;
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...parameters], {
    cwd: root,
    stdio: 'pipe',
    env: { ...process.env, ...GIT_ENV, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
  });
}

function commit(site: TestSite, day: string, files: object): void {
  git(site.write(files), ['add', '--all']);
  git(site, ['commit', '--message=Change'], day);
}

const dayOf = (site: TestSite, name: string) => site.entry(`/blog/${name}`).meta.date?.slice(0, 10);

describe('dates from git', () => {
  let full: TestSite;
  let blobless: TestSite;
  beforeAll(async () => {
    full = new TestSite();
    git(full, ['init']);
    git(full, ['config', 'uploadpack.allowFilter', 'true']);
    commit(full, '2021-01-01', { 'posts/kept.md': 'Kept', 'posts/a.md': 'Moved', 'posts/b.md': LONG_TEXT });
    commit(full, '2022-01-01', { 'posts/a.md': null, 'posts/moved.md': 'Moved' });
    commit(full, '2023-01-01', { 'posts/b.md': null, 'posts/edited.md': `${LONG_TEXT}More.` });
    blobless = new TestSite();
    git(blobless, ['clone', '--filter=blob:none', pathToFileURL(full.root).href, '.']);
    // A host takes its access to the repository away before the build starts.
    git(blobless, ['remote', 'set-url', 'origin', pathToFileURL(`${full.root}/gone`).href]);
    await full.make();
    await blobless.make();
  });

  it('follow a rename with an edit in a full clone', () => expect(dayOf(full, 'edited')).toBe('2021-01-01'));
  it('are kept in a blobless clone', () => expect(dayOf(blobless, 'kept')).toBe('2021-01-01'));
  it('follow a plain rename there', () => expect(dayOf(blobless, 'moved')).toBe('2021-01-01'));
  it('start again at a rename with an edit there', () =>
    expect(dayOf(blobless, 'edited')).toBe('2023-01-01'));

  it("stamp an event with its file's last commit, also in the build after a new commit", async () => {
    const site = new TestSite({}, { collections: { events: { events: true } } });
    const event = '---\ndate: 2999-01-01\n---\n';
    git(site.write({ '.gitignore': 'dist\n.postfold\n' }), ['init']);
    commit(site, '2021-01-01', { 'events/fair.md': event });
    await site.write({ 'events/fair.md': `${event}Moved.` }).make();
    commit(site, '2022-01-01', {});
    commit(site, '2023-01-01', { 'events/other.md': event.replace('date', 'draft: true\ndate') });
    await site.make();
    expect(site.text('events/calendar.ics')).toContain('DTSTAMP:20220101T120000Z');
  });
});
