import type { FormField } from '../../../src/model/editor.js';
import type { Collection } from '../../config/collections.js';
import type { Config } from '../../config/config.js';
import { isRecord } from '../../config/is-record.js';
import { withDefaults } from '../../front-matter/defaults.js';
import { readFields } from '../../front-matter/fields.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { keyGroup, KEY_NAMES } from '../../front-matter/key-names.js';
import { asFlag, asList, asText, KeyReader } from '../../front-matter/key-reader.js';
import type { ParsedValues } from '../../front-matter/parsed-values.js';
import { readPicture } from '../../front-matter/picture-field.js';
import { readPublication } from '../../front-matter/publication.js';
import type { InheritedSettings } from '../../sources/source.js';
import { valueAtPath } from './set-key.js';
import type { KeyPath } from './syntax.js';

/** What decides which fields a post has. */
export interface FormContext {
  file: string;
  config: Config;
  collection: Collection;
  inherited?: InheritedSettings;
  /** A value for each key that is usual among the collection's posts. */
  commonKeys: Record<string, unknown>;
}

export interface BoundField extends FormField {
  path: KeyPath;
}

/** A title that the front matter lacks is the first heading. */
export const TITLE_HEADING = /^(\s*# +)(.*)/;

const isSimple = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** `seriesOrder` becomes "Series order". */
const labelOf = (key: string): string =>
  key
    .replace(/(?<=\p{Ll})\p{Lu}|[-_]+/gu, (part) => (/[-_]/.test(part) ? ' ' : ` ${part.toLowerCase()}`))
    .replace(/^./, (first) => first.toUpperCase());

function pathTo(wanted: string, value: unknown): KeyPath | undefined {
  if (isSimple(value)) return asText(value)?.includes(wanted) ? [] : undefined;
  for (const [key, inner] of Object.entries(value as object)) {
    const path = pathTo(wanted, inner);
    if (path) return [Array.isArray(value) ? Number(key) : key, ...path];
  }
  return undefined;
}

/** Whether its front matter, with what it inherits, holds a post back. */
export function isDraftByFrontMatter(
  front: ParsedValues,
  { file, config, collection, inherited }: FormContext,
): boolean {
  const given = withDefaults(withDefaults(front, inherited?.defaults ?? {}), collection.defaults);
  return (
    inherited?.draft === true ||
    readPublication(new KeyReader(given, file, []), config.requirePublished).draft
  );
}

/** The fields of a post's form. Each is bound to its key under the name that the file has for it. */
export async function buildForm(text: string, setting: FormContext): Promise<BoundField[]> {
  const { file, config, collection, commonKeys: usualKeys } = setting;
  const front = await readFrontMatter(text, file, []);
  const keys = new KeyReader(front, file, []);
  const keyAmong = (...names: string[]): string | undefined => {
    const found = keys.peek(...names);
    return (found.find(({ value }) => value !== null && value !== '') ?? found[0])?.key;
  };
  const fields: BoundField[] = [];
  const add = (name: string, kind: FormField['kind'], path: KeyPath, more: Partial<FormField> = {}): void => {
    const given = valueAtPath(front.asTyped, path) ?? valueAtPath(collection.defaults, path);
    const hasItems =
      kind === 'list' &&
      Array.isArray(given) &&
      given.every((item) => isSimple(item) && !String(item).includes(','));
    const fitting = kind === 'line' && asText(given)?.includes('\n') && name !== 'title' ? 'lines' : kind;
    fields.push({
      name,
      path,
      label: labelOf(name),
      kind: isSimple(given) || hasItems ? fitting : 'nested',
      value:
        kind === 'list' ? asList(given) : kind === 'flag' ? asFlag(given) === true : (asText(given) ?? ''),
      isRequired: collection.required.some((key) => keyGroup(key) === keyGroup(name)),
      ...more,
    });
  };
  const addTerms = (name: string): void => {
    const key = keyAmong(...(name in KEY_NAMES ? KEY_NAMES[name as 'tags'] : [name]));
    const isInTable = !key && isRecord(front.asTyped.taxonomies);
    add(name, 'list', isInTable ? ['taxonomies', name] : [key ?? name], { isMain: name === 'tags' });
  };

  const titleKey = keyAmong('title');
  const heading = TITLE_HEADING.exec(text.slice(front.bodyOffset))?.[2];
  add('title', 'line', [titleKey ?? 'title'], {
    isMain: true,
    ...(!titleKey && heading !== undefined && { value: heading }),
  });
  const dateKey = readFields(front, file, config, []).date?.key ?? keyAmong(...KEY_NAMES.date);
  if (dateKey ?? collection.listed) add('date', 'date', [dateKey ?? 'date'], { isMain: true });
  addTerms('tags');
  add('draft', 'flag', [keyAmong(...KEY_NAMES.draft) ?? 'draft'], {
    isMain: true,
    kind: 'flag',
    value: isDraftByFrontMatter(front, setting),
  });
  add('description', 'lines', [keyAmong(...KEY_NAMES.description) ?? 'description']);

  const picture = readPicture(new KeyReader(front, file, []));
  const inner = (picture && pathTo(picture.value, front.asTyped[picture.key])) ?? [];
  const picturePath = [picture?.key ?? keyAmong('cover') ?? 'cover', ...inner];
  add('image', 'picture', picturePath, { label: 'Picture' });
  const altPath =
    typeof inner.at(-1) === 'string'
      ? [...picturePath.slice(0, -1), 'alt']
      : [keyAmong(...KEY_NAMES.imageAlt) ?? 'imageAlt'];
  if (picture) add('imageAlt', 'line', altPath, { label: 'What the picture shows' });
  for (const name of new Set(['authors', ...config.taxonomies.map((taxonomy) => taxonomy.name)]))
    if (name !== 'tags' && name !== 'archive') addTerms(name);

  const own: Record<string, unknown> = {
    ...Object.fromEntries(collection.required.map((key) => [key, ''])),
    ...(collection.events && { endDate: '', place: '' }),
    ...usualKeys,
    ...collection.defaults,
    ...front.values,
  };
  for (const [name, sample] of Object.entries(own)) {
    const key = keyAmong(name) ?? name;
    const isShown = fields.some(
      ({ name: other, path }) =>
        path[0] === key || other === key || (!keyAmong(key) && keyGroup(other) === keyGroup(key)),
    );
    if (isShown || (keyGroup(key) === 'published' && typeof sample === 'boolean')) continue;
    add(
      key,
      Array.isArray(sample)
        ? 'list'
        : typeof sample === 'boolean'
          ? 'flag'
          : key === 'endDate'
            ? 'date'
            : 'line',
      [key],
    );
  }
  return fields;
}
