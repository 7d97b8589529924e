import { MemorySite, render } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';

for (const engine of ['commonmark', 'showdown']) {
  describe(`Markdown on ${engine}`, () => {
    const show = (body, markdown = {}, front = '', files = {}) =>
      render(body, front, { site: { title: '<b>$x$</b>' }, markdown: { engine, ...markdown } }, files);
    const html = async (...parameters) => (await show(...parameters)).html;

    for (const [feature, markdown, expected] of [
      ['tables', '| a | b |\n|---|--:|\n| 1 | 2 |', '<td align="right">2</td>'],
      ['tasks', '- [x] done', 'type="checkbox"'],
      ['strikethrough', '~~old~~', '<del>old</del>'],
      ['autolinks', 'see https://example.com/a.', '<a href="https://example.com/a">'],
    ]) {
      it(`has GitHub's ${feature}`, async () => {
        expect(await html(markdown)).toContain(expected);
      });
    }

    it('gives headings ids, and fills [[toc]] with those after it', async () => {
      const { html, toc } = await show(
        '## Before\n\n[[toc]]\n\n## Über uns\n\n### Sub\n\n## Über uns\n\n## Named {#own}',
      );
      expect(toc.map(({ id, children }) => [id, children.length])).toEqual([
        ['before', 0],
        ['über-uns', 1],
        ['über-uns-1', 0],
        ['own', 0],
      ]);
      expect(html).toContain(
        '<ul class="toc"><li><a href="/blog/a#über-uns">Über uns</a><ul><li><a href="/blog/a#sub">',
      );
      expect(html).toContain('<h2 id="own">Named</h2>');
    });

    for (const label of ['js {2,4-5}', 'jsx{6}', 'rust,ignore', 'TS']) {
      it(`colours and escapes code once under the label ${label}`, async () => {
        const made = await html(`\`\`\`${label}\nlet a = 1 < 2;\n\`\`\``);
        expect(made.match(/hljs-keyword">let|&lt; /g)).toEqual(['hljs-keyword">let', '&lt; ']);
      });
    }

    it('leaves code in an unknown language plain', async () => {
      expect(await html('```nope\n<b>{{ a }} :rocket: $x$\n```')).toContain(
        '<code class="language-nope">&lt;b&gt;{{ a }} :rocket: $x$\n</code>',
      );
    });

    it('makes emoji in prose alone', async () => {
      expect(await html(':rocket: `:rocket:` [x](https://a.example/:rocket:/) std::bug::x')).toContain(
        '🚀 <code>:rocket:</code> <a href="https://a.example/:rocket:/">x</a> std::bug::x',
      );
    });

    it('leaves technical prose without emoji', async () => {
      const prose = 'Vec::new::x fe80::a:1 key:a: v /users/:id:/x 00:ab:cd:ab: 10:100:20';
      expect(await html(`${prose} Done:tada: :+1::+1: :warning:: x`)).toContain(`${prose} Done🎉 👍👍 ⚠️: x`);
    });

    it('passes raw HTML', async () => {
      expect(await html('<iframe src="https://a.example/"></iframe>')).toContain(
        '<iframe src="https://a.example/"></iframe>',
      );
    });

    it('closes what is left open, and drops stray end tags', async () => {
      expect((await html('</div></main>\n\n<div><b>open')).replace(/\s|<\/?p>/g, '')).toMatch(
        /^<div><b>open(<\/?b>)+<\/div>$/,
      );
    });

    it('sanitizes if asked', async () => {
      const made = await html(
        '<script>bad()</script>\n\n<img src="https://a.example/a.png" onerror="bad()"> <a href="javascript:bad()">a</a>',
        { html: 'sanitize' },
      );
      expect(made).not.toContain('bad()');
      expect(made).toContain('<img src=');
    });

    it("keeps another tool's tags as text, with one warning", async () => {
      const { html, problems } = await show('One\n\n{% include a.html %}\n\n{{< figure src="a" >}}');
      expect(html).toMatch(/\{% include a\.html %\}[^]*\{\{&lt; figure/);
      expect(problems).toEqual([jasmine.stringMatching(/^posts\/a\.md:7: warning/)]);
    });

    describe('has as its excerpt', () => {
      const long = 'A paragraph that is long enough to be worth showing in a list of posts.';

      it('the first paragraph of some length', async () => {
        expect((await show(`Hi.\n\n${long}`)).excerpt).toBe(long);
      });

      it('the text above <!--more-->', async () => {
        const { excerpt } = await show(`One *a* &amp; b.\n\nTwo.\n\n<!--more-->\n\n${long}`);
        expect(excerpt).toBe('One a & b. Two.');
      });

      it("the author's summary", async () => {
        expect((await show(long, {}, 'summary: Mine')).excerpt).toBe('Mine');
      });

      it('a long paragraph, cut after a word', async () => {
        expect((await show('wordy '.repeat(200))).excerpt).toMatch(/^(wordy ){40,}wordy…$/);
      });
    });

    it('leaves prices, shell and indented code alone', async () => {
      const text =
        '$5 and $10, $5-$10, $HOME/$USER, US$4 or 3$, $5, or 4$, from $$ to $$ and `$a$`.\n\n    echo $a$ \\$\n\n[a](https://a.example/$b$)';
      const more =
        '|a|b|c|\n|---|---|---|\n|Pro|$5|7$|\n\n基础版$5，专业版10$。\n\n**$5**/**$**\n\n$_/$.\n\n<b>$5</b><i>$</i>';
      for (const prose of [text, more]) expect(await html(prose)).toBe(await html(prose, { math: false }));
    });

    it('takes an escaped dollar sign for a plain one', async () => {
      expect(await html('\\$a\\$')).toContain('<p>$a$</p>');
    });

    it('makes alerts', async () => {
      const made = await html('> [!WARNING]\n> Careful');
      expect(made).toMatch(/alert-warning" role="note"><p class="box-title">Warning<\/p>\s*<p>\s*Careful/);
    });

    it('numbers theorems, inside other blocks too, and names them in empty links', async () => {
      const made = await html(
        ':::details <More>\n:::lemma\nA\n:::\n:::\n\n:::lemma Named {#b}\nB\n:::\n\n:::proof\nBy [](#b).\n:::',
      );
      expect(made).toMatch(
        /<details><summary>&lt;More&gt;<\/summary>[^]*Lemma 1[^]*<\/details>[^]*Lemma 2 \(Named\)[^]*<a href="\/blog\/a#b">Lemma 2<\/a>/,
      );
    });

    it('keeps an unknown or unclosed block as text, and says so', async () => {
      const { html, problems } = await show(':::detials\nA\n:::\n\n:::details\nB');
      expect(html).toMatch(/:::detials[^]*:::details/);
      expect(problems).toEqual([
        jasmine.stringMatching(/:5: warning: .*Did you mean "details"/),
        jasmine.stringMatching(/:9: warning: .*never closed/),
      ]);
    });

    it('gives included code a title, marks and line numbers', async () => {
      const made = await html('```js title="<a>.js" {2} showLineNumbers include=a.js#L2-L3\n```', {}, '', {
        'posts/a.js': 'one\n/* two\nthree */\nfour\n',
      });
      expect(made).toContain('<div class="code-title">&lt;a&gt;.js</div>');
      expect(made).toContain(
        'numbered"><span class="line"><span class="hljs-comment">/* two</span>\n</span><span class="line marked"><span class="hljs-comment">three */</span>\n</span></code>',
      );
    });

    it('makes players that ask no other host for anything', async () => {
      const made = await html(
        ':::youtube https://youtu.be/aaaaaaaaaaa?t=5 My talk\n\n:::audio a.mp3\n:::',
        {},
        '',
        { 'posts/a.mp3': 'x' },
      );
      expect(made).toMatch(
        /data-video="aaaaaaaaaaa" data-start="5">My talk<\/a>[^]*<audio [^>]*src="\/media\/a\.\w+\.mp3"/,
      );
      expect(made).not.toMatch(/<iframe|:::/);
    });

    it('curls quotes by language, marks outside links and fills variables, if asked', async () => {
      const text = '"It\'s" `"a"` [x](https://a.example) {{ site.title }} {{ page.my_key }}';
      const on = { smartQuotes: true, variables: true, externalLinks: { target: '_blank', rel: 'noopener' } };
      expect(await html(text, on, 'language: de\nmy_key: ":rocket:"')).toContain(
        '„It’s“ <code>"a"</code> <a href="https://a.example" target="_blank" rel="noopener">x</a> &lt;b&gt;$x$&lt;/b&gt; :rocket:',
      );
      expect(await html(text)).toContain(
        '"It\'s" <code>"a"</code> <a href="https://a.example">x</a> {{ site.title }}',
      );
    });

    it('turns each kind of writing off by one setting', async () => {
      const off = {
        math: false,
        alerts: false,
        blocks: { details: false },
        headingIds: false,
        codeOptions: false,
        emoji: false,
      };
      const { html, problems } = await show(
        '$x$ :rocket:\n\n> [!NOTE]\n\n:::details\nA\n:::\n\n## A {#b}\n\n```js {1}\na\n```',
        off,
      );
      expect(html).toMatch(/\$x\$ :rocket:[^]*\[!NOTE\][^]*:::details[^]*A \{#b\}/);
      expect(html).not.toContain('marked');
      expect(problems).toEqual([]);
    });
  });
}

describe('Markdown', () => {
  it('has footnotes on the default engine', async () => {
    const { html, problems } = await render('A[^1]\n\n[^1]: Note');
    expect(html).toMatch(/href="\/blog\/a#fn1"[^]*<li id="fn1"/);
    expect(problems).toEqual([]);
  });

  it('lets one post choose showdown', async () => {
    expect((await render('##Tight', 'markdown: showdown')).html).toContain('<h2');
  });

  it('warns of an unclosed comment, and closes it', async () => {
    const { html, problems } = await render('A\n\n<!-- open\n\nB');
    expect(html.trim()).toMatch(/-->$/);
    expect(problems).toEqual([jasmine.stringMatching(/a\.md:7: warning: <!-- is never closed/)]);
  });

  it('reads blocks in a nested list, and none in code or raw text', async () => {
    const { html } = await render(
      '- a\n  - b\n\n    :::tip\n    c\n    :::\n\n<pre>x\n:::note\n:::\n</pre>\n\n```{r setup, include=FALSE}\nx\n```',
    );
    expect(html).toMatch(/alert-tip[^]*x\n:::note\n:::\n<\/pre>/);
  });

  it('takes no title from a quotation', async () => {
    const site = await new MemorySite({ 'posts/2024-01-01-a.md': 'Text\n\n> # Quoted' }).make();
    expect(site.entry('/blog/a').meta.title).toBe('a');
  });

  it("has a wiki link's label in the excerpt, and no embed", async () => {
    const { excerpt } = await render('See [[a|this]] ![[x.png]] [[ -f x ]] \\[\\[a\\]\\]');
    expect(excerpt).toBe('See this [[ -f x ]] [[a]]');
  });

  for (const [unit, times] of [
    ['*a* ', 1e6],
    ['a\n\n', 1e6],
    [':::note\n', 25_000],
    ['$x^2$ ', 1e5],
    ['[^a] ', 20_000],
  ]) {
    it(`refuses ${times} of ${JSON.stringify(unit)} before it renders`, async () => {
      expect(await new MemorySite({ 'posts/a.md': post(unit.repeat(times)) }).refusal()).toMatch(
        /a\.md:5: error: The post has more than/,
      );
    });
  }

  it('counts reading time by words', async () => {
    expect((await render('word '.repeat(920))).readingMinutes).toBe(4);
  });

  it('counts reading time by characters in Chinese', async () => {
    expect((await render('字'.repeat(2000))).readingMinutes).toBe(5);
  });

  it('includes nothing from outside the root, and no dotfile', async () => {
    for (const path of ['../../etc/passwd', '../.env']) {
      expect(
        await new MemorySite({
          '.env': 'x',
          'posts/a.md': post(`\`\`\`sh include=${path}\n\`\`\``),
        }).refusal(),
      ).toMatch(/a\.md:5: error: .*can't be included/);
    }
  });
});
