import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSite } from '../scripts/import/import-site.js';
import { plainText } from '../scripts/markdown/html/plain-text.js';
import { parseHtml } from '../scripts/markdown/html/parse.js';
import { eachElement, textContent } from '../scripts/markdown/html/tree.js';
import { TestSite } from './site.js';

/** A PNG of one pixel. */
export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

function findElements(html, tag) {
  const elements = [];
  eachElement(parseHtml(html), (element) => {
    if (element.tag === tag) elements.push(element);
  });
  return elements;
}

/** Shortens the address of a processed picture to `/media/NAME`, without its hash and its extension. */
function withoutHash(src) {
  return src.replace(/^(.*\/media\/)([^/.-]+)[^/]*$/, '$1$2');
}

/** Imports an old site's files and builds the result as far as the JSON. It gives readers for what was made. */
export async function imported(files, { path = '', site = new TestSite(), ...options } = {}) {
  const source = new TestSite(files);
  const report = await importSite(join(source.root, path), { root: site.root, ...options });
  await site.make();
  const html = (url) => site.entry(url === '/' ? '' : url).html;
  const file = (name) => readFileSync(join(site.root, name), 'utf8');
  const filesWithFate = (fate) => report.files.filter((entry) => entry.fate === fate);
  return {
    source,
    site,
    report,
    html,
    text: (url) =>
      plainText(parseHtml(html(url)))
        .replace(/\s+/g, ' ')
        .trim(),
    code: (url) => findElements(html(url), 'pre').map((pre) => textContent(pre).replace(/\n$/, '')),
    pictures: (url) => findElements(html(url), 'img').map(({ attributes }) => withoutHash(attributes.src)),
    links: (url) => findElements(html(url), 'a').map(({ attributes }) => attributes.href),
    meta: (url) => site.entry(url).meta,
    file,
    config: () => JSON.parse(file('postfold.config.json')),
    urls: () =>
      filesWithFate('published')
        .map(({ url }) => url)
        .sort(),
    /** Lists the constructs that were not converted, with their places. */
    notes: () => report.unconverted.map((use) => `${use.file}:${use.line} ${use.name}`),
    /** Lists the ids of a feed's entries. */
    ids: (feed) =>
      [...site.text(feed).matchAll(/<(?:item|entry)>[^]*?<(?:guid|id)[^>]*>([^<]*)/g)].map(([, id]) => id),
    /** Joins the name and the text of every file that a build has made or would copy. */
    everything: () => {
      const built = site.files().map((name) => name + site.text(name));
      const copied = filesWithFate('copied').map(({ target }) => target + file(target));
      return [...built, ...copied].join('\n');
    },
  };
}
