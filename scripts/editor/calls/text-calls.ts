import * as v from 'valibot';
import type { Preview } from '../../../src/model/editor.js';
import { problemsOrRethrow, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { buildForm } from '../front/form.js';
import { setDraft, setField } from '../front/set-field.js';
import { createFormContext } from '../posts/form-context.js';
import { type GuardedText, guardRestoredText } from '../posts/keep-private.js';
import { savePost } from '../posts/save-post.js';
import { refuseTooLarge, versionOf } from '../store/content-files.js';
import { readVersion, rescueLastSave, listVersions } from '../store/history.js';
import { dropUnsaved, keepUnsaved, listUnsavedTexts } from '../store/unsaved-texts.js';
import { mergeTexts } from '../text/merge.js';
import { splitPost } from '../text/split-post.js';
import type { EditorState } from '../editor-state.js';
import { type Handlers, ID, defineCall, TEXT, VERSION } from './call.js';

const SECTION_FILE = /(?:^|\/)_index\./i;

async function previewOf(state: EditorState, file: string, text: string): Promise<Preview> {
  const { site } = state.live.map;
  const post = site.posts.find(
    (candidate) => candidate.file === file || candidate.updates.some((update) => update.file === file),
  );
  return {
    href: post && pageHref(post.url, site.config),
    problems: sortProblems(state.problems.filter((problem) => problem.file === file)),
    form: await buildForm(text, createFormContext(site, state.content, file)).catch(
      (cause: unknown) => void problemsOrRethrow(cause),
    ),
  };
}

function readRestoredText(state: EditorState, file: string, id: string): Promise<GuardedText> {
  const { text } = versionOf(readVersion(state.session.root, file, id), file);
  return state.withForecast((forecast) => guardRestoredText(forecast, file, text));
}

/** The calls that open, preview, change and save the text of one file. */
export const textCalls = {
  open: defineCall({ file: TEXT }, async ({ file }, { state }) => {
    const version = state.content.versionOf(file);
    const copies = await state.withInventory(({ conflictCopies }) =>
      conflictCopies.filter((copy) => originalOfConflictCopy(copy) === file),
    );
    return { version, copies, movedTo: version.hash ? undefined : state.renamedFiles.get(file) };
  }),
  split: defineCall({ text: TEXT }, ({ text }) => splitPost(text)),
  preview: defineCall({ file: TEXT, text: TEXT, tab: ID }, async ({ file, text, tab }, { state }) => {
    refuseTooLarge(Buffer.byteLength(text), file);
    const isOnDisk = state.content.versionOf(file).text === text;
    // The build reads a section's file only from the disk, so its unsaved text can't be previewed.
    await state.setPreviewText(tab, file, isOnDisk || SECTION_FILE.test(file) ? undefined : text);
    return previewOf(state, file, text);
  }),
  endPreview: defineCall({ tab: ID }, ({ tab }, { state }) => state.endPreview(tab)),
  setField: defineCall(
    { file: TEXT, text: TEXT, name: TEXT, value: v.union([TEXT, v.boolean(), v.array(TEXT)]) },
    async ({ file, text, name, value }, { state }) => {
      const formContext = createFormContext(state.live.map.site, state.content, file);
      const changed = await setField(text, formContext, name, value);
      // A file that is held back for lack of front matter must not be published by getting some.
      const gainsFrontMatter =
        name !== 'draft' && splitPost(text).head === '' && splitPost(changed).head !== '';
      if (!gainsFrontMatter) return splitPost(changed);
      const postState = await state.withInventory((inventory) => inventory.stateOf(file));
      const isHeldBack = postState === 'draft' || postState === 'left out';
      return splitPost(isHeldBack ? await setDraft(changed, formContext, true) : changed);
    },
  ),
  merge: defineCall({ base: TEXT, mine: TEXT, theirs: TEXT }, ({ base, mine, theirs }) => ({
    text: mergeTexts(base, mine, theirs),
  })),
  save: defineCall({ file: TEXT, text: TEXT, base: VERSION }, ({ file, text, base }, { state }) =>
    savePost(state, file, text, base),
  ),
  unsaved: defineCall({}, (_, { state }) => listUnsavedTexts(state.session.root)),
  keepUnsaved: defineCall(
    { id: ID, file: TEXT, text: TEXT, base: VERSION, time: v.number() },
    (unsaved, { state }) => {
      keepUnsaved(state.session.root, unsaved);
    },
  ),
  dropUnsaved: defineCall({ id: ID }, ({ id }, { state }) => {
    dropUnsaved(state.session.root, id);
  }),
  history: defineCall({ file: TEXT }, ({ file }, { state: { content } }) => {
    rescueLastSave(content.root, file, content.read(file));
    return listVersions(content.root, file);
  }),
  oldText: defineCall(
    { file: TEXT, id: TEXT },
    async ({ file, id }, { state }) => (await readRestoredText(state, file, id)).text,
  ),
  restoredText: defineCall({ file: TEXT, id: TEXT }, ({ file, id }, { state }) =>
    readRestoredText(state, file, id),
  ),
} satisfies Partial<Handlers>;
