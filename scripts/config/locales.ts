import { type Strings, translate } from '../../src/model/strings.js';
import { fail } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import { isRecord } from './is-record.js';
import type { ValidConfig } from './schema/root.js';
import { de } from './strings/de.js';
import { en } from './strings/en.js';
import { es } from './strings/es.js';
import { fr } from './strings/fr.js';
import { nl } from './strings/nl.js';
import { type ConfigSource, placeOfKey } from './validate.js';

/** One language of the site, with the settings that apply to it. */
export interface Locale {
  language: string;
  label: string;
  direction: 'ltr' | 'rtl';
  /** The URL of its home page. */
  home: string;
  /** Languages whose posts fill its lists where it has no translation. */
  fallback: string[];
  site: ValidConfig['site'] & { title: string };
  collections: Record<string, { title?: string; description?: string } | undefined>;
  strings: Strings;
}

const BUILT_IN_STRINGS: Record<string, Strings | undefined> = { de, en, es, fr, nl };
const RTL_LANGUAGE = /^(?:ar|arc|ckb|dv|fa|he|ks|ps|sd|ug|ur|yi)/;
const UNLESS_IN_LATIN_SCRIPT = /(?:-(?!latn)|$)/;
const RTL_SCRIPT = /-(?:arab|hebr)\b/;
const RIGHT_TO_LEFT = new RegExp(
  `${RTL_LANGUAGE.source}${UNLESS_IN_LATIN_SCRIPT.source}|${RTL_SCRIPT.source}`,
  'i',
);

export function directionOf(language: string): Locale['direction'] {
  return RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr';
}

export function findLocale(locales: Locale[], code: string | undefined): Locale | undefined {
  return locales.find(({ language }) => language.toLowerCase() === code?.toLowerCase());
}

/** The title of a collection or taxonomy that has none in the config. */
export function defaultTitleOf(name: string, locale: Locale): string {
  return Object.hasOwn(locale.strings, name)
    ? translate(locale, name)
    : name.charAt(0).toUpperCase() + name.slice(1);
}

/** Merges objects key by key. Lists and all other values are replaced. */
function mergeDeeply<T>(base: T, override: unknown): T {
  if (!isRecord(base) || !isRecord(override)) return (override ?? base) as T;
  const keys = new Set([...Object.keys(base), ...Object.keys(override)]);
  return Object.fromEntries([...keys].map((key) => [key, mergeDeeply(base[key], override[key])])) as T;
}

function nativeNameOf(language: string): string {
  const name = new Intl.DisplayNames([language], { type: 'language' }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}

function refuseUnknown(
  source: ConfigSource,
  path: string[],
  names: string[],
  known: string[],
  description: string,
): void {
  const unknownName = names.find((name) => !known.includes(name));
  if (unknownName === undefined) return;
  fail(
    placeOfKey(source, [...path, unknownName]),
    `"${unknownName}" in "${path.join('.')}" is no ${description}.`,
    didYouMean(closest(unknownName, known), 'Remove it.'),
  );
}

function builtInStringsOf(language: string): Strings | undefined {
  return BUILT_IN_STRINGS[language.toLowerCase().split('-')[0] ?? ''];
}

/** Returns each language of the site, with the default language first. */
export function resolveLocales(config: ValidConfig, source: ConfigSource): [Locale, ...Locale[]] {
  const defaultLanguage = config.site.language;
  const codes = [...new Set([defaultLanguage, ...Object.keys(config.languages)])];
  const defaultSite = { ...config.site, title: config.site.title ?? 'Blog' };
  const defaultStrings = { ...en, ...builtInStringsOf(defaultLanguage), ...config.site.strings };

  const resolveLocale = (language: string): Locale => {
    const options = config.languages[language];
    const isDefault = language === defaultLanguage;
    const fallback = options?.fallback ?? [];
    refuseUnknown(source, ['languages', language, 'fallback'], fallback, codes, 'language of this site');
    return {
      language,
      label: options?.label ?? (codes.length > 1 ? nativeNameOf(language) : language),
      direction: options?.direction ?? directionOf(language),
      home: isDefault ? '/' : `/${language}`,
      fallback,
      site: mergeDeeply(defaultSite, options?.site),
      collections: options?.collections ?? {},
      strings: {
        ...defaultStrings,
        ...(!isDefault && builtInStringsOf(language)),
        ...options?.site.strings,
      },
    };
  };
  return [resolveLocale(defaultLanguage), ...codes.slice(1).map(resolveLocale)];
}
