import { render } from '../../testing/memory-site.js';

// Formulas are typeset in a child process.
for (const engine of ['commonmark', 'showdown']) {
  describe(`math on ${engine}`, () => {
    const renderPost = (body, front = '') => render(body, front, { markdown: { engine } });
    const FORMULAS = '$a_1 * b_2 * c$\n\n$$\nx^2\n$$\n\n```math\ny\n```\n\n$\\nope$ `$z$`';

    it('is typeset inline, on display and from a fence', async () => {
      const { html } = await renderPost(FORMULAS);
      expect(html.match(/<math/g)).toHaveSize(3);
      expect(html).not.toContain('<em>');
    });

    it('gets a warning at the line of bad TeX', async () => {
      const { problems } = await renderPost(FORMULAS);
      expect(problems).toEqual([jasmine.stringMatching(/^posts\/a\.md:15: warning: This TeX/)]);
    });

    it('is typeset from inline code if the post asks for that', async () => {
      expect((await renderPost('`$z$`', 'codeMath: true')).html).toContain('<math>');
    });

    it('is typeset on a site that sanitizes', async () => {
      const body = '<script>bad()</script>\n\n<img src="https://a.example/a.png" onerror="bad()"> $x^2$';
      const { html } = await render(body, '', { markdown: { engine, html: 'sanitize' } });
      expect(html).toMatch(/<img src=.*<math>/);
    });
  });
}

describe('a formula', () => {
  it('is found beside prices', async () => {
    const { html } = await render('$4 ($\\pi$), $[0,1)$, $2*x$ and $2^{**}$');
    expect(html.match(/<math/g)).toHaveSize(4);
  });

  for (const [written, excerpt] of [
    ['Take $\\frac{a}{b}$ here', 'Take a/b here'],
    ['$\\frac{a+1}{2}x^2=\\sqrt{y_i}$', '((a+1)/2)x²=√(y_i)'],
    ['$\\binom{n}{k}$ and $\\bar{x}$', '[…] and […]'],
  ]) {
    it(`keeps its meaning in the excerpt of ${JSON.stringify(written)}`, async () => {
      expect((await render(written)).excerpt).toBe(excerpt);
    });
  }

  it("gives its letters to a heading's id, and its meaning to the contents", async () => {
    const { toc } = await render('## On $\\frac{a}{b}$');
    expect(toc).toEqual([{ id: 'on-ab', title: 'On a/b', children: [] }]);
  });

  it("is reported at its own line after another tool's comments", async () => {
    const { problems } = await render('%%\na\nb\n%%\nText %%c\nd%%\n$\\nope$');
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:11: warning: This TeX/)]);
  });
});
