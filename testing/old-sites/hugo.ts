import { PIXEL } from '../import.js';

const page = (front, body = 'Text.') => `---\n${front}\n---\n${body}\n`;

export const HUGO = {
  'config/_default/hugo.toml': `baseURL = "https://kiln.example.org/"
title = "Kiln"
timeZone = "Asia/Tokyo"
ignoreFiles = ['\\.note\\.md$']
[permalinks]
posts = "/:year/:month/:slug/"
[frontmatter]
date = [":filename", ":default"]
[markup.goldmark.renderer]
unsafe = true
[params]
glaze = "celadon"
`,
  'config/_default/languages.toml': '[en]\nweight = 1\n[de]\nweight = 2\ntitle = "Ofen"\n',
  'config/_default/menus.en.toml': '[[main]]\nname = "About"\nurl = "/about/"\n',
  'layouts/shortcodes/box.html': `{{- $kind := .Get "kind" | default "plain" -}}
<div class="box-{{ $kind }}">
    {{ with .Get "title" }}<strong>{{ . | upper }}</strong>{{ else }}<strong>Untitled</strong>{{ end }}

    {{ .Inner | markdownify }}
</div>
`,
  'layouts/shortcodes/temp.html':
    '{{ if gt (int (.Get 0)) 1000 }}hot{{ else if eq (.Get 0) 20 }}cold{{ end }} at {{ printf "%v °C" (.Get 0) -}}',
  'layouts/shortcodes/aside.html': '<aside>\n      {{ .Inner }}\n</aside>',
  'layouts/shortcodes/later.html': '{{ $_ := .Inner }}',
  'layouts/shortcodes/count.html': '<p>{{ len .Site.RegularPages }} {{ .Inner }}</p>',
  'static/img/pot.png': PIXEL,
  'assets/img/wheel.png': PIXEL,
  'content/about.md': page('title: About'),
  'content/posts/_index.md': page('title: Firings', 'What came out of the kiln.'),
  'content/posts/2022-03-01-first-fire.md': page(
    'title: First fire\ntags: [Wood Ash, C++]\naliases: [/old/fire]',
  ),
  'content/posts/2022-03-01-first-fire.de.md': page('title: Erstes Feuer'),
  'content/posts/titled.md': `+++\ntitle = "What's New? Ünits & More"\ndate = 2022-12-31T23:30:00-05:00\n+++\nText.\n`,
  'content/posts/a.note.md': page('title: Note\ndate: 2022-01-01', 'SECRET note'),
  'content/posts/soon/_index.md': page('title: Soon\ncascade: { draft: true }', ''),
  'content/posts/soon/x.md': page('title: X\ndate: 2022-01-01', 'SECRET cascade'),
  'content/Glaze Notes/_index.md': page('title: Glazes', 'A **longer** text.\n\nIn two parts.'),
  'content/Glaze Notes/Iron Red.md': page('title: Iron red\ndate: 2022-02-01'),
  'content/posts/bundle/cover.png': PIXEL,
  'content/posts/bundle/shelf.png': PIXEL,
  'content/posts/bundle/unused.png': PIXEL,
  'content/posts/bundle/part.md': page('title: Part', 'SECRET resource'),
  'content/posts/bundle/index.md': page(
    'title: Bundle\ndate: 2022-04-01',
    `{{< figure src="shelf.png" caption="The *top* shelf" >}}

![Pot](/img/pot.png) ![Wheel](img/wheel.png)

[First]({{< ref "2022-03-01-first-fire.md#top" >}}) in {{< param glaze >}}: {{< temp 1200 >}}, {{< temp 20 >}}.

{{< box kind="hot" title="a <b>" >}}
Some **bold** text.

- and a list
{{< /box >}}

{{% aside %}}
An *aside*.

Its end.
{{% /aside %}}

{{< later >}}SECRET for later{{< /later >}}

{{< count >}}pots{{< /count >}}

{{< highlight go "hl_lines=2" >}}
func a() {
\treturn "{{</* b */>}}"
}
{{< /highlight >}}

\`\`\`html {linenos=table}
{{</* youtube id */>}} {{ .Title }} -- x
\`\`\`

{{< youtube id="dQw4w9WgXcQ" start="5" >}}`,
  ),
};
