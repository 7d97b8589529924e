import { PIXEL } from '../import.js';

const page = (front, body = 'Text.') => `+++\n${front}\n+++\n${body}\n`;

export const ZOLA = {
  'config.toml':
    'base_url = "https://moss.example.org"\ntitle = "Moss"\ngenerate_feeds = true\ntaxonomies = [{ name = "tags", feed = true }]\n[languages.fr]\ntitle = "Mousse"\n',
  'templates/shortcodes/price.html':
    '<b>{{ amount }} {% if unit %}{{ unit | upper }}{% else %}EUR{% endif %}</b>',
  'templates/shortcodes/tip.html': '<div>{{ body | markdown | safe }}</div>',
  'content/writing/_index.md': page('title = "Writing"\nsort_by = "date"', ''),
  'content/writing/_index.fr.md': page('title = "Écrits"', ''),
  'content/writing/2021-02-03_Über Moos.md': page('title = "Moss"\n[taxonomies]\ntags = ["Wet Stone"]'),
  'content/writing/2021-02-03_Über Moos.fr.md': page('title = "Mousse"\nslug = "La Mousse"'),
  'content/writing/wall/stone.png': PIXEL,
  'content/writing/wall/index.md': page(
    'title = "Wall"\ndate = 2021-03-01',
    '![Stone](stone.png) [Us](@/about.md) {{ price(amount=3, unit="gbp") }}\n\n{% tip() %}\nStay **dry**.\n{% end %}\n\n```rust,linenos\n{{/* price(amount=1) */}}\n```',
  ),
  'content/about.md': page('title = "About"\npath = "who"'),
  'content/later/_index.md': page('draft = true', ''),
  'content/later/a.md': page('title = "A"', 'SECRET section'),
};
