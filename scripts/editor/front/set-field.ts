import type { FieldValue } from '../../../src/model/editor.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { asFlag, asText, KeyReader } from '../../front-matter/key-reader.js';
import { fail } from '../../problems/problem.js';
import { buildForm, type FormContext, isDraftByFrontMatter, TITLE_HEADING } from './form.js';
import { setKey, valueAtPath } from './set-key.js';

type KeyChange = [key: string, value: FieldValue];

/** The changes that may make a post a draft or publish it, in the order in which they are tried. */
function draftChanges(keys: KeyReader, isDraft: boolean, requirePublished: boolean): KeyChange[] {
  const changes: KeyChange[] = [];
  for (const { key, value } of keys.peek(...KEY_NAMES.draft)) {
    if (asFlag(value) !== undefined) changes.push([key, isDraft]);
  }
  const publishedFields = keys.peek(...KEY_NAMES.published);
  for (const { key, value } of publishedFields) {
    if (asFlag(value) !== undefined) changes.push([key, !isDraft]);
  }
  for (const { key, value } of keys.peek('status', 'post_status')) {
    if (!isDraft && /^draft$/i.test(asText(value) ?? '')) changes.push([key, 'published']);
  }
  const needsPublishedKey = requirePublished && publishedFields.length === 0;
  changes.push(needsPublishedKey ? ['published', !isDraft] : ['draft', isDraft]);
  return changes;
}

/** Makes a post a draft, or publishes it. The keys that the file already has are changed first, so that no two disagree. */
export async function setDraft(original: string, context: FormContext, isDraft: boolean): Promise<string> {
  const { file, config } = context;
  const keys = new KeyReader(await readFrontMatter(original, file, []), file, []);
  const isDone = async (text: string): Promise<boolean> =>
    isDraftByFrontMatter(await readFrontMatter(text, file, []), context) === isDraft;
  let text = original;
  for (const [key, value] of draftChanges(keys, isDraft, config.requirePublished)) {
    if (await isDone(text)) return text;
    text = await setKey(text, file, [key], value);
  }
  if (await isDone(text)) return text;
  return fail(
    { file },
    'Another key, such as "password" or "private", or a setting of its folder keeps this post back.',
    "Remove it in the front matter's text, if the post is meant for everyone.",
  );
}

/** A post's text with one field of its form changed. */
export async function setField(
  text: string,
  context: FormContext,
  name: string,
  value: FieldValue,
): Promise<string> {
  const { file } = context;
  if (name === 'draft') return setDraft(text, context, value === true);
  const field = (await buildForm(text, context)).find((candidate) => candidate.name === name);
  if (field && JSON.stringify(field.value) === JSON.stringify(value)) return text;
  if (field?.kind === 'nested')
    fail(
      { file },
      `"${name}" has more in it than the form can show.`,
      "Change it in the front matter's text.",
    );
  const path = field?.path ?? [name];
  const { asTyped, bodyOffset } = await readFrontMatter(text, file, []);
  const oldValue = valueAtPath(asTyped, path);
  const body = text.slice(bodyOffset);
  if (name === 'title' && oldValue === undefined && TITLE_HEADING.test(body))
    return text.slice(0, bodyOffset) + body.replace(TITLE_HEADING, (_, mark: string) => mark + String(value));
  // A list that was written as one string, such as `tags: a, b`, keeps that form.
  const staysText =
    Array.isArray(value) &&
    typeof oldValue === 'string' &&
    oldValue !== '' &&
    (value.length < 2 || oldValue.includes(','));
  return setKey(text, file, path, staysText ? value.join(', ') : value);
}
