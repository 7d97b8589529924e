import fc from 'fast-check';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { setKey } from './set-key.js';

const FENCES = { yaml: ['---\n', '\n---\nText\n'], toml: ['+++\n', '\n+++\nText\n'], json: ['', '\nText\n'] };

function cases(language, rows) {
  const [start, end] = FENCES[language];
  for (const [before, path, value, after] of rows)
    it(`makes ${JSON.stringify(after)} of ${JSON.stringify(before)}`, async () => {
      expect(
        await setKey(
          start + before + end,
          'a.md',
          path.split('.').map((key) => (/^\d$/.test(key) ? Number(key) : key)),
          value,
        ),
      ).toBe(start + after + end);
    });
}

describe('setting a key', () => {
  describe('in YAML', () =>
    cases('yaml', [
      ['# mine\ntitle:   Old   # why\nz: 1', 'title', 'New', '# mine\ntitle:   New   # why\nz: 1'],
      ["title: 'Old'", 'title', "It's", "title: 'It''s'"],
      ['title: "Old"', 'title', 'New', 'title: "New"'],
      ['title: Old', 'title', 'A: b #1', 'title: "A: b #1"'],
      ['title: Old', 'title', 'no', 'title: "no"'],
      ['title: Loose: value\nsummary: @too\n  long', 'title', 'New', 'title: New\nsummary: @too\n  long'],
      ['title: >\n  Folded\n  text\n\nz: 1', 'title', 'New', 'title: New\n\nz: 1'],
      ['title:\nz: 1', 'title', 'New', 'title: New\nz: 1'],
      ['title: # later\nz: 1', 'title', 'New', 'title: New # later\nz: 1'],
      ['title: A', 'summary', 'One\ntwo', 'title: A\nsummary: "One\\ntwo"'],
      ['date: 2024-01-15', 'date', '2025-02-16', 'date: 2025-02-16'],
      ["date: '2024-01-15'", 'date', '2025-02-16', "date: '2025-02-16'"],
      ['weight: 1', 'weight', '20', 'weight: 20'],
      ['a:\n  - x\n# end', 'draft', true, 'a:\n  - x\ndraft: true\n# end'],
      ["tags: [a, 'b'] # c", 'tags', ['b', 'c, d'], "tags: ['b', 'c, d'] # c"],
      ['tags: [a,b]', 'tags', ['x', 'a', 'b'], 'tags: [x,a,b]'],
      [
        'tags:\n  - a # first\n  # then\n  - "b"\nz: 1',
        'tags',
        ['a', 'c', 'b', 'd'],
        'tags:\n  - a # first\n  # then\n  - "c"\n  - "b"\n  - "d"\nz: 1',
      ],
      ['tags:\n- a\n- b # stays\n- c\nz: 1', 'tags', ['b'], 'tags:\n- b # stays\nz: 1'],
      ['tags:\n\t- #a', 'tags', ['#a', 'b'], 'tags:\n\t- #a\n\t- b'],
      ['tags: []', 'tags', ['a'], 'tags: [a]'],
      ['tags: [a]', 'tags', [], 'tags: []'],
      ['cover:\n  src: a.png\nz: 1', 'cover.alt', 'Hills', 'cover:\n  src: a.png\n  alt: Hills\nz: 1'],
      ['images: [a.png, b.png]', 'images.0', 'c.png', 'images: [c.png, b.png]'],
      ['a: 1\naliases:\n  - /x\n# mine\nz: 1', 'aliases', undefined, 'a: 1\n# mine\nz: 1'],
    ]));

  describe('in TOML', () =>
    cases('toml', [
      [
        'title = "Old" # why\n\n[extra]\ntitle = "Other"',
        'title',
        'A "b"',
        'title = "A \\"b\\"" # why\n\n[extra]\ntitle = "Other"',
      ],
      ["title='Old'", 'title', 'New', "title='New'"],
      ['date = 2024-02-31', 'date', '2024-02-28', 'date = 2024-02-28'],
      ['a = 1\n\n[extra]\nb = 2', 'draft', true, 'a = 1\ndraft = true\n\n[extra]\nb = 2'],
      ['[extra]\nb = 2', 'draft', true, 'draft = true\n[extra]\nb = 2'],
      ['[taxonomies]\ntags = ["a"]', 'taxonomies.tags', ['a', 'b'], '[taxonomies]\ntags = ["a", "b"]'],
      ['tags = [\n  "a", # one\n  "b" # two\n]', 'tags', ['b', 'c'], 'tags = [\n  "b", # two\n  "c"\n]'],
      ['cover = { src = "a.png" }', 'cover.alt', 'Hills', 'cover = { src = "a.png", alt = "Hills" }'],
    ]));

  describe('in JSON', () =>
    cases('json', [
      ['{\n\t"title": "Old",\n\t"z": 1.50\n}', 'title', 'New', '{\n\t"title": "New",\n\t"z": 1.50\n}'],
      ['{\n  "title": "A"\n}', 'date', '2024-01-15', '{\n  "title": "A",\n  "date": "2024-01-15"\n}'],
      ['{\n  "title": "A",\n  "slug": "a"\n}', 'slug', undefined, '{\n  "title": "A"\n}'],
      ['{"title":"A","tags":["a","b"]}', 'tags', ['b', 'c'], '{"title":"A","tags":["b", "c"]}'],
    ]));

  it('gives a file without front matter some', async () => {
    expect(await setKey('Text\n', 'a.md', ['draft'], true)).toBe('---\ndraft: true\n---\n\nText\n');
  });

  it('refuses a change that would reach another key', async () => {
    await expectAsync(
      setKey('---\ntitle: &t Old\nother: *t\n---\n', 'a.md', ['title'], 'New'),
    ).toBeRejectedWithError(/a\.md:2: .*without changing something else/);
  });

  it('changes one line for any title, which then reads as it was typed', async () => {
    const others = fc.shuffledSubarray([
      '# a comment',
      '',
      'date: 2024-01-15',
      "tags: [a,  'b']",
      'list:\n  - x\n  - y',
      'note: |\n  title: not this',
      'n: 1.10',
    ]);
    const toml = fc.shuffledSubarray([
      '# a comment',
      '',
      'date = 2024-01-15',
      "tags = [ 'a',\n  'b' ]",
      'note = """\ntitle = "not this"\n"""',
    ]);
    const front = fc.oneof(
      fc.tuple(
        fc.constant('yaml'),
        others,
        fc.constantFrom('title: Old', 'title:  "Old" # c', "title: 'Old'", 'title: Old: loose'),
      ),
      fc.tuple(fc.constant('toml'), toml, fc.constantFrom('title = "Old"', "title='Old' # c")),
    );
    const title = fc.oneof(
      fc.string({ unit: 'grapheme', minLength: 1 }),
      fc.stringMatching(/^[-?:,[\]{}#&*!|>'"%@`~\\ a1.]{1,8}$/),
      fc.constantFrom('null', 'true', '1e3', '12:30', '2024-01-15', '---'),
    );
    await fc.assert(
      fc.asyncProperty(
        front,
        fc.nat(),
        title.map((one) => one.trim()).filter(Boolean),
        async ([language, lines, own], place, wanted) => {
          const before = FENCES[language].join(
            lines.toSpliced(place % (lines.length + 1), 0, own).join('\n'),
          );
          const after = await setKey(before, 'a.md', ['title'], wanted);
          const old = before.split('\n');
          const now = after.split('\n');
          expect(now.length).toEqual(old.length);
          expect(old.filter((line, index) => line !== now[index])).toEqual([own]);
          expect(String((await readFrontMatter(after, 'a.md', [])).asTyped.title)).toBe(wanted);
        },
      ),
      { seed: 17, numRuns: 500 },
    );
  });

  it('makes any list of any other', async () => {
    const list = fc.uniqueArray(fc.constantFrom('a', 'b', 'c d', 'C#', '1.10', 'no', "it's"), {
      maxLength: 5,
    });
    const layouts = [
      (items) => `---\ntags: [${items.join(', ')}]\nz: 1\n---\n`,
      (items) => `---\ntags:\n${items.map((item) => `  - ${item} # c\n`).join('')}z: 1\n---\n`,
      (items) => `+++\ntags = [\n${items.map((item) => `  ${item},\n`).join('')}]\n+++\n`,
      (items) => `{\n "tags": [\n${items.join(',\n')}\n]\n}\n`,
    ];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...layouts), list, list, async (layout, old, wanted) => {
        const text = await setKey(layout(old.map((item) => JSON.stringify(item))), 'a.md', ['tags'], wanted);
        expect((await readFrontMatter(text, 'a.md', [])).asTyped.tags ?? []).toEqual(wanted);
      }),
      { seed: 17, numRuns: 400 },
    );
  });
});
