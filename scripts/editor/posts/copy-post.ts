import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { findLocale } from '../../config/locales.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { keyGroup, KEY_NAMES } from '../../front-matter/key-names.js';
import { asText, KeyReader } from '../../front-matter/key-reader.js';
import { fileNameForTitle, refuseTakenName } from '../../pipeline/new-post.js';
import { fail, quote } from '../../problems/problem.js';
import { HOLDS_BACK_KEY } from '../../site/posts/holds-back.js';
import { belongsTo } from '../../sources/belongs-to.js';
import { today } from '../../sources/clock.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { describeSource } from '../../sources/find-sources.js';
import type { FormContext } from '../front/form.js';
import { setDraft, setField } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { type ContentFiles, MEDIA_ENDING } from '../store/content-files.js';
import { encodeLike } from '../text/encode-like.js';
import type { NewFiles } from './add-files.js';
import { createFormContext } from './form-context.js';
import type { Inventory } from './inventory.js';
import { isOwnAddress } from './own-address.js';

/** The keys whose values two posts can't share. */
const UNIQUE_KEYS = [
  ...KEY_NAMES.address,
  ...KEY_NAMES.aliases,
  ...KEY_NAMES.canonical,
  ...KEY_NAMES.lastModified,
  'feedId',
];

/** The `.de` of `post.de.md`. */
const NAME_SUFFIX = /\.([\w-]+)(?=\.\w+$)/;
const BEFORE_FILE_ENDING = /(?=\.\w+$)/;
/** The start of a Markdown link whose target has no scheme, and starts with neither `/` nor `#`. */
const RELATIVE_LINK = /\]\((?!\w+:|[/#])/;

const withoutEnding = (file: string): string => file.replace(MARKDOWN_ENDING, '');

async function withoutKeys(original: string, file: string, names: string[]): Promise<string> {
  const keys = new KeyReader(await readFrontMatter(original, file, []), file, []);
  let text = original;
  for (const { key, value } of keys.peek(...names)) {
    const isKept = keyGroup(key) === 'address' && !isOwnAddress(asText(value) ?? '');
    if (!isKept) text = await setKey(text, file, [key], undefined);
  }
  return text;
}

function listUsedMedia(inventory: Inventory, file: string): Set<string> {
  const post = inventory.postOf(file);
  if (!post) return new Set();
  const usedFiles = [...(inventory.site.bodies.get(post.url)?.linked.usedFiles ?? [])];
  if (post.fields.image) usedFiles.push(posix.join(posix.dirname(file), post.fields.image.value));
  return new Set(usedFiles.filter((usedFile) => MEDIA_ENDING.test(usedFile)));
}

/** Where a copy of a post looks for a media file. A post's files lie beside it, or in a folder of its name. */
function mediaPathForCopy(mediaFile: string, from: string, to: string): string {
  const isInOwnFolder = mediaFile.startsWith(`${withoutEnding(from)}/`);
  const oldFolder = isInOwnFolder ? withoutEnding(from) : posix.dirname(from);
  const newFolder = isInOwnFolder ? withoutEnding(to) : posix.dirname(to);
  return posix.join(newFolder, posix.relative(oldFolder, mediaFile));
}

/** Plans a draft at another path, with the pictures that it needs there. */
async function planDraftCopy(
  inventory: Inventory,
  content: ContentFiles,
  from: string,
  to: string,
  text: string,
): Promise<NewFiles> {
  const draft = await setDraft(text, createFormContext(inventory.site, content, to), true);
  const media = new Map<string, Buffer>();
  for (const file of listUsedMedia(inventory, from)) {
    const copy = mediaPathForCopy(file, from, to);
    const isNeeded =
      content.collectionOf(file) && content.collectionOf(copy) && !existsSync(posix.join(content.root, copy));
    if (isNeeded && existsSync(content.pathOf(file))) media.set(copy, readFileSync(content.pathOf(file)));
  }
  const { bytes } = encodeLike(content.read(from) ?? Buffer.alloc(0), draft);
  return { file: to, bytes, media };
}

/** The duplicate lies at the same depth as the original, so that its relative links still work. */
export async function planDuplicate(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  title: string,
): Promise<NewFiles> {
  const source = inventory.sourceOf(file);
  if (title.trim() === '') fail({}, 'The title is empty.', 'Give one.');
  const formContext = createFormContext(inventory.site, content, file);
  const name = fileNameForTitle(title);
  const suffix = NAME_SUFFIX.exec(file)?.[1] ?? '';
  const ending = findLocale(formContext.config.locales, suffix) ? `.${suffix}.md` : '.md';
  const hasOwnFolder = source.isMain && source.slug !== '';
  const copy = posix.join(posix.dirname(file), hasOwnFolder ? `../${name}/index${ending}` : name + ending);
  refuseTakenName(copy, formContext.collection, formContext.config, inventory.sources);
  let text = await withoutKeys(content.textOf(file), file, [
    ...UNIQUE_KEYS,
    'slug',
    'translationKey',
    HOLDS_BACK_KEY,
  ]);
  text = await setField(text, formContext, 'title', title.trim());
  if (formContext.collection.listed)
    text = await setField(text, formContext, 'date', today(formContext.config.site.timeZone));
  return planDraftCopy(inventory, content, file, copy, text);
}

/** Names a translation as the site's other translations are named: by a language's folder, or by a suffix. */
function chooseTranslationPath(
  inventory: Inventory,
  content: ContentFiles,
  { file, config, collection }: FormContext,
  language: string,
): string {
  const isLanguage = (code: string | undefined): boolean => findLocale(config.locales, code) !== undefined;
  const segments = posix.relative(collection.dir, file).split('/');
  const isInLanguageFolder = segments.length > 1 && isLanguage(segments[0]);
  const neutralPath = segments
    .slice(isInLanguageFolder ? 1 : 0)
    .join('/')
    .replace(NAME_SUFFIX, (suffix, code: string) => (isLanguage(code) ? '' : suffix));
  const languageFolder = posix.join(collection.dir, language);
  const siteUsesFolder = inventory.sources.some((other) => other.file.startsWith(`${languageFolder}/`));
  // If only the translation were in a language's folder, it would lie deeper, and its relative links would break.
  const hasRelativeLinks = RELATIVE_LINK.test(content.textOf(file));
  if (isInLanguageFolder || (siteUsesFolder && !hasRelativeLinks))
    return posix.join(languageFolder, neutralPath);
  return posix.join(collection.dir, neutralPath.replace(BEFORE_FILE_ENDING, `.${language}`));
}

export async function planTranslation(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  language: string,
): Promise<NewFiles> {
  const source = inventory.sourceOf(file);
  const formContext = createFormContext(inventory.site, content, file);
  const { config, collection } = formContext;
  if (config.locales.length < 2 || !findLocale(config.locales, language))
    fail({}, `${quote(language)} is no other language of this site.`, 'Add it to "languages" in the config.');
  if (source.updateOf) fail({ file }, 'This is an update of another post.', 'Translate that post.');
  const copy = chooseTranslationPath(inventory, content, formContext, language);
  const otherSources = inventory.sources.filter((other) => other !== source || other.language !== undefined);
  refuseTakenName(copy, collection, config, otherSources);
  let text = await withoutKeys(content.textOf(file), file, [...UNIQUE_KEYS, ...KEY_NAMES.language]);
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
