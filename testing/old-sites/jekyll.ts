import { PIXEL } from '../import.js';
import { post } from '../site.js';

const page = (front, body = 'Text.') => `---\n${front}\n---\n${body}\n`;

export const JEKYLL = {
  '_config.yml': `title: Tide tables
url: https://tides.example.org
baseurl: /notes
timezone: America/New_York
permalink: pretty
plugins: [jekyll-feed]
exclude: [plans]
jekyll-archives: { enabled: [tags], permalinks: { tag: '/tag/:name/' } }
collections:
  guides: { output: true }
  people: { output: false }
defaults:
  - { scope: { path: '' }, values: { layout: post } }
  - { scope: { path: _posts/held }, values: { published: false } }
`,
  '_data/ports.yml': '- name: Leith\n- name: Oban\n',
  '_data/navigation.yml': 'main:\n  - { title: About, url: /about/ }\n',
  '_includes/photo.html': `<figure>

    <img src="{{ include.src | relative_url }}" alt="{{ include.alt }}">

    {% if include.caption %}<figcaption>{{ include.caption | markdownify }}</figcaption>{% endif %}
</figure>
`,
  'assets/boat one.png': PIXEL,
  'assets/boat.png': PIXEL,
  'plans/next.md': page('title: Plans', 'SECRET plans'),
  '_people/ann.md': page('title: Ann', 'SECRET record'),
  '_drafts/idea.md': page('title: Idea', 'SECRET idea'),
  '_posts/held/2020-01-01-held.md': page('title: Held', 'SECRET held'),
  '_posts/undated.md': page('title: Undated', 'SECRET undated'),
  '_guides/knots/Bowline.md': page('title: Bowline'),
  'about.md': page('title: About', 'We watch the sea.'),
  'index.html': page(
    'layout: default',
    '<ul>{% for post in site.posts %}<li>{{ post.title }}</li>{% endfor %}</ul>',
  ),
  'Sea/_posts/2021-03-04-Low_Water.md': page('title: Low water\ncategories: [North Coast]\ntags: mud sand'),
  '_posts/2021-05-01-late.md': page(
    'title: Late\ndate: 2021-05-02 01:30:00\nslug: At Night\ncategory: Two Words',
  ),
  '_posts/2021-06-01-old.html': page(
    'title: Old\nauthor: { display_name: Ann, email: SECRET@example.org }\ncomments:\n  - { author: Bob, content: SECRET remark }',
    '<p>An <em>old</em> post about $5 * 3.</p>\n\n    <p><img src="{{ site.baseurl }}/assets/boat.png" alt="Boat"></p>\n<pre><code>a\n\n  b &lt; c</code></pre>',
  ),
  '_posts/2021-07-01-liquid.md': post(
    `{% comment %}SECRET remark{% endcomment %}
See [low water]({{ site.baseurl }}{% post_url Sea/2021-03-04-Low_Water %}) and [us]({% link about.md %}).

{% for port in site.data.ports %}
- {{ port.name | upcase }}
{% endfor %}

{% include photo.html src="/assets/boat.png" alt=page.title caption="A *boat*" %}

{% if site.secret %}SECRET branch{% endif %}

{% highlight html linenos %}
{% raw %}<p>{{ user.name }}</p>

  {% if a %}\t<b>{% endif %}{% endraw %}
{% endhighlight %}

1. First

   {% highlight sh %}
   echo "a"
     && b
   {% endhighlight %}
2. Second

Write {% raw %}{% comment %}this{% endcomment %}{% endraw %} at 50%% or 60%%.`,
    'title: Liquid\ndate: 2021-07-01',
  ),
  '_posts/2021-08-01-kramdown.md': post(
    `* Contents
{:toc}

## One
{: #first}

![Boat](/notes/assets/boat one.png){: width="40" .align-left}
[Out](https://example.net){:target="_blank"} --- and \`{: .kept}\`.

Mind the gap.
{: .notice--warning}

| a | b |
| c | \`x|y\` | e |

<div markdown="1">
Some **bold** text
</div>
After *it*.

Term
: Its meaning

The sum $$a_1 + b_1$$ of TLA.

*[TLA]: Three letters`,
    'title: Kramdown\ndate: 2021-08-01',
  ),
};
