import { MemorySite } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';
import { picture } from '../../../testing/site.js';

const SECRET = 'Unannounced';
const DRAFT = post('Text.', 'draft: true');
const CONFIG = { site: { url: 'https://example.com' }, search: false };
const TWO_LANGUAGES = { ...CONFIG, languages: { de: {} } };

const build = (files, config: object = CONFIG) =>
  new MemorySite({ 'posts/other.md': post(), ...files }, config).make();
const filesWithSecret = (site: MemorySite) => site.files().filter((path) => site.text(path).includes(SECRET));

describe('an update whose post is gone', () => {
  for (const [name, update, text, others] of [
    ['renamed', 'a#2024-02-01.md', SECRET, { 'posts/b.md': DRAFT }],
    ['renamed with "_"', 'a#2024-02-01.md', post(SECRET), { 'posts/_a.md': DRAFT }],
    ['renamed, and the update has a word for a name', 'a#later.md', post(SECRET), {}],
    ['renamed, and the update has a number for a name', 'a#2.md', SECRET, {}],
    ['named like a language, and renamed with "_"', 'c#more.md', post(SECRET), { 'posts/_c.md': DRAFT }],
    ['moved into a folder', 'c#more.md', post(SECRET), { 'posts/c/index.md': DRAFT }],
    ['a main file', 'a/index#more.md', SECRET, {}],
    ['named with "#" itself', 'c#-basics#2024-02-01.md', SECRET, {}],
  ] as const)
    describe(`(${name})`, () => {
      let site: MemorySite;
      beforeAll(async () => (site = await build({ [`posts/${update}`]: text, ...others })));
      it('is in no output', () => expect(filesWithSecret(site)).toEqual([]));
      it('gets a warning', () =>
        expect(site.problems).toEqual([
          jasmine.stringContaining(`${update}:1: warning: This is named as an update`),
        ]));
    });

  it('keeps its pictures back', async () => {
    const site = await build({
      'posts/a#2024-02-01.md': '![A plan](plan.png)',
      'posts/plan.png': await picture(8, 8).png().toBuffer(),
    });
    expect(site.files().filter((path) => path.includes('plan'))).toEqual([]);
  });
});

describe('a name with "#"', () => {
  it('stays a post where it is no update', async () => {
    const names = ['c#-basics', 'c#', 'f# tips', 'c#9', 'learning-c#basics', 'weekly#12'];
    const site = await build({
      ...Object.fromEntries(names.map((name) => [`posts/${name}.md`, post()])),
      'posts/why#hashtags.md': post('Text.', 'slug: hashtags'),
    });
    expect(site.urls()).toEqual(
      jasmine.arrayWithExactContents([...names, 'hashtags', 'other'].map((name) => `/blog/${name}`)),
    );
  });

  it('can have updates of its own', async () => {
    const site = await build({ 'posts/c#-basics.md': post(), 'posts/c#-basics#2024-02-01.md': 'Added' });
    expect(site.entry('/blog/c#-basics').html).toContain('Added');
  });
});

describe('a note without front matter in the folder of', () => {
  for (const [name, owner, text, note, config] of [
    ['a draft', 'trip.md', DRAFT, 'trip/notes.md'],
    ['a draft, further down', 'trip.md', DRAFT, 'trip/day/one/notes.md'],
    ['a draft in another letter case', 'Trip.md', DRAFT, 'trip/notes.md'],
    ['a scheduled post', 'trip.md', post('Text.', 'date: 2999-01-01'), 'trip/notes.md'],
    ['a post that its name schedules', '2999-01-01-trip.md', 'Text.', 'trip/notes.md'],
    ['a post that its name schedules, and that sorts last', '2999-01-01-1st.md', 'Text.', '1st/notes.md'],
    ['an expired post', 'trip.md', post('Text.', 'expiryDate: 2024-02-01'), 'trip/notes.md'],
    ['a draft with a date in both names', '2024-01-15-trip.md', DRAFT, '2024-01-15-trip/notes.md'],
    ['a skipped post', '_trip.md', post(), 'trip/notes.md'],
    ['a skipped post with a date', '_2024-01-15-trip.md', post(), 'trip/day/notes.md'],
    ['a skipped main file', 'trip/_trip.md', post(), 'trip/notes.md'],
    ['a translated draft', 'trip.de.md', DRAFT, 'trip/notes.de.md', TWO_LANGUAGES],
    ['a skipped translation', '_trip.de.md', DRAFT, 'trip/notes.de.md', TWO_LANGUAGES],
  ] as const)
    describe(name, () => {
      let site: MemorySite;
      beforeAll(async () => {
        site = await build({ [`posts/${owner}`]: text, [`posts/${note}`]: SECRET }, config);
      });
      it('is in no output', () => expect(filesWithSecret(site)).toEqual([]));
      it('gets a warning', () => expect(site.problems.join()).toContain(`held back with posts/${owner}`));
    });

  it('a published post is a post', async () => {
    const site = await build({
      'posts/trip.md': post(),
      'posts/_trip.md': DRAFT,
      'posts/trip/notes.md': 'Text.',
    });
    expect(site.urls()).toContain('/blog/trip/notes');
  });

  it('a section is a post', async () => {
    const site = await build({ 'posts/trip/_index.md': post(), 'posts/trip/notes.md': 'Text.' });
    expect(site.urls()).toContain('/blog/trip/notes');
  });
});

describe('an update', () => {
  for (const key of [
    'hidden: true',
    'unlisted: yes',
    'eleventyExcludeFromCollections: true',
    'password: open',
    'status: private',
    'expiryDate: 2024-03-01',
    'publishDate: 2999-01-01',
  ])
    it(`with ${key} is in no output`, async () => {
      const site = await build({ 'posts/other#2024-02-01.md': post(SECRET, key) });
      expect(filesWithSecret(site)).toEqual([]);
    });

  it('of an event waits for its own date', async () => {
    const files = { 'events/fair.md': post(), 'events/fair#2999-01-01.md': SECRET };
    const site = await build(files, { ...CONFIG, collections: { events: { events: true } } });
    expect(filesWithSecret(site)).toEqual([]);
  });

  it("of an event does not wait for the event's date", async () => {
    const files = {
      'events/2999-01-01-fair.md': post('Text.', 'date: 2999-01-01'),
      'events/2999-01-01-fair#more.md': 'Added',
    };
    const site = await build(files, { ...CONFIG, collections: { events: { events: true } } });
    expect(site.entry('/events/fair').html).toContain('Added');
  });

  it('is shown under its post where the whole collection is hidden', async () => {
    const config = { ...CONFIG, collections: { blog: { defaults: { hidden: true } } } };
    const site = await build({ 'posts/other#2024-02-01.md': 'Added' }, config);
    expect(site.entry('/blog/other').html).toContain('Added');
  });
});
