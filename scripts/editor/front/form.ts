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

/** What decides which fields a post's form has. */
export interface FormContext {
  file: string;
  config: Config;
  collection: Collection;
  inherited?: InheritedSettings;
  /** The custom keys that many of the collection's posts have, each with a sample value. */
  commonKeys: Record<string, unknown>;
}

/** A field of the form, with the place of its value in the front matter. */
export interface BoundField extends FormField {
  path: KeyPath;
}

/** If the front matter has no title, the heading at the start of the body is the title. */
export const TITLE_HEADING = /^(\s*# +)(.*)/;

const WORD_BOUNDARY = /(?<=\p{Ll})\p{Lu}|[-_]+/gu;

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** Turns a key into a label: `seriesOrder` becomes "Series order". */
function labelOf(key: string): string {
  return key
    .replace(WORD_BOUNDARY, (match) => (/[-_]/.test(match) ? ' ' : ` ${match.toLowerCase()}`))
    .replace(/^./, (first) => first.toUpperCase());
}

/** The path to the first value inside `value` that contains `text`. */
function findPathTo(text: string, value: unknown): KeyPath | undefined {
  if (isScalar(value)) return asText(value)?.includes(text) ? [] : undefined;
  for (const [key, child] of Object.entries(value as object)) {
    const path = findPathTo(text, child);
    if (path) return [Array.isArray(value) ? Number(key) : key, ...path];
  }
  return undefined;
}

/** The kind of control that can show this value without losing any of it. */
function kindForValue(name: string, kind: FormField['kind'], value: unknown): FormField['kind'] {
  const isFlatList =
    kind === 'list' &&
    Array.isArray(value) &&
    value.every((item) => isScalar(item) && !String(item).includes(','));
  if (!isScalar(value) && !isFlatList) return 'nested';
  return kind === 'line' && name !== 'title' && asText(value)?.includes('\n') ? 'lines' : kind;
}

function toFieldValue(kind: FormField['kind'], value: unknown): FormField['value'] {
  if (kind === 'list') return asList(value);
  if (kind === 'flag') return asFlag(value) === true;
  return asText(value) ?? '';
}

function kindOfCustomKey(key: string, sample: unknown): FormField['kind'] {
  if (Array.isArray(sample)) return 'list';
  if (typeof sample === 'boolean') return 'flag';
  return key === 'endDate' ? 'date' : 'line';
}

/** True if the front matter, together with the defaults of its folders and collection, makes the post a draft. */
export function isDraftByFrontMatter(
  front: ParsedValues,
  { file, config, collection, inherited }: FormContext,
): boolean {
  const values = withDefaults(withDefaults(front, inherited?.defaults ?? {}), collection.defaults);
  if (inherited?.draft === true) return true;
  return readPublication(new KeyReader(values, file, []), config.requirePublished).draft;
}

/** Collects the fields of one post's form, in the order in which they are shown. */
class FormBuilder {
  private readonly fields: BoundField[] = [];
  private readonly keys: KeyReader;

  constructor(
    private readonly front: Awaited<ReturnType<typeof readFrontMatter>>,
    private readonly context: FormContext,
  ) {
    this.keys = new KeyReader(front, context.file, []);
  }

  build(body: string): BoundField[] {
    this.addTitle(body);
    this.addDate();
    this.addTerms('tags');
    this.add('draft', 'flag', [this.findKey(...KEY_NAMES.draft) ?? 'draft'], {
      isMain: true,
      kind: 'flag',
      value: isDraftByFrontMatter(this.front, this.context),
    });
    this.add('description', 'lines', [this.findKey(...KEY_NAMES.description) ?? 'description']);
    this.addPicture();
    const taxonomyNames = this.context.config.taxonomies.map(({ name }) => name);
    for (const name of new Set(['authors', ...taxonomyNames])) {
      if (name !== 'tags' && name !== 'archive') this.addTerms(name);
    }
    this.addCustomKeys();
    return this.fields;
  }

  /** The key, as the file spells it, that has one of these names. A key with a value is preferred to an empty one. */
  private findKey(...names: string[]): string | undefined {
    const matches = this.keys.peek(...names);
    return (matches.find(({ value }) => value !== null && value !== '') ?? matches[0])?.key;
  }

  private add(
    name: string,
    kind: FormField['kind'],
    path: KeyPath,
    overrides: Partial<FormField> = {},
  ): void {
    const { collection } = this.context;
    const value = valueAtPath(this.front.asTyped, path) ?? valueAtPath(collection.defaults, path);
    this.fields.push({
      name,
      path,
      label: labelOf(name),
      kind: kindForValue(name, kind, value),
      value: toFieldValue(kind, value),
      isRequired: collection.required.some((key) => keyGroup(key) === keyGroup(name)),
      ...overrides,
    });
  }

  private addTitle(body: string): void {
    const key = this.findKey('title');
    const heading = TITLE_HEADING.exec(body)?.[2];
    const overrides: Partial<FormField> = { isMain: true };
    if (!key && heading !== undefined) overrides.value = heading;
    this.add('title', 'line', [key ?? 'title'], overrides);
  }

  private addDate(): void {
    const { file, config, collection } = this.context;
    const key = readFields(this.front, file, config, []).date?.key ?? this.findKey(...KEY_NAMES.date);
    if (key ?? collection.listed) this.add('date', 'date', [key ?? 'date'], { isMain: true });
  }

  private addTerms(name: string): void {
    const key = this.findKey(...(name in KEY_NAMES ? KEY_NAMES[name as 'tags'] : [name]));
    const isInTable = !key && isRecord(this.front.asTyped.taxonomies);
    this.add(name, 'list', isInTable ? ['taxonomies', name] : [key ?? name], { isMain: name === 'tags' });
  }

  private addPicture(): void {
    const picture = readPicture(new KeyReader(this.front, this.context.file, []));
    // The picture's path may lie inside a table or a list, such as `cover.image` or `images[0]`.
    const innerPath = (picture && findPathTo(picture.value, this.front.asTyped[picture.key])) ?? [];
    const path = [picture?.key ?? this.findKey('cover') ?? 'cover', ...innerPath];
    this.add('image', 'picture', path, { label: 'Picture' });
    if (!picture) return;
    const isInTable = typeof innerPath.at(-1) === 'string';
    const altPath = isInTable
      ? [...path.slice(0, -1), 'alt']
      : [this.findKey(...KEY_NAMES.imageAlt) ?? 'imageAlt'];
    this.add('imageAlt', 'line', altPath, { label: 'What the picture shows' });
  }

  /** Adds the keys that the collection requires or commonly uses, and any others that this file has. */
  private addCustomKeys(): void {
    const { collection, commonKeys } = this.context;
    const samples: Record<string, unknown> = {
      ...Object.fromEntries(collection.required.map((key) => [key, ''])),
      ...(collection.events && { endDate: '', place: '' }),
      ...commonKeys,
      ...collection.defaults,
      ...this.front.values,
    };
    for (const [name, sample] of Object.entries(samples)) {
      const key = this.findKey(name) ?? name;
      // The draft field stands for this flag too.
      const isPublishedFlag = keyGroup(key) === 'published' && typeof sample === 'boolean';
      if (!this.hasFieldFor(key) && !isPublishedFlag) this.add(key, kindOfCustomKey(key, sample), [key]);
    }
  }

  private hasFieldFor(key: string): boolean {
    return this.fields.some(
      ({ name, path }) =>
        path[0] === key || name === key || (!this.findKey(key) && keyGroup(name) === keyGroup(key)),
    );
  }
}

/** The fields of a post's form. Each is bound to its key under the name that this file uses for it. */
export async function buildForm(text: string, context: FormContext): Promise<BoundField[]> {
  const front = await readFrontMatter(text, context.file, []);
  return new FormBuilder(front, context).build(text.slice(front.bodyOffset));
}
