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

export interface NewPost {
  title: string;
  collection?: string;
  language?: string;
  /** It gets a folder, for its pictures. */
  folder?: boolean;
}

/** The part of a file's name for a title. "index" and "readme" would stand for the folder. */
export const fileNameForTitle = (title: string): string =>
  termSlug(title).replace(/^(?:index|readme)$/, '$&-post');

/** Fails if a post has the name that this file would give, in its language. */
export function refuseTakenName(
  file: string,
  collection: Collection,
  config: Config,
  sources: Iterable<Source>,
): void {
  const planned = describeSource(file, collection, config);
  const rival = [...sources].find(
    (source) =>
      source.collection === collection.name &&
      source.slug.toLowerCase() === planned.slug.toLowerCase() &&
      (source.language ?? config.site.language) === (planned.language ?? config.site.language),
  );
  if (rival)
    fail(
      { file: rival.file },
      'This post has that name already, and is left as it is.',
      'Choose another title.',
    );
}

/** Where a new draft goes, and what it starts with. */
export function planNewPost(
  { title, ...options }: NewPost,
  config: Config,
  sources: Iterable<Source>,
): { file: string; text: string } {
  const { collections, locales } = config;
  const names = collections.map(({ name }) => name);
  const collection = collections.find(({ name }) => name === (options.collection ?? names[0]));
  if (!collection)
    return fail(
      {},
      `There is no collection ${quote(options.collection ?? '')}.`,
      didYouMean(closest(options.collection ?? '', names), `The site has: ${names.join(', ')}.`),
    );
  if (title.trim() === '') fail({}, 'The title is empty.', 'Give one in quotes.');
  const locale = findLocale(locales, options.language);
  if (
    options.language &&
    !locale &&
    (locales.length > 1 || !/^[a-z]{2,3}(?:-\w+)*$/i.test(options.language))
  ) {
    fail(
      {},
      `${quote(options.language)} is no language of this site.`,
      `It has: ${locales.map(({ language }) => language).join(', ')}.`,
    );
  }

  const date = today(config.site.timeZone);
  const [year = '', month = '', day = ''] = date.split('-');
  const parts = { year, month, day, slug: fileNameForTitle(title) };
  const stem = collection.path
    .replace(/\.md$/, '')
    .replace(/:(year|month|day|slug)/g, (_, part: keyof typeof parts) => parts[part]);
  const suffix = locale && locale !== locales[0] ? `.${locale.language}` : '';
  const file = posix.join(
    collection.dir,
    `${stem}${options.folder && !stem.endsWith('/index') ? '/index' : ''}${suffix}.md`,
  );
  refuseTakenName(file, collection, config, sources);

  const front = {
    ...Object.fromEntries(
      collection.required.filter((key) => !(key in collection.defaults)).map((key) => [key, '']),
    ),
    title: title.trim(),
    ...(collection.listed && { date }),
    ...(options.language && !locale && { language: options.language }),
    ...(config.requirePublished ? { published: false } : { draft: true }),
  };
  return { file, text: `---\n${stringify(front, { lineWidth: 0 })}---\n\n` };
}
