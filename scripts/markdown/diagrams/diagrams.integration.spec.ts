import { post, render, TestSite } from '../../../testing/site.js';
import { parseHtml } from '../html/parse.js';
import { eachElement, textContent } from '../html/tree.js';

const fence = (source, options = '') => `\`\`\`mermaid${options}\n${source}\n\`\`\`\n`;

function elementsOf(html, tag) {
  const found = [];
  eachElement(parseHtml(html), (node) => {
    if (node.tag === tag) found.push(node);
  });
  return found;
}

const labelsOf = (html) => elementsOf(html, 'text').map(textContent);

describe('a diagram', () => {
  const WORDS = [
    ['a label between dashes', 'graph TD\nB--yes-->C', ['B', 'yes', 'C']],
    ['a label that is given later', 'graph TD\nA-->B\nA[Write]', ['Write', 'B']],
    ['names beyond ASCII', 'stateDiagram-v2\nStart --> Prüfung\nPrüfung --> Ende', ['Prüfung', 'Ende']],
    ['a chain of such names', 'graph LR\nStart --> Prüfung --> Ende', ['Prüfung', 'Ende']],
    ['a sender whose name starts with a keyword', 'sequenceDiagram\nparser->>B: tokens', ['tokens']],
    ['a pie', 'pie\n"Tea": 3\n"Milk": 1', ['Tea', '75%']],
    ['a mind map', 'mindmap\n  Tea\n    Green', ['Tea', 'Green']],
    ['a git graph', 'gitGraph\ncommit id: "first"', ['main', 'first']],
    ['values that barely differ', 'xychart-beta\ntitle Flat\nline [0.3, 0.30000000000000004]', ['Flat']],
  ];
  for (const [name, source, words] of WORDS) {
    it(`has all the words of ${name}`, async () => {
      const { html, problems } = await render(fence(source));
      expect(labelsOf(html)).toEqual(jasmine.arrayContaining(words));
      expect(problems).toEqual([]);
    });
  }

  it('takes its source from a file', async () => {
    const files = { 'posts/flow.mmd': 'graph TD\nKettle --> Cup\n' };
    const { html } = await render(fence('', ' include="flow.mmd"'), '', undefined, files);
    expect(labelsOf(html)).toEqual(['Kettle', 'Cup']);
  });

  it("shares no id with the page's other diagrams", async () => {
    const { html } = await render(fence('sankey-beta\na,b,1').repeat(2));
    const ids = html.match(/ id="[^"]*"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });

  it('is named by its caption, else by its own title', async () => {
    const source = 'graph TD\naccTitle: Brewing\nA';
    const { html } = await render(fence(source, ' title="Tea"') + fence(source));
    const [captioned, titled] = elementsOf(html, 'svg');
    expect(captioned.attributes['aria-label']).toBe('Tea');
    expect(html).toContain(`<title id="${titled.attributes['aria-labelledby']}">Brewing</title>`);
  });

  it('links to another post by its file', async () => {
    const source = 'graph TD\nA\nclick A "b.md"';
    const { html } = await render(fence(source), '', undefined, { 'posts/b.md': post() });
    expect(elementsOf(html, 'a')[0].attributes.href).toBe('/blog/b');
  });

  it('has a broken link reported at the line of the link', async () => {
    const { problems } = await render(`Text\n\n${fence('graph TD\nA\nclick A "gone.md"')}`);
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:10: .*gone\.md/)]);
  });

  it('has a broken link in a label reported at the line of the label', async () => {
    const { problems } = await render(`Text\n\n${fence('graph TD\nA\nB["<a href=\'gone.md\'>Gone</a>"]')}`);
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:10: .*gone\.md/)]);
  });

  it('has no script, markup or style of its author on a site that sanitizes', async () => {
    const source = [
      '%%{init: {"securityLevel": "loose", "themeCSS": "body{display:none}"}}%%',
      'graph TD',
      'A["<img src=x onerror=alert(1)></text><script>alert(1)</script>"] --> B',
      'click B "javascript:alert(1)"',
      'style A position:fixed',
    ].join('\n');
    const { html } = await render(fence(source), '', { markdown: { html: 'sanitize' } });
    const [drawing] = /<svg.*<\/svg>/s.exec(html);
    expect(drawing).not.toMatch(/<(?:script|style|img)|<[^>]*(?:onerror|javascript:|fixed)/);
  });

  it('is the same on any day and in any time zone', async () => {
    const files = {
      'posts/a.md': post(fence('gantt\ndateFormat HH:mm\nBrew: 00:00, 48h')),
    };
    const entryIn = async (TZ) => {
      const site = new TestSite(files);
      await site.cli(['content'], { TZ });
      return site.entry('/blog/a').html;
    };
    const html = await entryIn('Pacific/Auckland');
    expect(html).toBe(await entryIn('America/Lima'));
    expect(labelsOf(html)).toContain('2024-01-15');
    expect(html).not.toContain('<line class="today"');
  });
});

describe("a diagram's colours", () => {
  it("are the site's variables", async () => {
    const { html } = await render(fence('graph TD\nA'));
    expect(elementsOf(html, 'rect')[0].attributes.fill).toMatch(/^var\(--pf-surface,/);
  });

  it("fade an author's opaque backdrop, so that the text on it can be read in both schemes", async () => {
    const { html } = await render(fence('sequenceDiagram\nrect rgb(0, 0, 80)\nA->>B: Hello\nend'));
    const backdrop = elementsOf(html, 'rect').find(({ attributes }) => attributes.class === 'rect');
    expect(backdrop.attributes.fill).toMatch(/^light-dark\(color-mix\(.* 40%.*color-mix\(.* 18%/);
  });

  it("leave an author's translucent backdrop as it is", async () => {
    const { html } = await render(fence('sequenceDiagram\nrect rgba(0, 0, 80, 0.1)\nA->>B: Hello\nend'));
    const backdrop = elementsOf(html, 'rect').find(({ attributes }) => attributes.class === 'rect');
    expect(backdrop.attributes.fill).toMatch(/^rgba\(/);
  });

  it('stay as they are where it names a theme, on the background of that theme', async () => {
    const { html } = await render(fence("%%{init: {'theme': 'forest'}}%%\ngraph TD\nA"));
    expect(elementsOf(html, 'rect')[0].attributes.fill).toMatch(/^#/);
    expect(elementsOf(html, 'svg')[0].attributes.style).toContain('background:#fff');
  });
});

describe('a diagram that Mermaid refuses', () => {
  it("stays code, with Mermaid's message at the line of the mistake", async () => {
    const { html, problems } = await render(fence('graph TD\nA') + fence('pie\n"Tea": 1\n"Milk": much'));
    expect(html).toContain('language-mermaid">pie');
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:12: warning: This diagram stays code: .*much/)]);
  });

  it('gets the right line inside a list', async () => {
    const indented = fence('pie\n"Milk": much').replace(/^(?=.)/gm, '  ');
    const { problems } = await render(`${fence('graph TD\nA')}- Item\n\n${indented}`);
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:13: warning/)]);
  });

  it('may have too many edges', async () => {
    const nodes = (letter) => Array.from({ length: 40 }, (_, index) => letter + index).join(' & ');
    const { problems } = await render(fence(`graph TD\n${nodes('A')} --> ${nodes('B')}`));
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:7: warning: This diagram stays code: .*500/)]);
  });
});

describe('a part of a diagram that Mermaid leaves out', () => {
  it('gets a warning', async () => {
    const { problems } = await render(fence('gitGraph\ncommit id: "a"\ncommit id: "a"'));
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:8: warning: .*`a` is already used/)]);
  });

  it('gets a warning where a "#" cuts a message short', async () => {
    const { problems } = await render(fence('sequenceDiagram\nA->>B: Issue #35;1\nA->>B: In C# and F#'));
    expect(problems).toEqual([
      jasmine.stringMatching(/a\.md:8: warning: .*"# and F#" is taken for a comment/),
    ]);
  });

  it('is named with no advice about extensions, which an author has no way to install', async () => {
    const { problems } = await render(fence('graph TD\nA["<code>x</code>"]'));
    expect(problems).toEqual([jasmine.stringContaining('HTML in labels is not rendered: tags are shown')]);
  });

  it('is not a name with underscores, which is drawn as it is written', async () => {
    const { html, problems } = await render(fence('graph TD\nA["__init__"]'));
    expect(labelsOf(html)).toEqual(['__init__']);
    expect(problems).toEqual([]);
  });
});
