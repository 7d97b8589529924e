import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { asText, KeyReader } from '../../front-matter/key-reader.js';
import { HOLDS_BACK_KEY } from '../../site/posts/holds-back.js';
import { setDraft } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { listBin, readHeldBack } from '../store/bin.js';
import { splitPost } from '../text/split-post.js';
import { findMoreExposed, type Forecast, type Prediction } from './forecast.js';
import { createFormContext } from './form-context.js';
import { withCurrentAddresses } from './keep-addresses.js';
import { findLastReadableText } from './update-wiki-links.js';
import { type Exposure, isMoreExposed } from './visibility.js';

/** A text to use in the place of another, with a warning if it had to be changed to stay private. */
export interface GuardedText {
  text: string;
  warning?: string;
}

/** Finds a draft's mark in front matter that can't be parsed. */
const DRAFT_LINE = /^\s*"?draft"?\s*[:=]\s*true\b/im;

const HOW_TO_PUBLISH = 'Untick Draft to publish it.';
const RESTORED_AS: Record<Exclude<Exposure, 'published'>, string> = {
  private: `That version is restored as a draft, because the post is off the site. ${HOW_TO_PUBLISH}`,
  scheduled: 'That version is restored with the current date, so that the post stays scheduled.',
  unlisted: 'That version is restored as unlisted, because the post is unlisted.',
};

/** Makes a text a draft. The draft does not hold back any file that is on the site in `before`. */
async function makeDraft(
  forecast: Forecast,
  file: string,
  text: string,
  before: Prediction,
): Promise<string> {
  const draft = await setDraft(
    text,
    createFormContext(forecast.inventory.site, forecast.content, file),
    true,
  );
  const hidden = findMoreExposed(before, await forecast.predictWith(file, draft));
  return hidden.some((other) => other !== file) ? setKey(draft, file, [HOLDS_BACK_KEY], false) : draft;
}

/** How public a deleted file may have been. If the bin does not tell, any file that can follow a post counts as private. */
function findExposureWhenDeleted(root: string, file: string, lastText: string): Exposure {
  const entry = listBin(root).find(({ files }) => files.includes(file));
  if (entry) return readHeldBack(root, entry.id)[file] ?? 'published';
  const mayFollowPost = splitPost(lastText).head === '' || file.includes('#');
  return mayFollowPost ? 'private' : 'published';
}

/**
 * The text with which a save brings back a file that is gone. The post that kept the file private may be gone too.
 * @param lastText the file's text when the author opened it.
 */
export async function guardRecreatedText(
  forecast: Forecast,
  file: string,
  text: string,
  lastText: string,
): Promise<GuardedText> {
  const oldExposure = findExposureWhenDeleted(forecast.content.root, file, lastText);
  if (oldExposure === 'published') return { text };
  const { files, visibility } = await forecast.predictWith(file, text);
  const summary = files.get(file);
  // An update without its post would be published by the next post that gets that name.
  const isLooseUpdate = summary?.source.orphan !== undefined && summary.fields?.draft === false;
  if (!isLooseUpdate && !isMoreExposed(visibility.exposureOf(file), oldExposure)) return { text };
  return {
    text: await makeDraft(forecast, file, text, await forecast.predictWith(file, undefined)),
    warning: `It is back as a draft, because it may have been private before. ${HOW_TO_PUBLISH}`,
  };
}

async function readKeys(text: string, file: string): Promise<KeyReader> {
  return new KeyReader(await readFrontMatter(text, file, []), file, []);
}

async function makeUnlisted(text: string, file: string): Promise<string> {
  const [field] = (await readKeys(text, file)).peek(...KEY_NAMES.hidden);
  return setKey(text, file, [field?.key ?? 'hidden'], true);
}

async function copyDates(from: string, to: string, file: string): Promise<string> {
  let text = to;
  const keys = await readKeys(from, file);
  for (const { key, value } of keys.peek(...KEY_NAMES.date, ...KEY_NAMES.publishDate)) {
    text = await setKey(text, file, [key], asText(value));
  }
  return text;
}

/** An old version of a file, with the addresses that the file has, and no more public than the file is. */
export async function guardRestoredText(
  forecast: Forecast,
  file: string,
  oldText: string,
): Promise<GuardedText> {
  const { inventory, content } = forecast;
  const textOnDisk = content.versionOf(file).text;
  // A version is often restored because the front matter is broken.
  const currentText = await findLastReadableText(content.root, file, textOnDisk);
  const current = await forecast.predictWith(file, currentText);
  const currentFields = current.files.get(file)?.fields;
  const isBrokenDraft = currentText !== textOnDisk && DRAFT_LINE.test(textOnDisk);
  const exposure = isBrokenDraft ? 'private' : current.visibility.exposureOf(file);

  let text = await withCurrentAddresses(inventory, content, file, oldText);
  if (exposure === 'published' || !currentFields) return { text };
  const old = await forecast.predictWith(file, oldText);
  const oldFields = old.files.get(file)?.fields;
  if (!oldFields) {
    return { text, warning: "That version's front matter can't be read. When you mend it, check Draft too." };
  }

  const losesDraft = currentFields.draft && !oldFields.draft;
  const losesHidden = currentFields.hidden && !oldFields.hidden;
  const gainsExposure = isMoreExposed(old.visibility.exposureOf(file), exposure);
  if (!losesDraft && !losesHidden && !gainsExposure) return { text };

  if (losesHidden) text = await makeUnlisted(text, file);
  if (exposure === 'scheduled' && gainsExposure) {
    text = await copyDates(currentText, text, file);
  }
  const { visibility } = await forecast.predictWith(file, text);
  if (losesDraft || isMoreExposed(visibility.exposureOf(file), exposure)) {
    return { text: await makeDraft(forecast, file, text, current), warning: RESTORED_AS.private };
  }
  return { text, warning: RESTORED_AS[gainsExposure ? exposure : 'unlisted'] };
}

/**
 * Names the other files that a save has made public.
 * @param previousText is undefined if the file was not there.
 */
export async function describeExposedFiles(
  forecast: Forecast,
  file: string,
  previousText: string | undefined,
  savedText: string,
): Promise<string | undefined> {
  const after = await forecast.predictWith(file, savedText);
  const summary = after.files.get(file);
  // Broken front matter fails the build, so nothing is published.
  if (summary && !summary.fields) return undefined;
  const readableText =
    previousText && (await findLastReadableText(forecast.content.root, file, previousText));
  const before = await forecast.predictWith(file, readableText);
  const exposed = findMoreExposed(after, before).filter((other) => other !== file);
  if (exposed.length === 0) return undefined;
  return `This also makes public: ${exposed.join(', ')}. To keep a file private, open it and tick Draft.`;
}
