import { hasHostOrScheme } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { isRecord } from '../config/is-record.js';
import { LIMITS } from '../problems/limits.js';
import { fail, type Problem, quote, warning } from '../problems/problem.js';
import { keyGroup, KEY_NAMES } from './key-names.js';
import { asFlag, asList, asText, type Field, KeyReader } from './key-reader.js';
import { type PictureField, readPicture } from './picture-field.js';
import { type Publication, readPublication } from './publication.js';
import { splitAtCodeSpans } from './code-spans.js';
import type { ParsedValues } from './parsed-values.js';

/** A post's front matter, with each key under one name whichever of its names the author used. */
export interface Fields extends Publication {
  title?: string;
  /** If the title has code in it, these are its pieces. Every second one is code. */
  titlePieces?: string[];
  description?: string;
  date?: Field<string>;
  lastModified?: Field<string>;
  /** The terms by the name of their taxonomy. It always has `tags`, `categories` and `authors`. */
  terms: Record<string, string[]>;
  /** What the post itself says of its authors, by name. */
  bios: Record<string, string>;
  language?: string;
  image?: PictureField;
  /** The post's name within its collection. */
  slug?: Field<string>;
  /** The post's whole URL. */
  path?: Field<string>;
  aliases: Field<string>[];
  canonical?: string;
  hidden: boolean;
  sticky: boolean;
  engine?: 'commonmark' | 'showdown';
  math?: boolean;
  codeMath?: boolean;
  highlights?: boolean;
  breaks?: boolean;
  translationKey?: string;
  /** The post's id in feeds, if that is not its URL. */
  feedId?: string;
  /** If true, the post may have the URL of a list, and that list is not made. */
  replacesList?: boolean;
  /** The last day of an event. */
  endDate?: Field<string>;
  /** The keys that Postfold did not consume. They are passed on to `meta`. */
  customKeys: Record<string, unknown>;
}

const LANGUAGE_CODE = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?$/i;

const isListOrMap = ({ value }: Field<unknown>): boolean => typeof value === 'object' && value !== null;

function readTitle(keys: KeyReader): Pick<Fields, 'title' | 'titlePieces'> {
  const title = keys.takeText('title')?.value.replace(/[ \t\n]+/g, ' ');
  if (title === undefined) {
    for (const field of keys.takeAll('title').filter(isListOrMap))
      keys.reportInvalid(field, 'one text, in quotes');
    return { title: undefined, titlePieces: undefined };
  }
  const pieces = splitAtCodeSpans(title);
  return { title: pieces.join(''), titlePieces: pieces.length > 1 ? pieces : undefined };
}

/** A list or a map is passed on as JSON, so that it is later reported as a date that can't be read. */
function readDateField(keys: KeyReader, ...names: string[]): Field<string> | undefined {
  const text = keys.takeText(...names);
  if (text) return text;
  const malformed = keys.peek(...names).find(isListOrMap);
  return malformed && keys.take({ ...malformed, value: JSON.stringify(malformed.value) });
}

/** Of terms that differ only in letter case, the first spelling is kept. */
function distinctTerms(terms: string[]): string[] {
  const spellings = new Map<string, string>();
  for (const term of terms) {
    const spelling = term.normalize('NFC');
    const key = spelling.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, spelling);
  }
  return [...spellings.values()];
}

function readTerms(keys: KeyReader, config: Config): Fields['terms'] {
  // Zola keeps all terms in one table.
  const taxonomyTable = keys.peek('taxonomies')[0]?.value;
  const readTaxonomy = (name: string, ...otherNames: string[]): string[] => {
    const fields = keys.takeAll(name, ...otherNames);
    const values = fields.map(({ value }) => value);
    if (isRecord(taxonomyTable)) values.push(taxonomyTable[name]);
    const terms = values.flatMap((value) => asList(isRecord(value) ? [value] : value));
    if (terms.length > LIMITS.terms) {
      const place = keys.placeOf(fields[0] ?? { key: name, value: '', line: 1 });
      fail(place, `The post has more than ${LIMITS.terms} ${name}.`, 'Keep those that matter.');
    }
    return distinctTerms(terms);
  };
  const terms: Fields['terms'] = {
    tags: readTaxonomy(...KEY_NAMES.tags),
    categories: readTaxonomy(...KEY_NAMES.categories),
    authors: readTaxonomy(...KEY_NAMES.authors),
  };
  for (const { name } of config.taxonomies) {
    if (name !== 'archive') terms[name] ??= readTaxonomy(name);
  }
  return terms;
}

function readBios(keys: KeyReader, authors: string[]): Fields['bios'] {
  const authorRecords = keys
    .peek('authors', 'author')
    .flatMap(({ value }) => value)
    .filter(isRecord);
  const bios = [
    ...authorRecords.map(({ name, bio }) => [asText(name), asText(bio)]),
    ...['bio', 'bio2', 'bio3'].map((key, index) => [authors[index], asText(keys.peek(key)[0]?.value)]),
  ];
  return Object.fromEntries(bios.filter(([name, bio]) => name && bio)) as Fields['bios'];
}

function readAddress(keys: KeyReader): Pick<Fields, 'slug' | 'path' | 'aliases'> {
  const addresses = keys.peek(...KEY_NAMES.address).flatMap((field) => {
    const value = asText(field.value);
    if (value === undefined || value === 'false') return [];
    const isExternal = hasHostOrScheme(value) && value.includes('//');
    return isExternal ? [] : [{ ...field, value }];
  });
  // A permalink with no slash names the post within its collection, as a slug does.
  const isSlug = ({ key, value }: Field<string>): boolean => /^permalink$/i.test(key) && !value.includes('/');
  const aliases = keys
    .takeAll(...KEY_NAMES.aliases)
    .flatMap((field) => asList(field.value).map((value) => ({ ...field, value })));
  return {
    path: keys.take(addresses.find((field) => !isSlug(field))),
    slug: keys.take(addresses.find(isSlug)) ?? keys.takeText('slug'),
    aliases,
  };
}

function readLanguage(keys: KeyReader): string | undefined {
  for (const field of keys.takeAll(...KEY_NAMES.language)) {
    const code = asText(field.value)?.replace('_', '-');
    if (code === undefined) continue;
    if (LANGUAGE_CODE.test(code)) return Intl.getCanonicalLocales(code)[0];
    keys.problems.push(
      warning(
        keys.placeOf(field),
        `${quote(code)} is not a language code, so the site's language is used.`,
        'Write it like "de" or "pt-BR".',
      ),
    );
  }
  return undefined;
}

function readEngine(keys: KeyReader): Fields['engine'] {
  const field = keys.takeText('markdown');
  const engine = field?.value.toLowerCase();
  if (engine === 'commonmark' || engine === 'showdown') return engine;
  if (field)
    keys.problems.push(
      warning(
        keys.placeOf(field),
        `There is no engine ${quote(field.value)}, so the site's is used.`,
        'Make it "commonmark" or "showdown".',
      ),
    );
  return undefined;
}

function readCanonical(keys: KeyReader): string | undefined {
  const field = keys.takeText(...KEY_NAMES.canonical);
  if (!field || /^(?:https?:\/\/|\/)\S*$/.test(field.value)) return field?.value;
  keys.problems.push(
    warning(
      keys.placeOf(field),
      `${quote(field.value)} is not an address, so it is ignored.`,
      'Write it like "https://example.com/post".',
    ),
  );
  return undefined;
}

export function readFields(front: ParsedValues, file: string, config: Config, problems: Problem[]): Fields {
  const keys = new KeyReader(front, file, problems);
  const publication = readPublication(keys, config.requirePublished);
  const terms = readTerms(keys, config);
  const description = keys.takeText(...KEY_NAMES.description)?.value;
  return {
    ...publication,
    ...readAddress(keys),
    ...readTitle(keys),
    description: description && splitAtCodeSpans(description).join(''),
    date:
      readDateField(keys, ...KEY_NAMES.date) ??
      publication.publishDate ??
      keys.takeText('created') ??
      publication.notBefore.find(({ key }) => keyGroup(key) === 'publishDate'),
    lastModified: readDateField(keys, ...KEY_NAMES.lastModified),
    terms,
    bios: readBios(keys, terms.authors ?? []),
    language: readLanguage(keys),
    image: readPicture(keys),
    canonical: readCanonical(keys),
    hidden: keys.takeLenientFlag(...KEY_NAMES.hidden),
    sticky: keys.takeLenientFlag(...KEY_NAMES.sticky),
    engine: readEngine(keys),
    math: asFlag(keys.peek('math')[0]?.value),
    codeMath: asFlag(keys.peek('codeMath')[0]?.value),
    highlights: asFlag(keys.peek('highlights')[0]?.value),
    breaks: asFlag(keys.peek('breaks')[0]?.value),
    feedId: asText(keys.peek('feedId')[0]?.value),
    replacesList: asFlag(keys.peek('replacesList')[0]?.value),
    translationKey: asText(keys.peek('translationKey')[0]?.value),
    endDate: keys.peek('endDate').map((field) => ({ ...field, value: asText(field.value) ?? '' }))[0],
    customKeys: keys.remainingValues(),
  };
}
