import { render } from '../../../testing/memory-site.js';

describe("another tool's comment", () => {
  for (const [written, left] of [
    ['a %%SECRET%% b', 'a b'],
    ['a%%SECRET%%b %% SECRET %%', 'ab'],
    ['a\n%%\nSECRET\n\n```\n%% SECRET\n```\n\n    SECRET\n%%\nb', 'a\nb'],
    ['50%% of us %%SECRET%% b', '50%% of us b'],
    ['in 2020%%SECRET%% b', 'in 2020 b'],
    ['a %%SECRET ` SECRET%% b `c`', 'a b `c`'],
    ['- a\n\n    %%SECRET%%\n- b', '- a\n\n- b'],
    ['> a\n> %%SECRET%%\n> b', '> a\n> b'],
    ['a {% comment %}SECRET{% comment %}SECRET{% endcomment %}SECRET{% endcomment %} b', 'a b'],
    ['{%- comment -%}\nSECRET\n```\n{%- endcomment -%}\nb {% # SECRET %}', 'b'],
    ['{::comment}\nSECRET\n{:/comment}\na {::comment}SECRET{:/} b', 'a b'],
    ['a {/* SECRET */} b\n\n{/*\nSECRET\n*/}', 'a b'],
    ['a {{/* SECRET */}} {# SECRET #} {{!-- SECRET --}} <%# SECRET %> b', 'a b'],
    ['a\n\n[//]: # (SECRET)\n[comment]: <> (SECRET)', 'a'],
    ['<div>\n%%SECRET%%\n</div>', '<div>\n</div>'],
    ['https://example.com/a%%SECRET%% b', 'https://example.com/a b'],
  ])
    it(`is in no output: ${JSON.stringify(written)}`, async () => {
      const { site, problems } = await render(written, '', { searchIndex: true });
      expect(site.files().filter((path) => site.text(path).includes('SECRET'))).toEqual([]);
      expect(site.text('blog/a.md')).toBe(`${left}\n`);
      expect(problems).toEqual([]);
    });

  it('is taken out for showdown too, and from an update', async () => {
    const { html, site } = await render('a %%SECRET%%', 'markdown: showdown', undefined, {
      'posts/a#2024-02-02.md': 'b %%SECRET%%',
    });
    expect(html + site.text('blog/a.md')).not.toContain('SECRET');
  });

  for (const written of [
    '50%% to 60%%',
    'Print %d%% or %s%%, and 7 %% 2 or a %% b',
    '`%%a%%` and `{/* b */}`',
    '```\n%%a%%\n```',
    '- item\n\n  ~~~\n  {% comment %}a{% endcomment %}\n  ~~~',
    'Code:\n\n    {/* a */}',
    '<script>function f() {/* a */}</script>',
    '\\%%a\\%%',
    '## Title {#id}',
  ])
    it(`is not ${JSON.stringify(written)}`, async () => {
      const { site, problems } = await render(written);
      expect(site.text('blog/a.md')).toBe(`${written}\n`);
      expect(problems).toEqual([]);
    });

  for (const written of [
    'Use %%time or %%bash here',
    'left %% SECRET %% right',
    'a %%SECRET\n\nb',
    '%%\nSECRET\n\nSECRET',
    'a {% comment %}\n\nSECRET',
  ])
    it(`is warned of where it is in doubt: ${JSON.stringify(written)}`, async () => {
      const { html, problems } = await render(written);
      expect(html).not.toContain('SECRET');
      expect(problems).toEqual([jasmine.stringMatching(/^posts\/a.md:5: warning: .*left out/)]);
    });

  it('moves no line of a later warning', async () => {
    const { problems } = await render(
      '%%\na\nb\n%%\n[x](gone.md) %%c\nd%%\n[z](lost.md)\n\n{% highlight js %}a{% endhighlight %}\n\n![y](y.png)',
    );
    expect(problems.map((line) => line.split(':')[1])).toEqual(['9', '11', '15']);
  });

  it('stays where the config says so', async () =>
    expect((await render('%%a%%', '', { markdown: { privateComments: false } })).html).toContain('%%a%%'));
});

describe("another tool's listing", () => {
  for (const written of [
    '{% highlight html %}<b>x</b>{% endhighlight %}',
    'Before {% highlight html %}<b>x</b>{% endhighlight %} after',
    'Before\n{% highlight html linenos %}\n{% raw %}\n<b>x</b>\n{% endraw %}\n{% endhighlight %}\nafter',
    '<div>\n{% highlight html %}\n<b>x</b>\n{% endhighlight %}\n</div>',
    '1. Item\n\n   {% highlight html %}\n<b>x</b>\n   {% endhighlight %}',
    '> {% highlight html %}\n> <b>x</b>\n> {% endhighlight %}',
    '{% codeblock a.html lang:html %}\n<b>x</b>\n{% endcodeblock %}',
    '{{< highlight html "linenos=table" >}}\n<b>x</b>\n{{< /highlight >}}',
  ])
    it(`is shown as code: ${JSON.stringify(written)}`, async () => {
      const { html, problems } = await render(written);
      const code = /<code class="language-html[^>]*>([^]*)<\/code>/.exec(html)?.[1].replace(/<[^>]*>/g, '');
      expect(code).toBe('&lt;b&gt;x&lt;/b&gt;\n');
      expect(html).not.toContain('<b>');
      expect(problems).toEqual([]);
      expect(html.match(/Before|after/g)).toEqual(written.match(/Before|after/g));
    });

  it('keeps comments, dollars and fences in it as they are', async () => {
    const { html } = await render('{% highlight text %}\n%%a%% $b$\n```\n{% endhighlight %}');
    expect(html).toContain('%%a%% $b$\n```\n</code>');
  });
});

describe("another tool's syntax", () => {
  for (const written of [
    "import X from './x'",
    'import {\n  A,\n} from "b";',
    'export const meta = {}',
    'Text\n{: .notice}',
    '* Contents\n{:toc}',
    '[a](https://a.example){:target="_blank"}',
    '::github{repo="a/b"}',
    '!!! note "Title"',
    "{{ '/a' | relative_url }}",
    '[caption id="a"]x[/caption]',
    '<Chart data="a" />',
  ])
    it(`gets a warning: ${JSON.stringify(written)}`, async () =>
      expect((await render(`First\n\n${written}`)).problems).toEqual([
        jasmine.stringMatching(/^posts\/a.md:[78]: warning: .*(?:another tool|no HTML element)/),
      ]));

  it('is not seen in prose or code', async () => {
    const body =
      'import duties from China\n\nexport default rules apply\n\nstd::vector{1} at 10:30{sic}\n\n`{:toc}`\n\n## A {: #b}';
    expect((await render(body)).problems).toEqual([]);
  });
});
