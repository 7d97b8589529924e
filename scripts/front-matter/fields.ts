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

/** A post's front matter under one set of names. */
export interface Fields extends Publication {
  title?: string;
  /** Where the title has code in it: its pieces, every second one of which is code. */
  titlePieces?: string[];
  description?: string;
  date?: Field<string>;
  lastModified?: Field<string>;
  /** Terms by the name of their taxonomy; always `tags`, `categories` and `authors`. */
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
  /** Its id in feeds, where that is not its address. */
  feedId?: string;
  /** It may have the URL of a list, which is then not made. */
  replacesList?: boolean;
  /** The last day of an event. */
  endDate?: Field<string>;
  customKeys: Record<string, unknown>;
}

function readTitle(keys: KeyReader): Pick<Fields, 'title' | 'titlePieces'> {
  const title = keys.takeText('title')?.value.replace(/[ \t\n]+/g, ' ');
  for (const field of title === undefined ? keys.takeAll('title') : []) {
    if (typeof field.value === 'object' && field.value !== null)
      keys.reportInvalid(field, 'one text, in quotes');
  }
  const pieces = title === undefined ? undefined : splitAtCodeSpans(title);
  return { title: pieces?.join(''), titlePieces: pieces && pieces.length > 1 ? pieces : undefined };
}

function readDateField(keys: KeyReader, ...names: string[]): Field<string> | undefined {
  const odd = keys.peek(...names).find(({ value }) => typeof value === 'object' && value !== null);
  return keys.takeText(...names) ?? keys.take(odd && { ...odd, value: JSON.stringify(odd.value) });
}

function readTerms(keys: KeyReader, config: Config): Fields['terms'] {
  const zola = keys.peek('taxonomies')[0]?.value;
  const read = (name: string, ...others: string[]): string[] => {
    const values = [
      ...keys.takeAll(name, ...others).map(({ value }) => value),
      isRecord(zola) ? zola[name] : undefined,
    ];
    const terms = values.flatMap((value) => asList(isRecord(value) ? [value] : value));
    if (terms.length > LIMITS.terms)
      fail(
        keys.placeOf(keys.peek(name, ...others)[0] ?? { key: name, value: '', line: 1 }),
        `The post has more than ${LIMITS.terms} ${name}.`,
        'Keep those that matter.',
      );
    const distinct = new Map(
      terms.reverse().map((term) => [term.normalize('NFC').toLowerCase(), term.normalize('NFC')]),
    );
    return [
      ...new Set(terms.reverse().map((term) => distinct.get(term.normalize('NFC').toLowerCase()) ?? term)),
    ];
  };
  const terms: Fields['terms'] = {
    tags: read(...KEY_NAMES.tags),
    categories: read(...KEY_NAMES.categories),
    authors: read(...KEY_NAMES.authors),
  };
  for (const { name } of config.taxonomies) if (name !== 'archive') terms[name] ??= read(name);
  return terms;
}

function readBios(keys: KeyReader, authors: string[]): Fields['bios'] {
  const described = keys
    .peek('authors', 'author')
    .flatMap(({ value }) => value)
    .filter(isRecord);
  const bios = [
    ...described.map(({ name, bio }) => [asText(name), asText(bio)]),
    ...['bio', 'bio2', 'bio3'].map((key, index) => [authors[index], asText(keys.peek(key)[0]?.value)]),
  ];
  return Object.fromEntries(bios.filter(([name, bio]) => name && bio)) as Fields['bios'];
}

function readAddress(keys: KeyReader): Pick<Fields, 'slug' | 'path' | 'aliases'> {
  const given = keys.peek(...KEY_NAMES.address).flatMap((field) => {
    const value = asText(field.value);
    return value === undefined || value === 'false' || (hasHostOrScheme(value) && value.includes('//'))
      ? []
      : [{ ...field, value }];
  });
  const isBare = ({ key, value }: Field<string>): boolean => /^permalink$/i.test(key) && !value.includes('/');
  const aliases = keys
    .takeAll(...KEY_NAMES.aliases)
    .flatMap((field) => asList(field.value).map((value) => ({ ...field, value })));
  return {
    path: keys.take(given.find((field) => !isBare(field))),
    slug: keys.take(given.find(isBare)) ?? keys.takeText('slug'),
    aliases,
  };
}

function readLanguage(keys: KeyReader): string | undefined {
  for (const field of keys.takeAll(...KEY_NAMES.language)) {
    const code = asText(field.value)?.replace('_', '-');
    if (code === undefined) continue;
    if (/^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?$/i.test(code))
      return Intl.getCanonicalLocales(code)[0];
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
