import { PIXEL } from '../import.js';

export const HEXO = {
  'package.json': '{ "hexo": { "version": "7.3.0" } }',
  '_config.yml':
    'title: Lantern\nurl: https://lantern.example.org\npermalink: :category/:year/:i_month/:title/\npost_asset_folder: true\ntag_map: { C++: cpp }\n',
  'source/images/moth.png': PIXEL,
  'source/_posts/Night Walk/lamp.png': PIXEL,
  'source/_drafts/idea.md': 'title: Idea\n---\nSECRET idea\n',
  'source/_posts/locked.md': '---\ntitle: Locked\ndate: 2020-01-01\npassword: SECRET\n---\nSECRET text\n',
  'source/about/index.md': '---\ntitle: About\n---\nUs.\n',
  'source/tags/index.md': '---\ntitle: Tags\ntype: tags\n---\n',
  'source/_posts/other.md': 'title: The other\ndate: 2020-02-03 04:05:06\n---\nText.\n',
  'source/_posts/Night Walk.md': `---
title: Night walk
date: 2020/3/4 23:00:00
categories: [Out Doors, Café]
tags: [C++]
---
One line
and the next.

![Moth](../images/moth.png)

{% asset_img lamp.png A lamp %}

{% post_link other %}

{% codeblock walk.js lang:js %}
if (a) { b("{{ c }}") }

  // end
{% endcodeblock %}

{% blockquote A. Writer, A Book %}
Quoted words.
{% endblockquote %}

{% note warning %}
Take a **lamp**.
{% endnote %}

\`{% note %}\` stays.
`,
};
