import { PIXEL } from '../import.js';

export const ELEVENTY = {
  'eleventy.config.cjs': `module.exports = function (config) {
  config.addPassthroughCopy({ 'src/img': 'pictures' });
  config.addShortcode('image', (src, alt) => '<img src="' + src + '" alt="' + alt + '">');
  return { dir: { input: 'src' } };
};`,
  '.eleventyignore': 'src/notes\n',
  'src/_data/site.json': '{ "title": "Hedge", "url": "https://hedge.example.org" }',
  'src/_includes/post.njk': '<main id=single>{{ content | safe }}</main>',
  'src/img/wren.png': PIXEL,
  'src/notes/a.md': 'SECRET note',
  'src/about.md': '---\ntitle: About\nlayout: post.njk\n---\nAbout {{ site.title }}.\n',
  'src/posts/posts.json': `{ "layout": "post.njk", "tags": "posts", "permalink": "/{{ page.date | date: '%Y' }}/{{ title | slugify }}/" }`,
  'src/posts/2020-05-06-wren.md':
    '---\ntitle: "Wrens & Robins: what\'s near"\ntags: [birds]\n---\n{% image "/pictures/wren.png", "A wren" %}\n',
  'src/posts/own.md':
    '---\ntitle: Own\ndate: 2020-06-01\npermalink: "/x/{{ page.fileSlug }}.html"\n---\nText.\n',
  'src/posts/off.md': '---\ntitle: Off\npermalink: false\n---\nSECRET text\n',
};
