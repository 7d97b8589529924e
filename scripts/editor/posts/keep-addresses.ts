import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { asList, asText, type Field, KeyReader } from '../../front-matter/key-reader.js';
import { unwrapProblems } from '../../problems/problem.js';
import { setDraft } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { type ContentFiles, versionOf } from '../store/content-files.js';
import { readVersion, listVersions } from '../store/history.js';
import { splitPost } from '../text/split-post.js';
import { formContextOf } from './form-context.js';
import type { Inventory } from './inventory.js';

const DATE_OR_CATEGORY_IN_URL = /:(?:year|month|day|categories)\b/;

/** Nothing if the front matter can't be read. */
async function keysOf(text: string, file: string): Promise<KeyReader | undefined> {
  try {
    return new KeyReader(await readFrontMatter(text, file, []), file, []);
  } catch (cause) {
    unwrapProblems(cause);
    return undefined;
  }
}

/** Broken front matter is a usual reason to restore a version. The newest that can be read then has the addresses. */
async function presentKeysOf(content: ContentFiles, file: string): Promise<KeyReader | undefined> {
  const present = content.versionOf(file);
  let keys = present.hash ? await keysOf(present.text, file) : undefined;
  for (const { id } of listVersions(content.root, file))
    keys ??= await keysOf(versionOf(readVersion(content.root, file, id), file).text, file);
  return keys;
}

function textsIn(keys: KeyReader, names: readonly string[]): Field<string>[] {
  return keys.peek(...names).flatMap((field) => {
    const value = asText(field.value);
    return value === undefined ? [] : { ...field, value };
  });
}

/** A `url` may be just a link, and `permalink: false` holds a post back. */
const addressesIn = (keys: KeyReader): Field<string>[] =>
  textsIn(keys, ['slug', ...KEY_NAMES.address]).filter(({ value }) => !/^false$|\/\//.test(value));

const aliasesIn = (keys: KeyReader): string[] =>
  keys.peek(...KEY_NAMES.aliases).flatMap(({ value }) => asList(value));

async function withPresentAddress(
  start: string,
  file: string,
  old: KeyReader,
  present: KeyReader,
): Promise<string> {
  let text = start;
  const wanted = addressesIn(present);
  for (const { key } of addressesIn(old))
    if (!wanted.some((field) => field.key === key)) text = await setKey(text, file, [key], undefined);
  const holdingBack = textsIn(old, KEY_NAMES.address).filter(({ value }) => value === 'false');
  // A rename writes down the date that the old name gave.
  const dates = old.peek(...KEY_NAMES.date).length === 0 ? textsIn(present, KEY_NAMES.date) : [];
  for (const { key, value } of [...wanted, ...textsIn(present, ['feedId']), ...dates])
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
  const old = await keysOf(oldText, file);
  const present = await presentKeysOf(content, file);
  if (!old || !present) return oldText;
  let text = await withPresentAddress(oldText, file, old, present);

  const post = inventory.visibility.postOf(file);
  const isPublic = ['published', 'unlisted'].includes(inventory.visibility.exposureOf(file));
  const urlPartsIn = (keys: KeyReader): string =>
    JSON.stringify(keys.peek(...KEY_NAMES.date, ...KEY_NAMES.categories).map(({ value }) => value));
  // The old date or categories are restored. Where the address is made of them, the present one must redirect.
  const changesUrl =
    post?.file === file &&
    isPublic &&
    DATE_OR_CATEGORY_IN_URL.test(post.fields.path?.value ?? post.collection.pattern ?? '') &&
    urlPartsIn((await keysOf(text, file)) ?? old) !== urlPartsIn(present);
  const wanted = new Set([...aliasesIn(present), ...(changesUrl ? [post.url] : [])]);
  const missing = [...wanted].filter((alias) => !aliasesIn(old).includes(alias));
  if (missing.length > 0) {
    const [listed] = old.peek(...KEY_NAMES.aliases);
    const kept = listed ? asList(listed.value) : [];
    text = await setKey(text, file, [listed?.key ?? 'aliases'], [...kept, ...missing]);
  }

  // With no front matter it may have been held back by another file, which the new keys would end.
  const gainsFrontMatter = splitPost(oldText).head === '' && text !== oldText;
  if (gainsFrontMatter && !isPublic)
    return setDraft(text, formContextOf(inventory.site, content, file), true);
  return text;
}
