import type { FileVersion, SaveResult } from '../../../src/model/editor.js';
import { reasonOf } from '../../problems/problem.js';
import type { EditorState } from '../editor-state.js';
import { save } from '../store/save.js';
import { splitPost } from '../text/split-post.js';
import { describeExposedFiles, type GuardedText, guardRecreatedText } from './keep-private.js';
import { updateWikiLinksAfterSave } from './update-wiki-links.js';

/** It never fails, since the text is saved by then. */
async function warnOfExposedFiles(
  state: EditorState,
  file: string,
  previous: FileVersion,
  savedText: string,
): Promise<string | undefined> {
  const previousText = previous.hash ? previous.text : undefined;
  const keepsFrontMatter =
    previous.hash !== '' && splitPost(previous.text).head === splitPost(savedText).head;
  if (keepsFrontMatter) return undefined;
  try {
    return await state.withForecast((forecast) =>
      describeExposedFiles(forecast, file, previousText, savedText),
    );
  } catch (cause) {
    return `Whether this makes other files public is not known (${reasonOf(cause)}). Look at the list of posts.`;
  }
}

/** Saves a text, and tells the author what that does to other files. A private file that was gone stays private. */
export async function savePost(
  state: EditorState,
  file: string,
  text: string,
  base: FileVersion,
): Promise<SaveResult> {
  let guarded: GuardedText = { text };
  const bringsFileBack = state.content.read(file) === undefined && text.trim() !== '';
  if (bringsFileBack) {
    guarded = await state.withForecast((forecast) => guardRecreatedText(forecast, file, text, base.text));
  }
  const previous = state.content.versionOf(file);
  const saved = save(state.content, file, guarded.text, base);
  if (saved.copy) await state.refresh();
  const exposureWarning = await warnOfExposedFiles(state, file, previous, saved.version.text);
  const linkMessages = await updateWikiLinksAfterSave(state, file, previous.text, saved.version.text);
  const privacyWarning = [guarded.warning, exposureWarning].filter(Boolean).join(' ') || undefined;
  return { ...saved, ...linkMessages, privacyWarning };
}
