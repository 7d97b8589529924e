import { isRecord } from '../config/is-record.js';
import { error } from '../problems/problem.js';
import { looksLikeDate } from './dates.js';
import { KEY_NAMES } from './key-names.js';
import { asFlag, asText, type Field, type KeyReader } from './key-reader.js';
import { readProtection } from './protection.js';

export interface Publication {
  draft: boolean;
  /** `published: 2024-01-15` and its like: the post is held back until then. */
  publishDate?: Field<string>;
  /** Every date of publishing that it has, under any name. One that is still to come holds it back. */
  notBefore: Field<string>[];
  /** It leaves the site after these. */
  notAfter: Field<string>[];
  /** The key, such as `password`, that alone makes it a draft. Its author may not expect that. */
  protectedBy?: { key: string; line: number };
}

function textsOf(keys: KeyReader, names: readonly string[]): Field<string>[] {
  return keys.peek(...names).flatMap((field) => {
    const value = asText(field.value);
    return value === undefined ? [] : [{ ...field, value }];
  });
}

/** Hugo writes the year 1 for no date, and WordPress the year 0. */
const NEVER = /^(?:false|no|never|none|null|0|000[01]-.*)$/i;

/** Hugo's and Zola's ways to give a file no page, and a TOML flag that slipped below a table's heading. */
function isUnrendered(keys: KeyReader): boolean {
  const inner = (key: string, ...tables: string[]): unknown[] =>
    keys.peek(...tables).map(({ value }) => (isRecord(value) ? value[key] : undefined));
  const own = (key: string): unknown[] => keys.peek(key).map(({ value }) => value);
  return (
    [...own('headless'), ...inner('draft', 'taxonomies', 'extra', 'params')].some(asFlag) ||
    [...own('render'), ...inner('render', 'build')].some(
      (value) => value === 'never' || asFlag(value) === false,
    )
  );
}

/** Whether a post is a draft. Where keys disagree or can't be read, it is never taken as public. */
export function readPublication(keys: KeyReader, requirePublished: boolean): Publication {
  let draft = keys.takeFlags(...KEY_NAMES.draft).includes(true);
  let confirmed = false;
  // Beside a `date`, Hugo takes `pubdate` for the day of publishing.
  let from = keys.takeText('publishDate', ...(keys.peek('date').length > 0 ? ['pubDate'] : []));
  for (const field of keys.takeAll(...KEY_NAMES.published)) {
    const flag = asFlag(field.value);
    const text = asText(field.value) ?? '';
    if (flag === false) draft = true;
    else if (flag) confirmed = true;
    else if (looksLikeDate(text)) {
      confirmed = true;
      from = { ...field, value: text };
    } else keys.reportInvalid(field, 'true, false or a date such as 2024-01-15');
  }
  draft ||= isUnrendered(keys);
  for (const { value } of keys.peek('status', 'post_status'))
    draft ||= /^(?:draft|private|unpublished)$/i.test(asText(value) ?? '');
  for (const { value } of keys.peek('permalink')) draft ||= asText(value) === 'false';
  for (const field of keys.peek(
    'drafts',
    'darft',
    'drafted',
    'draf',
    'publised',
    'pubished',
    'publshed',
    'publishd',
    'puplished',
  )) {
    if (asFlag(field.value) === undefined) continue;
    const meant = /^d/i.test(field.key) ? 'draft' : 'published';
    keys.problems.push(
      error(keys.placeOf(field), `"${field.key}" would not keep this post back.`, `Did you mean "${meant}"?`),
    );
  }
  draft ||= requirePublished && !confirmed;
  const protection = readProtection(keys);
  return {
    draft: draft || protection !== undefined,
    publishDate: from,
    notBefore: textsOf(keys, [...KEY_NAMES.date, ...KEY_NAMES.publishDate, ...KEY_NAMES.published]),
    notAfter: textsOf(keys, KEY_NAMES.expiryDate).filter(({ value }) => !NEVER.test(value)),
    protectedBy: draft ? undefined : protection,
  };
}
