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

/** An old site's files, imported and then built as far as the JSON. */
export async function imported(files, { path = '', site = new TestSite(), ...options } = {}) {
  const source = new TestSite(files);
  const report = await importSite(join(source.root, path), { root: site.root, ...options });
  await site.make();
  const html = (url) => site.entry(url === '/' ? '' : url).html;
  const all = (url, tag) => {
    const found = [];
    eachElement(parseHtml(html(url)), (node) => void (node.tag === tag && found.push(node)));
    return found;
  };
  return {
    source,
    site,
    report,
    html,
    text: (url) =>
      plainText(parseHtml(html(url)))
        .replace(/\s+/g, ' ')
        .trim(),
    code: (url) => all(url, 'pre').map((pre) => textContent(pre).replace(/\n$/, '')),
    pictures: (url) =>
      all(url, 'img').map(({ attributes }) =>
        attributes.src.replace(/^(.*\/media\/)([^/.-]+)[^/]*$/, '$1$2'),
      ),
    links: (url) => all(url, 'a').map(({ attributes }) => attributes.href),
    meta: (url) => site.entry(url).meta,
    file: (name) => readFileSync(join(site.root, name), 'utf8'),
    config: () => JSON.parse(readFileSync(join(site.root, 'postfold.config.json'), 'utf8')),
    urls: () => report.files.flatMap(({ fate, url }) => (fate === 'published' ? url : [])).sort(),
    notes: () => report.unconverted.map(({ file, line, name }) => `${file}:${line} ${name}`),
    ids: (feed) =>
      [...site.text(feed).matchAll(/<(?:item|entry)>[^]*?<(?:guid|id)[^>]*>([^<]*)/g)].map(([, id]) => id),
    /** All that a build has made, and all that it would copy. */
    everything: () =>
      [
        ...site.files().map((name) => name + site.text(name)),
        ...report.files.flatMap(({ fate, target }) =>
          fate === 'copied' ? target + readFileSync(join(site.root, target), 'utf8') : [],
        ),
      ].join('\n'),
  };
}
