import { isRecord } from '../config/is-record.js';
import { error } from '../problems/problem.js';
import { looksLikeDate } from './dates.js';
import { KEY_NAMES } from './key-names.js';
import { asFlag, asText, type Field, type KeyReader } from './key-reader.js';
import { readProtection } from './protection.js';

export interface Publication {
  draft: boolean;
  /** A date such as `published: 2024-01-15`. The post is held back until then. */
  publishDate?: Field<string>;
  /** Every publishing date that the post has, under any name. If one is in the future, the post is held back. */
  notBefore: Field<string>[];
  /** The post's expiry dates. It leaves the site once one of them has passed. */
  notAfter: Field<string>[];
  /** A key such as `password`, if nothing else makes the post a draft. The author may not expect that effect. */
  protectedBy?: { key: string; line: number };
}

function peekTexts(keys: KeyReader, names: readonly string[]): Field<string>[] {
  return keys.peek(...names).flatMap((field) => {
    const value = asText(field.value);
    return value === undefined ? [] : [{ ...field, value }];
  });
}

/** Hugo writes the year 1 for no date, and WordPress the year 0. */
const NEVER = /^(?:false|no|never|none|null|0|000[01]-.*)$/i;

const MISSPELT_KEYS = [
  'drafts',
  'darft',
  'drafted',
  'draf',
  'publised',
  'pubished',
  'publshed',
  'publishd',
  'puplished',
];

/** Recognizes Hugo's and Zola's ways to give a file no page, and a TOML `draft` that slipped below a table's heading. */
function isUnrendered(keys: KeyReader): boolean {
  const inTables = (key: string, ...tables: string[]): unknown[] =>
    keys.peek(...tables).map(({ value }) => (isRecord(value) ? value[key] : undefined));
  const atTopLevel = (key: string): unknown[] => keys.peek(key).map(({ value }) => value);
  const hidingFlags = [...atTopLevel('headless'), ...inTables('draft', 'taxonomies', 'extra', 'params')];
  const renderValues = [...atTopLevel('render'), ...inTables('render', 'build')];
  return (
    hidingFlags.some(asFlag) || renderValues.some((value) => value === 'never' || asFlag(value) === false)
  );
}

function hasDraftStatus(keys: KeyReader): boolean {
  const statuses = keys.peek('status', 'post_status');
  return statuses.some(({ value }) => /^(?:draft|private|unpublished)$/i.test(asText(value) ?? ''));
}

function hasNoPermalink(keys: KeyReader): boolean {
  return keys.peek('permalink').some(({ value }) => asText(value) === 'false');
}

function reportMisspeltKeys(keys: KeyReader): void {
  for (const field of keys.peek(...MISSPELT_KEYS)) {
    if (asFlag(field.value) === undefined) continue;
    const meant = /^d/i.test(field.key) ? 'draft' : 'published';
    keys.problems.push(
      error(keys.placeOf(field), `"${field.key}" would not keep this post back.`, `Did you mean "${meant}"?`),
    );
  }
}

/** Reads whether and when a post is published. If keys disagree or can't be read, it is never taken as public. */
export function readPublication(keys: KeyReader, requirePublished: boolean): Publication {
  let draft = keys.takeFlags(...KEY_NAMES.draft).includes(true);
  let isMarkedPublished = false;
  // Beside a `date`, Hugo takes `pubdate` for the day of publishing.
  let publishDate = keys.takeText('publishDate', ...(keys.peek('date').length > 0 ? ['pubDate'] : []));
  for (const field of keys.takeAll(...KEY_NAMES.published)) {
    const flag = asFlag(field.value);
    const text = asText(field.value) ?? '';
    if (flag === false) draft = true;
    else if (flag) isMarkedPublished = true;
    else if (looksLikeDate(text)) {
      isMarkedPublished = true;
      publishDate = { ...field, value: text };
    } else keys.reportInvalid(field, 'true, false or a date such as 2024-01-15');
  }
  if (isUnrendered(keys) || hasDraftStatus(keys) || hasNoPermalink(keys)) draft = true;
  if (requirePublished && !isMarkedPublished) draft = true;
  reportMisspeltKeys(keys);
  const protection = readProtection(keys);
  return {
    draft: draft || protection !== undefined,
    publishDate,
    notBefore: peekTexts(keys, [...KEY_NAMES.date, ...KEY_NAMES.publishDate, ...KEY_NAMES.published]),
    notAfter: peekTexts(keys, KEY_NAMES.expiryDate).filter(({ value }) => !NEVER.test(value)),
    protectedBy: draft ? undefined : protection,
  };
}
