import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';
import { findConflictMarkers } from './conflict-markers.js';

const conflict = (ours = 'Ours.', theirs = 'Theirs.') =>
  `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic`;
const linesOf = (text: string, file?: string) => findConflictMarkers(text, file).map(({ line }) => line);

describe("git's conflict markers", () => {
  for (const [name, text, lines] of [
    ['a conflict', `Text.\n${conflict()}`, [2, 4, 6]],
    ['the diff3 style', conflict('Ours.\n||||||| base\nOld.'), [1, 3, 5, 7]],
    ['CRLF', conflict().replaceAll('\n', '\r\n'), [1, 3, 5]],
    ['a text with a byte order mark', `\ufeff${conflict()}`, [1, 3, 5]],
    ['longer markers', '<<<<<<<<< a\nA\n=======\n=========\nB\n>>>>>>>>> b', [1, 4, 6]],
    ['a start that was left behind', 'A\n<<<<<<< HEAD\nB', [2]],
    ['an end that was left behind', 'A\n>>>>>>> 1a2b3c4 (Mend it)\nB', [2]],
    ['a conflict after a listing', `\`\`\`\ncode\n\`\`\`\n${conflict()}`, [4, 6, 8]],
    ['a conflict that breaks a quoted listing', `> \`\`\`\n${conflict('> a', '> b')}\n> \`\`\``, [2, 4, 6]],
    ['a conflict below a fence in front matter', `---\na: |\n  \`\`\`\n---\n${conflict()}`, [5, 7, 9]],
    ['a conflict after a <pre> that is never closed', `<pre>\n${conflict()}`, [2, 4, 6]],
  ] as const)
    it(`are found in ${name}`, () => expect(linesOf(text)).toEqual([...lines]));

  for (const [name, text] of [
    ['a heading and a nested quote', 'Heading\n=======\n\n>>>>>>> deep'],
    ['a fence', `\`\`\`diff\n${conflict()}\n\`\`\``],
    ['a fence that shows a fence', `~~~~\n~~~\n${conflict()}\n~~~\n~~~~`],
    ['indented code', conflict().replace(/^/gm, '    ')],
    ['<pre>', `<pre><code>\n${conflict()}\n</code></pre>`],
    ["Jekyll's listing", `{% highlight text %}\n${conflict()}\n{% endhighlight %}`],
    ['a sentence', 'Look for <<<<<<< HEAD in the file.'],
  ])
    it(`are not seen in ${name}`, () => expect(linesOf(text)).toEqual([]));

  it('are found between backticks in a file that is not Markdown', () => {
    expect(linesOf(`\`\`\`\n${conflict()}\n\`\`\``, 'a.js')).toEqual([2, 4, 6]);
  });

  for (const [name, files, place] of [
    ['a post', { 'posts/b.md': post(conflict()) }, 'posts/b.md:5'],
    ['a draft', { 'posts/b.md': post(conflict(), 'draft: true') }, 'posts/b.md:6'],
    ['front matter', { 'posts/b.md': post('Text.', conflict('a: 1', 'a: 2')) }, 'posts/b.md:2'],
    ['an update', { 'posts/a#2024-02-01.md': conflict() }, 'posts/a#2024-02-01.md:1'],
    [
      'included Markdown',
      { 'posts/b.md': post('```md file=./_part.md\n```'), 'posts/_part.md': conflict() },
      'posts/_part.md:1',
    ],
    [
      "a folder's data",
      { 'posts/posts.json': `{\n${conflict('"a": 1', '"a": 2')}\n}` },
      'posts/posts.json:2',
    ],
    ["a folder's _index.md", { 'posts/_index.md': conflict() }, 'posts/_index.md:1'],
    ['a JSON config', { 'postfold.config.json': `{\n${conflict()}\n}` }, 'postfold.config.json:2'],
    [
      'a text in the config',
      { 'postfold.config.js': `export default { site: { description: \`\n${conflict()}\n\` } };` },
      'postfold.config.js:2',
    ],
  ] as const)
    it(`fail a build in ${name}`, async () => {
      const site = new MemorySite({ 'posts/a.md': post(), ...files });
      expect(await site.refusal()).toContain(
        `${place}: error: "<<<<<<< HEAD" is one of git's conflict markers`,
      );
    });

  it('fail a check in a data file of public/', async () => {
    const site = new MemorySite({ 'posts/a.md': post(), 'public/data.json': conflict('1', '2') });
    expect(await site.refusal('check')).toContain('public/data.json:1: error: "<<<<<<< HEAD"');
  });

  it('may be shown by a listing, also from a file', async () => {
    const body = `\`\`\`\n${conflict()}\n\`\`\`\n\n\`\`\`text file=./sample.diff\n\`\`\``;
    const site = await new MemorySite({ 'posts/a.md': post(body), 'posts/sample.diff': conflict() }).make();
    expect(site.problems).toEqual([]);
  });
});
