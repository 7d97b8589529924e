import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { findLocale } from '../../config/locales.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { keyGroup, KEY_NAMES } from '../../front-matter/key-names.js';
import { asText, KeyReader } from '../../front-matter/key-reader.js';
import { fileNameForTitle, refuseTakenName } from '../../pipeline/new-post.js';
import { fail, quote } from '../../problems/problem.js';
import { HOLDS_BACK_KEY } from '../../site/posts/holds-back.js';
import { belongsTo } from '../../site/posts/select-posts.js';
import { today } from '../../sources/clock.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { describeSource } from '../../sources/find-sources.js';
import { setDraft, setField } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { type ContentFiles, MEDIA_ENDING } from '../store/content-files.js';
import { encodeLike } from '../text/encode-like.js';
import type { NewFiles } from './add-files.js';
import { formContextOf } from './form-context.js';
import type { Inventory } from './inventory.js';

/** Only one post can have these. */
const OF_ONE_POST = [
  ...KEY_NAMES.address,
  ...KEY_NAMES.aliases,
  ...KEY_NAMES.canonical,
  ...KEY_NAMES.lastModified,
  'feedId',
];

async function withoutKeys(start: string, file: string, names: string[]): Promise<string> {
  let text = start;
  for (const { key, value } of new KeyReader(await readFrontMatter(text, file, []), file, []).peek(...names))
    // A `url` may be just a link, and `permalink: false` holds a post back.
    if (keyGroup(key) !== 'address' || !/^false$|\/\//.test(asText(value) ?? ''))
      text = await setKey(text, file, [key], undefined);
  return text;
}

/** A draft at another path, with the pictures that it needs there. */
async function planDraftCopy(
  inventory: Inventory,
  content: ContentFiles,
  from: string,
  to: string,
  text: string,
): Promise<NewFiles> {
  const draft = await setDraft(text, formContextOf(inventory.site, content, to), true);
  const post = inventory.postOf(from);
  const used = [...((post && inventory.site.bodies.get(post.url)?.linked.usedFiles) ?? [])];
  if (post?.fields.image) used.push(posix.join(posix.dirname(from), post.fields.image.value));
  const stemOf = (file: string): string => file.replace(MARKDOWN_ENDING, '');
  const media = new Map<string, Buffer>();
  for (const file of new Set(used.filter((one) => MEDIA_ENDING.test(one)))) {
    // A post's files lie beside it, or in a folder of its name.
    const folderOf = file.startsWith(`${stemOf(from)}/`)
      ? stemOf
      : (path: string): string => posix.dirname(path);
    const copy = posix.join(folderOf(to), posix.relative(folderOf(from), file));
    const isLacking =
      content.collectionOf(file) && content.collectionOf(copy) && !existsSync(posix.join(content.root, copy));
    if (isLacking && existsSync(content.pathOf(file))) media.set(copy, readFileSync(content.pathOf(file)));
  }
  return { file: to, bytes: encodeLike(content.read(from) ?? Buffer.alloc(0), draft).bytes, media };
}

/** It lies as deep as the original, so that its links hold. */
export async function planDuplicate(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  title: string,
): Promise<NewFiles> {
  const source = inventory.sourceOf(file);
  if (title.trim() === '') fail({}, 'The title is empty.', 'Give one.');
  const setting = formContextOf(inventory.site, content, file);
  const name = fileNameForTitle(title);
  const suffix = /\.[\w-]+(?=\.\w+$)/.exec(file)?.[0] ?? '';
  const ending = `${findLocale(setting.config.locales, suffix.slice(1)) ? suffix : ''}.md`;
  const copy = posix.join(
    posix.dirname(file),
    source.isMain && source.slug !== '' ? `../${name}/index${ending}` : name + ending,
  );
  refuseTakenName(copy, setting.collection, setting.config, inventory.sources);
  let text = await withoutKeys(content.textOf(file), file, [
    ...OF_ONE_POST,
    'slug',
    'translationKey',
    HOLDS_BACK_KEY,
  ]);
  text = await setField(text, setting, 'title', title.trim());
  if (setting.collection.listed)
    text = await setField(text, setting, 'date', today(setting.config.site.timeZone));
  return planDraftCopy(inventory, content, file, copy, text);
}

/** It is named as the site's other translations are: by a language's folder, or by an ending. */
export async function planTranslation(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  language: string,
): Promise<NewFiles> {
  const source = inventory.sourceOf(file);
  const setting = formContextOf(inventory.site, content, file);
  const { config, collection } = setting;
  const isLanguage = (code: string | undefined): boolean => findLocale(config.locales, code) !== undefined;
  if (config.locales.length < 2 || !isLanguage(language))
    fail({}, `${quote(language)} is no other language of this site.`, 'Add it to "languages" in the config.');
  if (source.updateOf) fail({ file }, 'This is an update of another post.', 'Translate that post.');
  const parts = posix.relative(collection.dir, file).split('/');
  const hasFolder = parts.length > 1 && isLanguage(parts[0]);
  const plain = parts
    .slice(Number(hasFolder))
    .join('/')
    .replace(/\.([\w-]+)(?=\.\w+$)/, (suffix, code: string) => (isLanguage(code) ? '' : suffix));
  const isByFolder =
    hasFolder ||
    inventory.sources.some((other) => other.file.startsWith(`${posix.join(collection.dir, language)}/`));
  // In a language's folder it would lie deeper than its original, and its links would break.
  const isLevel = hasFolder || !/\]\((?!\w+:|[/#])/.test(content.textOf(file));
  const copy = posix.join(
    collection.dir,
    isByFolder && isLevel ? `${language}/${plain}` : plain.replace(/(?=\.\w+$)/, `.${language}`),
  );
  refuseTakenName(
    copy,
    collection,
    config,
    inventory.sources.filter((other) => other !== source || other.language !== undefined),
  );
  let text = await withoutKeys(content.textOf(file), file, [...OF_ONE_POST, ...KEY_NAMES.language]);
  // A file with no front matter is held back with a draft that it belongs to. That may be the original itself.
  const planned = describeSource(copy, collection, config);
  const wouldHoldBack = [...inventory.files.values()].some(
    (other) =>
      !other.hasFrontMatter &&
      belongsTo(other.source, planned) &&
      inventory.visibility.exposureOf(other.source.file) !== 'private',
  );
  if (wouldHoldBack) text = await setKey(text, copy, [HOLDS_BACK_KEY], false);
  return planDraftCopy(inventory, content, file, copy, text);
}
