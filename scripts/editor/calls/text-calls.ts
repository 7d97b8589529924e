import * as v from 'valibot';
import type { Preview } from '../../../src/model/editor.js';
import { unwrapProblems, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { buildForm } from '../front/form.js';
import { setDraft, setField } from '../front/set-field.js';
import { updateWikiLinksAfterSave } from '../posts/update-wiki-links.js';
import { formContextOf } from '../posts/form-context.js';
import { withCurrentAddresses } from '../posts/keep-addresses.js';
import { refuseTooLarge, versionOf } from '../store/content-files.js';
import { readVersion, rescueLastSave, listVersions } from '../store/history.js';
import { save } from '../store/save.js';
import { dropUnsaved, keepUnsaved, listUnsavedTexts } from '../store/unsaved-texts.js';
import { mergeTexts } from '../text/merge.js';
import { splitPost } from '../text/split-post.js';
import type { EditorState } from '../editor-state.js';
import { type Handlers, ID, defineCall, TEXT, VERSION } from './call.js';

async function previewOf(bench: EditorState, file: string, text: string): Promise<Preview> {
  const { site } = bench.live.map;
  const post = site.posts.find(
    (one) => one.file === file || one.updates.some((update) => update.file === file),
  );
  return {
    href: post && pageHref(post.url, site.config),
    problems: sortProblems(bench.problems.filter((problem) => problem.file === file)),
    form: await buildForm(text, formContextOf(site, bench.content, file)).catch(
      (cause: unknown) => void unwrapProblems(cause),
    ),
  };
}

/** Opening, changing and saving one file's text. */
export const textCalls = {
  open: defineCall({ file: TEXT }, async ({ file }, { state: bench }) => {
    const version = bench.content.versionOf(file);
    const copies = await bench.withInventory(({ conflictCopies }) =>
      conflictCopies.filter((copy) => originalOfConflictCopy(copy) === file),
    );
    return { version, copies, movedTo: version.hash ? undefined : bench.renamedFiles.get(file) };
  }),
  split: defineCall({ text: TEXT }, ({ text }) => splitPost(text)),
  preview: defineCall({ file: TEXT, text: TEXT, tab: ID }, async ({ file, text, tab }, { state: bench }) => {
    refuseTooLarge(Buffer.byteLength(text), file);
    const isOnDisk = bench.content.versionOf(file).text === text;
    // A section's file is read from the disk alone.
    await bench.setPreviewText(tab, file, isOnDisk || /(?:^|\/)_index\./i.test(file) ? undefined : text);
    return previewOf(bench, file, text);
  }),
  endPreview: defineCall({ tab: ID }, ({ tab }, { state: bench }) => bench.endPreview(tab)),
  setField: defineCall(
    { file: TEXT, text: TEXT, name: TEXT, value: v.union([TEXT, v.boolean(), v.array(TEXT)]) },
    async ({ file, text, name, value }, { state: bench }) => {
      const setting = formContextOf(bench.live.map.site, bench.content, file);
      const changed = await setField(text, setting, name, value);
      // A file that is held back for lack of front matter must not be published by getting some.
      const gainsHead = name !== 'draft' && splitPost(text).head === '' && splitPost(changed).head !== '';
      const isHeldBack =
        gainsHead &&
        /^(?:draft|left out)$/.test(await bench.withInventory((inventory) => inventory.stateOf(file)));
      return splitPost(isHeldBack ? await setDraft(changed, setting, true) : changed);
    },
  ),
  merge: defineCall({ base: TEXT, mine: TEXT, theirs: TEXT }, ({ base, mine, theirs }) => ({
    text: mergeTexts(base, mine, theirs),
  })),
  save: defineCall(
    { file: TEXT, text: TEXT, base: VERSION },
    async ({ file, text, base }, { state: bench }) => {
      const before = bench.content.versionOf(file).text;
      const saved = save(bench.content, file, text, base);
      if (saved.copy) await bench.refresh();
      return { ...saved, ...(await updateWikiLinksAfterSave(bench, file, before, saved.version.text)) };
    },
  ),
  unsaved: defineCall({}, (_, { state: bench }) => listUnsavedTexts(bench.session.root)),
  keepUnsaved: defineCall(
    { id: ID, file: TEXT, text: TEXT, base: VERSION, time: v.number() },
    (unsaved, { state: bench }) => {
      keepUnsaved(bench.session.root, unsaved);
    },
  ),
  dropUnsaved: defineCall({ id: ID }, ({ id }, { state: bench }) => {
    dropUnsaved(bench.session.root, id);
  }),
  history: defineCall({ file: TEXT }, ({ file }, { state: { content } }) => {
    rescueLastSave(content.root, file, content.read(file));
    return listVersions(content.root, file);
  }),
  oldText: defineCall({ file: TEXT, id: TEXT }, ({ file, id }, { state: bench }) => {
    const { text } = versionOf(readVersion(bench.session.root, file, id), file);
    return bench.withInventory((inventory) => withCurrentAddresses(inventory, bench.content, file, text));
  }),
} satisfies Partial<Handlers>;
