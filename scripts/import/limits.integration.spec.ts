import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { imported } from '../../testing/import.js';
import { BIN, run, TestSite } from '../../testing/site.js';

const page = (body, front = '') => `---\ntitle: A\ndate: 2020-01-01\n${front}---\nMy own words.\n\n${body}\n`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const ALIASES = `a0: &a0 [x, x]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}\n`;

/** Imports in a process of its own, which dies if it needs much memory or never ends. */
async function importUnderCap(files) {
  const { root } = new TestSite();
  const command = ['--max-old-space-size=384', BIN, 'import', new TestSite(files).root, '--json'];
  const { stdout } = await run(process.execPath, command, {
    cwd: root,
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  return { report: JSON.parse(stdout), read: (path) => readFileSync(join(root, path), 'utf8') };
}

/** @param cases the files of each case, with the page that must be refused first. */
function describeRefusals(title, config, cases) {
  describe(title, () => {
    let report;
    let read;
    beforeAll(async () => {
      ({ report, read } = await importUnderCap(Object.assign({}, config, ...Object.values(cases))));
    });
    for (const [name, files] of Object.entries(cases))
      it(`refuses ${name}, and keeps the page's text in a draft`, () => {
        const [file] = Object.keys(files);
        const { fate, target } = report.files.find(({ source }) => source === file);
        expect(fate).toBe('unpublished');
        expect(report.problems).toContain(
          jasmine.objectContaining({
            file,
            message: jasmine.stringMatching(/more than [\d,]+|stopped after/),
          }),
        );
        expect(read(target)).toContain('My own words.');
        expect(read(target).length).toBeLessThan(files[file].length + 1000);
      });
  });
}

const liquid = (name, body, front = '') => ({ [`_posts/2020-01-01-${name}.md`]: page(body, front) });
const doubled = (start, step) => `${start}{% for i in (1..26) %}${step}{% endfor %}`;

describeRefusals(
  'an import of Liquid',
  { '_config.yml': 'title: A' },
  {
    'a huge range': liquid('range', '{% for i in (1..100000000) %}x{% endfor %}'),
    'nested loops': liquid(
      'loops',
      `{% assign r = (1..2000) %}${'{% for i in r %}'.repeat(3)}${'{% endfor %}'.repeat(3)}`,
    ),
    'a loop over long text': liquid('long', `{% for i in (1..100000) %}${'word '.repeat(200)}{% endfor %}`),
    'a doubled capture': liquid(
      'capture',
      `${doubled('{% assign a = "xx" %}', '{% capture a %}{{ a }}{{ a }}{% endcapture %}')}{{ a }}`,
    ),
    'a capture doubled with echo': liquid(
      'echo',
      doubled('{% assign a = "xx" %}', '{% capture a %}{% echo a %}{% echo a %}{% endcapture %}'),
    ),
    'a doubled append': liquid('append', doubled('{% assign a = "xx" %}', '{% assign a = a | append: a %}')),
    'a list pushed into itself': liquid(
      'push',
      `${doubled('{% assign a = "x,y" | split: "," %}', '{% assign a = a | push: a %}')}{{ a | join }}`,
    ),
    "a date's width": liquid('width', '{{ page.date | date: "%150000000d" }}'),
    'a repeated listing': liquid(
      'listing',
      `{% capture a %}{% highlight js %}\n${'word '.repeat(2000)}\n{% endhighlight %}{% endcapture %}\n{% for i in (1..50000) %}{{ a }}\n{% endfor %}`,
    ),
    'includes that multiply': {
      ...liquid('includes', '{% include 0.html %}'),
      ...Object.fromEntries(
        [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [
          `_includes/${n}.html`,
          `{% include ${n + 1}.html %}`.repeat(10),
        ]),
      ),
      '_includes/8.html': '',
    },
    'aliases in front matter': liquid('aliases', '', ALIASES),
  },
);

const shortcode = (name, template) => ({
  [`content/posts/${name}.md`]: page(`{{< ${name} >}}`),
  [`layouts/shortcodes/${name}.html`]: template,
});
const goDoubled = (start, step) => `{{ $a := ${start} }}{{ range seq 40 }}{{ $a = ${step} }}{{ end }}`;
const LONG = '{{ $a := strings.Repeat 2000 (strings.Repeat 100 "x") }}';

describeRefusals(
  "an import of Hugo's templates",
  { 'hugo.toml': 'title = "A"' },
  {
    'nested ranges': shortcode('ranges', `${'{{ range seq 2000 }}'.repeat(3)}x${'{{ end }}'.repeat(3)}`),
    'a huge sequence': shortcode('sequence', '{{ len (seq 1000000000) }}'),
    'a doubled text': shortcode('text', goDoubled('"x"', 'print $a $a')),
    'a doubled append': shortcode('append', goDoubled('slice 1', 'append $a $a')),
    'a list of itself': shortcode('list', `${goDoubled('slice 1', 'slice $a $a')}{{ $a }}`),
    'a map of itself': shortcode('map', `${goDoubled('1', 'dict "a" $a "b" $a')}{{ jsonify $a }}`),
    'a doubled scratch': shortcode(
      'scratch',
      '{{ .Scratch.Set "a" "x" }}{{ range seq 40 }}{{ $.Scratch.Add "a" ($.Scratch.Get "a") }}{{ end }}',
    ),
    'a repeated repeat': shortcode('repeat', `${LONG}{{ strings.Repeat 2000 $a }}`),
    "printf's width": shortcode('width', '{{ printf "%400000000d" 1 }}'),
    'a replacement of each letter': shortcode('replace', `${LONG}{{ replace $a "x" $a }}`),
    'a replacement by a pattern': shortcode('pattern', `${LONG}{{ replaceRE "." $a $a }}`),
    'a long separator': shortcode('delimit', `${LONG}{{ delimit (seq 2000) $a }}`),
    'a pattern that never ends': shortcode('stall', `{{ findRE "(x+)+y" "${'x'.repeat(60)}" }}`),
    'partials that multiply': {
      ...shortcode('partials', '{{ partial "p.html" 8 }}'),
      'layouts/partials/p.html':
        '{{ if . }}{{ range seq 20 }}{{ partial "p.html" (sub $ 1) }}{{ end }}{{ end }}',
    },
  },
);

describeRefusals(
  "an import of Zola's templates",
  { 'config.toml': 'base_url = "https://example.com"' },
  {
    'nested shortcodes that double': {
      'content/a.md': page(`${'{% twice() %}'.repeat(30)}xx${'{% end %}'.repeat(30)}`),
      'templates/shortcodes/twice.md': '{{ body }}{{ body }}',
    },
  },
);

const constants = (step) =>
  `export const a0 = ['x'];\n${lines(40, (n) => `export const a${n + 1} = ${step(`a${n}`)};`)}`;

describeRefusals(
  "an import of MDX's constants and partials",
  { 'docusaurus.config.js': 'export default { title: "A" };' },
  {
    'constants that double': { 'blog/a.mdx': page(constants((a) => `[...${a}, ...${a}]`)) },
    'metadata that doubles': {
      'blog/b.mdx': page(`${constants((a) => `[${a}, ${a}]`)}\nexport const metadata = { a40 };`),
    },
    'a partial that shows itself many times': {
      'blog/c.mdx': page("import P from './_p.mdx';\n\n<P />"),
      'blog/_p.mdx': `import P from './_p.mdx';\n\n${'<P />\n\n'.repeat(40)}${'word '.repeat(4000)}`,
    },
  },
);

describeRefusals(
  'an import of a vault',
  { '.obsidian/app.json': '{}' },
  { 'a note that embeds itself many times': { 'a.md': page(`# H\n\n${'![[a#H]]\n\n'.repeat(60)}`) } },
);

describe('an import of data that expands', () => {
  const warningAbout = (file) =>
    jasmine.objectContaining({ file, message: jasmine.stringMatching(/expands/) });

  it('warns of a data file', async () => {
    const files = {
      '_config.yml': 'title: A',
      '_data/a.yml': ALIASES,
      ...liquid('a', '{{ site.data.a.a30 | join }}'),
    };
    expect((await importUnderCap(files)).report.problems).toContain(warningAbout('_data/a.yml'));
  });

  it('stops at a config in YAML', async () => {
    const { report } = await importUnderCap({ 'hugo.yaml': ALIASES, 'content/a.md': page('') });
    expect(report.problems).toEqual([warningAbout('hugo.yaml')]);
  });

  it('warns of a config in JavaScript', async () => {
    const config = constants((a) => `[...${a}, ...${a}]`);
    const { report } = await importUnderCap({ 'docusaurus.config.js': config, 'blog/a.md': page('') });
    expect(report.problems).toContain(warningAbout('docusaurus.config.js'));
  });
});

describe('a template of an ordinary size', () => {
  it('gets the whole of a sequence of more than 2,000', async () => {
    const { text } = await imported({ 'hugo.toml': '', ...shortcode('count', '{{ len (seq 3000) }}') });
    expect(text('/posts/count')).toContain('3000');
  });

  it('may join a thousand items one at a time', async () => {
    const body =
      '{% assign a = "" %}{% for i in (1..1000) %}{% assign a = a | append: "a few words, " %}{% endfor %}{{ a.size }}';
    const { text } = await imported({ '_config.yml': 'title: A', ...liquid('a', body) });
    expect(text('/2020/01/01/a.html')).toContain('13000');
  });
});
