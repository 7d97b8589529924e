import { render } from '../../../testing/memory-site.js';

describe('highlights and line breaks', () => {
  const TEXT = '==a **b**== and `==c==`, x==y or z==w, 1 == 2, ==open\nnext';

  it('are off unless the config or the post asks', async () => {
    expect((await render(TEXT)).html).not.toMatch(/<mark|<br/);
    expect(
      (
        await render(TEXT, 'highlights: false\nbreaks: false', {
          markdown: { highlights: true, breaks: true },
        })
      ).html,
    ).not.toMatch(/<mark|<br/);
  });

  for (const engine of ['commonmark', 'showdown'])
    it(`mark prose, and leave code and comparisons, in ${engine}`, async () => {
      const { html } = await render(TEXT, 'breaks: true', { markdown: { engine, highlights: true } });
      expect(html.trim()).toBe(
        '<p><mark>a <strong>b</strong></mark> and <code>==c==</code>, x==y or z==w, 1 == 2, ==open<br>\nnext</p>',
      );
    });
});
