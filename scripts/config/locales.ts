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

/** One language of the site, with the settings that hold in it. */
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

const SHIPPED: Record<string, Strings | undefined> = { de, en, es, fr, nl };
const RIGHT_TO_LEFT = /^(?:ar|arc|ckb|dv|fa|he|ks|ps|sd|ug|ur|yi)(?:-(?!latn)|$)|-(?:arab|hebr)\b/i;

export function directionOf(language: string): Locale['direction'] {
  return RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr';
}

export function findLocale(locales: Locale[], code: string | undefined): Locale | undefined {
  return locales.find(({ language }) => language.toLowerCase() === code?.toLowerCase());
}

/** The title of a collection or taxonomy that the config gives none. */
export function defaultTitleOf(name: string, locale: Locale): string {
  return Object.hasOwn(locale.strings, name)
    ? translate(locale, name)
    : name.charAt(0).toUpperCase() + name.slice(1);
}

/** Objects are merged; lists and all else are replaced. */
function mergeDeeply<T>(base: T, override: unknown): T {
  if (!isRecord(base) || !isRecord(override)) return (override ?? base) as T;
  const keys = new Set([...Object.keys(base), ...Object.keys(override)]);
  return Object.fromEntries([...keys].map((key) => [key, mergeDeeply(base[key], override[key])])) as T;
}

function ownName(language: string): string {
  const name = new Intl.DisplayNames([language], { type: 'language' }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}

function refuseUnknown(
  source: ConfigSource,
  path: string[],
  names: string[],
  known: string[],
  what: string,
): void {
  const stranger = names.find((name) => !known.includes(name));
  if (stranger === undefined) return;
  fail(
    placeOfKey(source, [...path, stranger]),
    `"${stranger}" in "${path.join('.')}" is no ${what}.`,
    didYouMean(closest(stranger, known), 'Remove it.'),
  );
}

export function resolveLocales(config: ValidConfig, source: ConfigSource): [Locale, ...Locale[]] {
  const main = config.site.language;
  const codes = [...new Set([main, ...Object.keys(config.languages)])];
  const shipped = (language: string): Strings | undefined =>
    SHIPPED[language.toLowerCase().split('-')[0] ?? ''];
  const resolve = (language: string): Locale => {
    const options = config.languages[language];
    refuseUnknown(
      source,
      ['languages', language, 'fallback'],
      options?.fallback ?? [],
      codes,
      'language of this site',
    );
    const site = mergeDeeply({ ...config.site, title: config.site.title ?? 'Blog' }, options?.site);
    const ofMain = { ...en, ...shipped(main), ...config.site.strings };
    return {
      language,
      label: options?.label ?? (codes.length > 1 ? ownName(language) : language),
      direction: options?.direction ?? directionOf(language),
      home: language === main ? '/' : `/${language}`,
      fallback: options?.fallback ?? [],
      site,
      collections: options?.collections ?? {},
      strings: {
        ...ofMain,
        ...(language !== main && shipped(language)),
        ...options?.site.strings,
      },
    };
  };
  return [resolve(main), ...codes.slice(1).map(resolve)];
}
