import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { asList, asText, type Field, KeyReader } from '../../front-matter/key-reader.js';
import { problemsOrRethrow } from '../../problems/problem.js';
import { setDraft } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { type ContentFiles, versionOf } from '../store/content-files.js';
import { readVersion, listVersions } from '../store/history.js';
import { splitPost } from '../text/split-post.js';
import { isOwnAddress } from './own-address.js';
import { createFormContext } from './form-context.js';
import type { Inventory } from './inventory.js';

const DATE_OR_CATEGORY_IN_URL = /:(?:year|month|day|categories)\b/;

/** Returns undefined if the front matter can't be read. */
async function readKeys(text: string, file: string): Promise<KeyReader | undefined> {
  try {
    return new KeyReader(await readFrontMatter(text, file, []), file, []);
  } catch (cause) {
    problemsOrRethrow(cause);
    return undefined;
  }
}

/** A version is often restored because the front matter is broken. The newest readable version is then used instead. */
async function readCurrentKeys(content: ContentFiles, file: string): Promise<KeyReader | undefined> {
  const current = content.versionOf(file);
  let keys = current.hash ? await readKeys(current.text, file) : undefined;
  for (const { id } of listVersions(content.root, file)) {
    if (keys) break;
    const { text } = versionOf(readVersion(content.root, file, id), file);
    keys = await readKeys(text, file);
  }
  return keys;
}

function textFieldsIn(keys: KeyReader, names: readonly string[]): Field<string>[] {
  return keys.peek(...names).flatMap((field) => {
    const value = asText(field.value);
    return value === undefined ? [] : { ...field, value };
  });
}

/** The fields that set the post's own address. */
const addressFieldsIn = (keys: KeyReader): Field<string>[] =>
  textFieldsIn(keys, ['slug', ...KEY_NAMES.address]).filter(({ value }) => isOwnAddress(value));

const aliasesIn = (keys: KeyReader): string[] =>
  keys.peek(...KEY_NAMES.aliases).flatMap(({ value }) => asList(value));

const serializeDateAndCategories = (keys: KeyReader): string =>
  JSON.stringify(keys.peek(...KEY_NAMES.date, ...KEY_NAMES.categories).map(({ value }) => value));

async function withCurrentAddress(
  oldText: string,
  file: string,
  old: KeyReader,
  current: KeyReader,
): Promise<string> {
  let text = oldText;
  const wanted = addressFieldsIn(current);
  for (const { key } of addressFieldsIn(old))
    if (!wanted.some((field) => field.key === key)) text = await setKey(text, file, [key], undefined);
  const holdingBack = textFieldsIn(old, KEY_NAMES.address).filter(({ value }) => value === 'false');
  // A rename moves the date from the old file name into the front matter, so the old text may lack it.
  const dates = old.peek(...KEY_NAMES.date).length === 0 ? textFieldsIn(current, KEY_NAMES.date) : [];
  for (const { key, value } of [...wanted, ...textFieldsIn(current, ['feedId']), ...dates])
    if (!holdingBack.some((field) => field.key === key)) text = await setKey(text, file, [key], value);
  return text;
}

/** An old version of a post, with the address, the redirects and the id in feeds that the post has now. */
export async function withCurrentAddresses(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  oldText: string,
): Promise<string> {
  const old = await readKeys(oldText, file);
  const current = await readCurrentKeys(content, file);
  if (!old || !current) return oldText;
  let text = await withCurrentAddress(oldText, file, old, current);

  const post = inventory.visibility.postOf(file);
  const isPublic = ['published', 'unlisted'].includes(inventory.visibility.exposureOf(file));
  // The old date or categories are restored. Where the address is made of them, the current address must redirect.
  const changesUrl =
    post?.file === file &&
    isPublic &&
    DATE_OR_CATEGORY_IN_URL.test(post.fields.path?.value ?? post.collection.pattern ?? '') &&
    serializeDateAndCategories((await readKeys(text, file)) ?? old) !== serializeDateAndCategories(current);
  const wanted = new Set([...aliasesIn(current), ...(changesUrl ? [post.url] : [])]);
  const missing = [...wanted].filter((alias) => !aliasesIn(old).includes(alias));
  if (missing.length > 0) {
    const [aliasField] = old.peek(...KEY_NAMES.aliases);
    const kept = aliasField ? asList(aliasField.value) : [];
    text = await setKey(text, file, [aliasField?.key ?? 'aliases'], [...kept, ...missing]);
  }

  // A file without front matter may be held back by another post. The new keys would end that, so it becomes a draft.
  const gainsFrontMatter = splitPost(oldText).head === '' && text !== oldText;
  if (gainsFrontMatter && !isPublic)
    return setDraft(text, createFormContext(inventory.site, content, file), true);
  return text;
}
