import type { FieldValue } from '../../../src/model/editor.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { asFlag, asText, KeyReader } from '../../front-matter/key-reader.js';
import { fail } from '../../problems/problem.js';
import { buildForm, type FormContext, isDraftByFrontMatter, TITLE_HEADING } from './form.js';
import { setKey, valueAtPath } from './set-key.js';

/** By the keys that the file has, so that no two of them disagree. */
export async function setDraft(start: string, setting: FormContext, isDraft: boolean): Promise<string> {
  const { file, config } = setting;
  const keys = new KeyReader(await readFrontMatter(start, file, []), file, []);
  const flags = (names: readonly string[]): string[] =>
    keys.peek(...names).flatMap(({ key, value }) => (asFlag(value) === undefined ? [] : key));
  const changes: [key: string, value: FieldValue][] = [
    ...flags(KEY_NAMES.draft).map((key): [string, boolean] => [key, isDraft]),
    ...flags(KEY_NAMES.published).map((key): [string, boolean] => [key, !isDraft]),
    ...keys
      .peek('status', 'post_status')
      .flatMap(({ key, value }): [string, string][] =>
        !isDraft && /^draft$/i.test(asText(value) ?? '') ? [[key, 'published']] : [],
      ),
    config.requirePublished && keys.peek(...KEY_NAMES.published).length === 0
      ? ['published', !isDraft]
      : ['draft', isDraft],
  ];
  let text = start;
  const isDone = async (): Promise<boolean> =>
    isDraftByFrontMatter(await readFrontMatter(text, file, []), setting) === isDraft;
  for (const [key, value] of changes) if (!(await isDone())) text = await setKey(text, file, [key], value);
  return (await isDone())
    ? text
    : fail(
        { file },
        'Another key, such as "password" or "private", or a setting of its folder keeps this post back.',
        "Remove it in the front matter's text, if the post is meant for everyone.",
      );
}

/** A post's text with one field of its form changed. */
export async function setField(
  text: string,
  setting: FormContext,
  name: string,
  value: FieldValue,
): Promise<string> {
  const { file } = setting;
  if (name === 'draft') return setDraft(text, setting, value === true);
  const field = (await buildForm(text, setting)).find((one) => one.name === name);
  if (field && JSON.stringify(field.value) === JSON.stringify(value)) return text;
  if (field?.kind === 'nested')
    fail(
      { file },
      `"${name}" has more in it than the form can show.`,
      "Change it in the front matter's text.",
    );
  const path = field?.path ?? [name];
  const { asTyped, bodyOffset } = await readFrontMatter(text, file, []);
  const old = valueAtPath(asTyped, path);
  const body = text.slice(bodyOffset);
  if (name === 'title' && old === undefined && TITLE_HEADING.test(body))
    return text.slice(0, bodyOffset) + body.replace(TITLE_HEADING, (_, mark: string) => mark + String(value));
  // Terms that were one text stay one.
  const staysText =
    Array.isArray(value) && typeof old === 'string' && old !== '' && (value.length < 2 || old.includes(','));
  return setKey(text, file, path, staysText ? value.join(', ') : value);
}
