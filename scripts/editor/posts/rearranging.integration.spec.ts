import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import fc from 'fast-check';
import { EditorClient } from '../../../testing/editor.js';
import { TestSite } from '../../../testing/site.js';
import { listFiles } from '../../disk/list-files.js';
import { resolveSettings } from '../../pipeline/options.js';
import { serveDev } from '../../dev/dev.js';

/** For a longer search: `SEED=7 RUNS=500 npm test -- rearranging`. CASE is the path of a failure to run again. */
const { SEED = '1', RUNS = '10', CASE = '' } = process.env;

/** Files that bear on each other. A site has some files of a few of these families. */
const FAMILIES = [
  ['a.md', 'a.de.md', 'a#2024-02-01.md', 'a#2024-02-01.de.md', 'a/notes.md', 'fr/a.md'],
  ['2023-12-31-review.md', '2024-12-31-review.md', '2024-12-31-review.de.md', '2023-12-31-review#more.md'],
  ['trip.md', 'trip/day.md', 'trip/notes.md', 'trip/deep/plan.md', 'trip.de.md'],
  ['box/index.md', 'box/index.de.md', 'box/index#more.md', 'box/README.md', 'box/deep/plan.md', 'box/own.md'],
  ['caf\u00e9.md', 'cafe\u0301.md', 'cafe\u0301#more.md', 'caf\u00e9.de.md'],
  ['Moon.md', 'moon.md', 'moon#more.md', 'moon/moon.md'],
];
const NAMES = ['fresh', 'other', 'a', 'trip', 'box', 'review', 'caf\u00e9', 'moon', 'notes', 'de', 'deep'];
const FRONT_MATTERS = [
  undefined,
  undefined,
  '',
  '',
  'draft: true',
  'hidden: true',
  'publishDate: 2999-01-01',
];

const fileOf = (name) =>
  fc.record({
    name: fc.constant(name),
    front: fc.constantFrom(...FRONT_MATTERS),
    hasSlug: fc.boolean(),
    linksTo: fc.nat(20),
  });
const filesOf = (family) =>
  fc.subarray(family, { minLength: 2 }).chain((names) => fc.tuple(...names.map(fileOf)));
const SITES = fc
  .subarray(FAMILIES, { minLength: 1, maxLength: 3 })
  .chain((families) => fc.tuple(...families.map(filesOf)))
  .map((families) => families.flat());
const ACTIONS = fc.record({
  kind: fc.constantFrom(
    'rename',
    'rename',
    'translate',
    'duplicate',
    'remove',
    'remove',
    'removeWhileOpen',
    'removeWhileOpen',
    'putBack',
    'putBack',
  ),
  choice: fc.nat(50),
  name: fc.constantFrom(...NAMES),
  language: fc.constantFrom('de', 'fr'),
});

/** A short search seldom comes upon this case. */
const DRAFT_DELETED_WHILE_NOTE_IS_OPEN = [
  [
    { name: 'a.md', front: 'draft: true', hasSlug: false, linksTo: 0 },
    { name: 'a/notes.md', front: undefined, hasSlug: false, linksTo: 0 },
  ],
  [{ kind: 'removeWhileOpen', choice: 0, name: 'fresh', language: 'de' }],
];

/** Each text has a mark of its own, by which it is found wherever it goes. */
const MARK = /mark\d+x/g;

function siteOf(files) {
  const texts = files.map(({ name, front, hasSlug, linksTo }, index) => {
    const target = posix.relative(posix.dirname(name), files[linksTo % files.length].name);
    const body = `mark${index}x [link](${target.replace('#', '%23')})\n`;
    const keys = [`title: Title ${index}`, front, hasSlug && !name.includes('#') ? `slug: own-${index}` : ''];
    const head = front === undefined ? '' : `---\n${keys.filter(Boolean).join('\n')}\n---\n`;
    return [`posts/${name}`, head + body];
  });
  return new TestSite(Object.fromEntries(texts), { languages: { de: {}, fr: {} } });
}

/** The file of each mark below a folder. */
function marksIn(site, folder) {
  const files = listFiles(join(site.root, folder)).filter((file) => file.endsWith('.md'));
  const marksOf = (file) => readFileSync(join(site.root, folder, file), 'utf8').match(MARK) ?? [];
  return new Map(files.flatMap((file) => marksOf(file).map((mark) => [mark, `${folder}/${file}`])));
}

/** What a real build gives readers: the page of each mark. Nothing while two posts want one address. */
async function builtPages(site) {
  if (!(await site.attempt('content', { cache: join(site.root, '.build-cache') })).ok) return undefined;
  const listed = site
    .files()
    .filter((path) => path.endsWith('/posts.json'))
    .map(site.text)
    .join();
  const pages = new Map();
  for (const path of site.files().filter((one) => one.endsWith('/entry.json'))) {
    const { html = '', url } = site.json(path);
    for (const mark of html.match(MARK) ?? [])
      pages.set(mark, { url, isListed: listed.includes(`"${url}"`) });
  }
  return pages;
}

async function stateOf(site) {
  const pages = await builtPages(site);
  return {
    pages,
    files: marksIn(site, 'posts'),
    binned: marksIn(site, '.postfold-editor/bin'),
    bytes: site.snapshot(join(site.root, 'posts')),
    deadLinks: site.problems.filter((problem) => problem.includes('leads to no post')).length,
  };
}

/** Whether a file may move or go with another: as its translation or update, or from its folder. */
function isAttached(file, to) {
  const stemOf = (path) =>
    path.replace(/^posts\/(?:de\/|fr\/)?/, '').replace(/(?:\.de|\.fr)?(?:#[^/.]*)?(?:\.de|\.fr)?\.md$/, '');
  const own = stemOf(to)
    .replace(/\/(?:index|README)$/, '')
    .replace(/(?<=^|\/)([^/]+)\/\1$/, '$1');
  // A translation need not have its original's date, nor its Unicode form.
  const bare = (stem) => stem.replace(/^\d{4}-\d\d-\d\d-/, '').normalize('NFC');
  const languageOf = (path) => /[./](de|fr)(?:\/|\.md$|#)/.exec(path)?.[1];
  const isTranslation = languageOf(file) !== languageOf(to) && bare(stemOf(file)) === bare(own);
  return stemOf(file) === own || stemOf(file).startsWith(`${own}/`) || isTranslation;
}

function check(condition, fault) {
  if (!condition) throw new Error(fault);
}

function checkOutcome(kind, file, before, after, everPrivate) {
  for (const mark of [...before.files.keys(), ...before.binned.keys()])
    check(after.files.has(mark) || after.binned.has(mark), `${mark} is lost.`);
  check(after.pages || !before.pages, 'The site no longer builds.');
  for (const mark of everPrivate) check(!after.pages?.has(mark), `${mark} is published.`);
  for (const [mark, path] of before.files) {
    const mayChange = ['rename', 'remove'].includes(kind) && isAttached(path, file);
    check(mayChange || after.files.get(mark) === path, `${path} has moved or gone.`);
    if (kind !== 'rename' && after.files.has(mark))
      check(before.bytes[path.slice(6)] === after.bytes[path.slice(6)], `${path} is changed.`);
    if (!before.pages || !after.files.has(mark)) continue;
    const oldPage = before.pages.get(mark);
    const newPage = after.pages.get(mark);
    check(oldPage?.isListed === newPage?.isListed, `${path} has another state.`);
    check(mayChange || oldPage?.url === newPage?.url, `${path} has another address.`);
  }
  if (kind === 'rename' && before.pages) check(after.deadLinks <= before.deadLinks, 'A link is broken.');
}

/** Saves one of the files that have just been deleted, as a tab that still has it open would. */
async function saveDeleted(site, editor, { id, files }, choice) {
  const index = choice % files.length;
  const text = readFileSync(join(site.root, `.postfold-editor/bin/${id}/${index}.md`), 'utf8');
  await editor.call('save', { file: files[index], text, base: { text, hash: 'gone' } });
}

async function rearrange(site, editor, actions) {
  let before = await stateOf(site);
  const everPrivate = new Set();
  for (const [index, { kind: action, choice, name, language }] of actions.entries()) {
    const kind = action === 'removeWhileOpen' ? 'remove' : action;
    for (const mark of before.files.keys()) if (before.pages?.has(mark) === false) everPrivate.add(mark);
    const files = [...before.files.values()].sort();
    const file = files[choice % files.length] ?? '';
    const bin = await editor.call('bin');
    const given = { file, name, title: name, language, id: bin[choice % bin.length]?.id ?? '0' };
    const answer = await editor.call(kind, given).catch((refusal) => {
      check(!/\bE[A-Z]{4,}\b|undefined/.test(refusal.message), `${kind} ${file}: ${refusal.message}`);
      return 'refused';
    });
    if (answer !== 'refused' && ['translate', 'duplicate'].includes(kind)) {
      const copy = readFileSync(join(site.root, answer.file), 'utf8');
      site.write({ [answer.file]: copy.replace(MARK, `mark${100 + index}x`) });
      everPrivate.add(`mark${100 + index}x`);
    }
    const after = await stateOf(site);
    try {
      if (answer === 'refused')
        check(JSON.stringify(after.bytes) === JSON.stringify(before.bytes), 'It left a change.');
      checkOutcome(kind, file, before, after, everPrivate);
    } catch (cause) {
      throw new Error(`${kind} ${JSON.stringify(given)} among ${files.join(' ')}: ${cause.message}`, {
        cause,
      });
    }
    before = after;
    if (action === 'removeWhileOpen' && answer !== 'refused') {
      // The choice is not the one that picked the post, so that its notes are saved as often as it is.
      await saveDeleted(site, editor, answer, index + 1);
      before = await stateOf(site);
      checkOutcome('save', file, after, before, everPrivate);
    }
  }
}

describe('renaming, translating, duplicating, deleting, restoring and saving a deleted file', () => {
  it('lose no text, publish nothing private, and leave other posts as they are', async () => {
    const property = fc.asyncProperty(
      SITES,
      fc.array(ACTIONS, { minLength: 5, maxLength: 8 }),
      async (files, actions) => {
        const site = siteOf(files);
        const settings = resolveSettings({ root: site.root, drafts: true, future: true });
        const server = await serveDev(settings, { host: '127.0.0.1', port: 0 }, () => undefined);
        try {
          await rearrange(site, await EditorClient.of(server.address), actions);
        } finally {
          await server.close();
        }
      },
    );
    const options = {
      seed: Number(SEED),
      numRuns: Number(RUNS),
      path: CASE,
      examples: CASE ? [] : [DRAFT_DELETED_WHILE_NOTE_IS_OPEN],
      endOnFailure: true,
      includeErrorInReport: true,
    };
    await fc.assert(property, options);
    expect().nothing();
  });
});
