import { manual } from '../../testing/manual.js';
import { render } from '../../testing/memory-site.js';

const htmlOf = async (body, config = undefined) => (await render(body, '', config)).html.replaceAll('\n', '');

describe("a component's tag", () => {
  for (const [written, html] of [
    [
      manual('docs/components.md').examples('Components in posts').markdown,
      '<app-note kind="tip" open=""><p>Its children are <strong>Markdown</strong>, and may have <app-counter start="3"></app-counter>.</p></app-note>',
    ],
    ['<app-a />\n*b*', '<app-a></app-a><p><em>b</em></p>'],
    ['a\n<app-a />\nb', '<p>a<app-a></app-a>b</p>'],
    ['<app-a\n  b="c"\n>\n- d\n</app-a>\n*e*', '<app-a b="c"><ul><li>d</li></ul></app-a><p><em>e</em></p>'],
    [
      '<app-a>\n<app-b>\n*c*\n</app-b>\n*d*\n</app-a>',
      '<app-a><app-b><p><em>c</em></p></app-b><p><em>d</em></p></app-a>',
    ],
    ['> <app-a>\n> *b*\n> </app-a>', '<blockquote><app-a><p><em>b</em></p></app-a></blockquote>'],
    [
      '<app-a>\n  <app-a>\n    *b*\n\n    c\n  </app-a>\n</app-a>\nd',
      '<app-a><app-a><p><em>b</em></p><p>c</p></app-a></app-a><p>d</p>',
    ],
    ['<app-a>\n\n    <app-b />\n\n</app-a>', '<app-a><app-b></app-b></app-a>'],
    [
      '<app-a>\n*b* `</app-a>`</app-a>\n\nc',
      '<app-a><p><em>b</em> <code>&lt;/app-a&gt;</code></p></app-a><p>c</p>',
    ],
    ['- <app-a>\n    *b*\n  </app-a>\n- c', '<ul><li><app-a><em>b</em></app-a></li><li>c</li></ul>'],
    ['<app-a>\n</app-a>\nb', '<app-a></app-a><p>b</p>'],
    ['<app-a href="a.md" />', '<app-a href="/blog/a"></app-a>'],
    ['<other-tag>\n*a*\n</other-tag>', '<other-tag>*a*</other-tag>'],
    ['`<app-a />`', '<p><code>&lt;app-a /&gt;</code></p>'],
  ])
    it(`is read in ${JSON.stringify(written)}`, async () => expect(await htmlOf(written)).toBe(html));

  it('keeps a listing among its children as it is, end tag and all', async () =>
    expect(await htmlOf('<app-a>\n    ```\n    </app-a>\n      b\n    ```\n</app-a>\nc')).toMatch(
      /^<app-a>.*>&lt;\/app-a&gt; {2}b<\/code>.*<\/app-a><p>c<\/p>$/,
    ));

  for (const [written, warning, config] of [
    ['<app-a [b]="1" />', /:7: warning: <app-a has Angular's template syntax/],
    ['In a line: <app-a b="1" (c)="d()" />', /:7: warning: <app-a has Angular's template syntax/],
    ['<app-a>\n\nb', /:7: warning: <app-a is never closed/],
    [
      '<app-a />',
      /:7: warning: <app-a> is removed.*markdown\.components/,
      { markdown: { html: 'sanitize' } },
    ],
  ])
    it(`is warned of in ${JSON.stringify(written)}`, async () =>
      expect((await render(`\`<app-z [a]="b">\`\n\n${written}`, '', config)).problems).toEqual([
        jasmine.stringMatching(warning),
      ]));

  it('has Markdown for children where the config lists it', async () =>
    expect(await htmlOf('<my-tag>\n*a*\n</my-tag>', { markdown: { components: ['my-tag'] } })).toBe(
      '<my-tag><p><em>a</em></p></my-tag>',
    ));

  it('is kept by a site that sanitizes only if it is listed, and without what a browser would act on', async () =>
    expect(
      await htmlOf(
        '<app-a step-size="2" start="3" open onclick="x()" onbeforetoggle="x()" style="position:fixed">b<script>x()</script></app-a> <app-c d="e">f</app-c> <i step-size="2">g</i>',
        { markdown: { html: 'sanitize', components: ['app-a'] } },
      ),
    ).toBe('<p><app-a step-size="2" start="3" open="">b</app-a> f <i>g</i></p>'));
});
