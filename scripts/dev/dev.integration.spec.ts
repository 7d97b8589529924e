import { cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { picture, post, TestSite, until } from '../../testing/site.js';
import { hashOf } from '../disk/hash.js';
import { resolveSettings } from '../pipeline/options.js';
import { formatProblem } from '../problems/problem.js';
import { serveDev } from './dev.js';

const UNPUBLISHED = { drafts: true, future: true };
const NAMES = ['a', 'b', 'c/index', 'a#more'];
const FRONTS = [
  '',
  'tags: x',
  'title: Other\ntags: [x, y]',
  'slug: moved\naliases: /old',
  'hidden: true',
  'image: /p.png',
  'draft: true',
  'date: 2020-02-02',
  'draft: eh',
];
const TEXTS = [
  'A first paragraph that is long enough to be taken for the excerpt of this post.',
  '## One',
  '## Two',
  '[a](a.md#one)',
  '[b](/blog/b#two)',
  '[c](c/)',
  '[[Other]]',
  '[md](/blog/b.md)',
  '![q](q.png)',
  '[file](notes.txt)',
  ':::posts\n:::',
  '```js include=/code.js\n```',
  'word '.repeat(400),
];

describe('a running dev server', () => {
  it('serves what a clean build makes, after each of many edits', async () => {
    const images = await Promise.all(
      ['red', 'blue'].map((colour) => picture(20, 20, colour).png().toBuffer()),
    );
    const name = fc.constantFrom(...NAMES);
    const body = fc.shuffledSubarray(TEXTS).map((texts) => texts.join('\n\n'));
    const edit = fc.oneof(
      { weight: 4, arbitrary: fc.tuple(name, body).map(([file, text]) => ({ file, text })) },
      {
        weight: 3,
        arbitrary: fc.tuple(name, fc.constantFrom(...FRONTS)).map(([file, front]) => ({ file, front })),
      },
      name.map((file) => ({ write: { [`posts/${file}.md`]: null } })),
      fc.tuple(name, name).map((move) => ({ move })),
      {
        weight: 3,
        arbitrary: fc
          .constantFrom(
            ...[...images, null].flatMap((image) => [{ 'posts/q.png': image }, { 'public/p.png': image }]),
            ...['one', 'two', null].map((text) => ({ 'posts/notes.txt': text })),
            ...['let a;', 'let b;'].map((code) => ({ 'code.js': code })),
            ...[post('', 'cascade: { hidden: true }'), null].map((text) => ({ 'posts/c/_index.md': text })),
            ...[
              {},
              { site: { title: 'T', url: 'https://example.com' }, collections: { blog: { perPage: 1 } } },
            ].map((config) => ({ 'postfold.config.json': JSON.stringify({ search: false, ...config }) })),
          )
          .map((write) => ({ write })),
      },
    );
    const drafts = Object.fromEntries(NAMES.map((file) => [file, { text: TEXTS.join('\n\n'), front: '' }]));
    const site = new TestSite(
      { 'code.js': '', 'posts/q.png': images[0], 'public/p.png': images[1] },
      { search: false },
    );
    const apply = ({ file, write, move, ...parts }) => {
      const [from, to] = (move ?? []).map((one) => join(site.root, `posts/${one}.md`));
      if (move && existsSync(from)) renameSync(from, to);
      if (write) site.write(write);
      if (file) {
        Object.assign(drafts[file], parts);
        site.write({ [`posts/${file}.md`]: post(drafts[file].text, drafts[file].front) });
      }
    };
    for (const file of NAMES) apply({ file });
    let problems;
    const server = await serveDev(
      resolveSettings({ root: site.root, ...UNPUBLISHED }),
      { host: '127.0.0.1', port: 0 },
      (found) => (problems = found.map(formatProblem)),
    );
    const served = async (path) => {
      const response = await fetch(server.address + encodeURI(path).replaceAll('#', '%23'));
      const bytes = Buffer.from(await response.arrayBuffer());
      const page = () =>
        Buffer.from(bytes.toString().replace(/<script type="module" src="\/__postfold[^>]*><\/script>$/, ''));
      return response.ok ? hashOf(path.endsWith('.html') ? page() : bytes) : undefined;
    };
    const everSeen = new Set<string>();
    const counts = { sound: 0, broken: 0 };
    let wanted;
    try {
      for (const [index, change] of fc.sample(edit, { seed: 14, numRuns: 60 }).entries()) {
        apply(change);
        const clean = new TestSite();
        cpSync(site.root, clean.root, { recursive: true, filter: (path) => !path.endsWith('.postfold') });
        const { ok } = await clean.attempt('site', UNPUBLISHED);
        counts[ok ? 'sound' : 'broken']++;
        if (ok) wanted = clean.snapshot();
        for (const path of Object.keys(wanted ?? {})) if (!path.startsWith('.')) everSeen.add(path);
        const differences = async () => {
          const paths = ok ? [...everSeen] : [];
          const hashes = await Promise.all(paths.map(served));
          return [
            ...paths.filter((path, at) => hashes[at] !== wanted[path]),
            ...(String(problems) === String(clean.problems) ? [] : [problems, clean.problems]),
          ];
        };
        let tries = 0;
        await until(async () => (await differences()).length === 0 || ++tries > 50);
        expect(await differences())
          .withContext(`edit ${index}: ${JSON.stringify(change).slice(0, 200)}`)
          .toEqual([]);
      }
    } finally {
      await server.close();
    }
    expect(counts.sound).toBeGreaterThan(20);
    expect(counts.broken).toBeGreaterThan(2);
  });
});
