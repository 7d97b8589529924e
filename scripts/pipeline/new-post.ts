import { posix } from 'node:path';
import { stringify } from 'yaml';
import type { Collection } from '../config/collections.js';
import type { Config } from '../config/config.js';
import { findLocale } from '../config/locales.js';
import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import { termSlug } from '../site/posts/term-slug.js';
import { today } from '../sources/clock.js';
import { describeSource } from '../sources/find-sources.js';
import type { Source } from '../sources/source.js';

const LANGUAGE_TAG = /^[a-z]{2,3}(?:-\w+)*$/i;

export interface NewPost {
  title: string;
  collection?: string;
  language?: string;
  /** True to give the post a folder of its own, for its pictures. */
  folder?: boolean;
}

/** A file name without its extension. A file named "index" or "readme" would stand for its folder, so those get a suffix. */
export function fileNameForTitle(title: string): string {
  return termSlug(title).replace(/^(?:index|readme)$/, '$&-post');
}

/** Fails if the collection has a post with the slug and the language that this file would get. */
export function refuseTakenName(
  file: string,
  collection: Collection,
  config: Config,
  sources: Iterable<Source>,
): void {
  const planned = describeSource(file, collection, config);
  const existing = [...sources].find(
    (source) =>
      source.collection === collection.name &&
      source.slug.toLowerCase() === planned.slug.toLowerCase() &&
      (source.language ?? config.site.language) === (planned.language ?? config.site.language),
  );
  if (existing) {
    fail(
      { file: existing.file },
      'This post has that name already, and is left as it is.',
      'Choose another title.',
    );
  }
}

/** Without a name, this is the first collection. */
function findCollection({ collections }: Config, requested: string | undefined): Collection {
  const names = collections.map(({ name }) => name);
  const collection = collections.find(({ name }) => name === (requested ?? names[0]));
  if (collection) return collection;
  const unknownName = requested ?? '';
  return fail(
    {},
    `There is no collection ${quote(unknownName)}.`,
    didYouMean(closest(unknownName, names), `The site has: ${names.join(', ')}.`),
  );
}

/** Only a site with a single language may have a post in a language that its config does not name. */
function checkUnlistedLanguage(language: string, { locales }: Config): void {
  if (locales.length <= 1 && LANGUAGE_TAG.test(language)) return;
  const listed = locales.map((locale) => locale.language);
  fail({}, `${quote(language)} is no language of this site.`, `It has: ${listed.join(', ')}.`);
}

/** Fills in the collection's `path` pattern. The result has no language suffix and no extension. */
function fillPathPattern(collection: Collection, { title, folder }: NewPost, date: string): string {
  const [year = '', month = '', day = ''] = date.split('-');
  const values = { year, month, day, slug: fileNameForTitle(title) };
  const stem = collection.path
    .replace(/\.md$/, '')
    .replace(/:(year|month|day|slug)/g, (_, name: keyof typeof values) => values[name]);
  return folder && !stem.endsWith('/index') ? `${stem}/index` : stem;
}

/** Returns the path of a new draft and the text that it starts with. */
export function planNewPost(
  post: NewPost,
  config: Config,
  sources: Iterable<Source>,
): { file: string; text: string } {
  const collection = findCollection(config, post.collection);
  const title = post.title.trim();
  if (title === '') fail({}, 'The title is empty.', 'Give one in quotes.');
  const locale = findLocale(config.locales, post.language);
  const unlistedLanguage = locale ? undefined : post.language;
  if (unlistedLanguage) checkUnlistedLanguage(unlistedLanguage, config);

  const date = today(config.site.timeZone);
  const suffix = locale && locale !== config.locales[0] ? `.${locale.language}` : '';
  const file = posix.join(collection.dir, `${fillPathPattern(collection, post, date)}${suffix}.md`);
  refuseTakenName(file, collection, config, sources);

  const keysToFillIn = collection.required.filter((key) => !(key in collection.defaults));
  const frontMatter: Record<string, unknown> = Object.fromEntries(keysToFillIn.map((key) => [key, '']));
  frontMatter.title = title;
  if (collection.listed) frontMatter.date = date;
  if (unlistedLanguage) frontMatter.language = unlistedLanguage;
  if (config.requirePublished) frontMatter.published = false;
  else frontMatter.draft = true;
  return { file, text: `---\n${stringify(frontMatter, { lineWidth: 0 })}---\n\n` };
}
