import * as v from 'valibot';
import type { Preview } from '../../../src/model/editor.js';
import { unwrapProblems, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { formOf } from '../front/form.js';
import { setDraft, setField } from '../front/set-field.js';
import { followTitle } from '../posts/follow-title.js';
import { formSettingOf } from '../posts/form-setting.js';
import { withPresentAddresses } from '../posts/keep-addresses.js';
import { refuseTooLarge, versionOf } from '../store/content-files.js';
import { readVersion, rescueLastSave, versionsOf } from '../store/history.js';
import { save } from '../store/save.js';
import { dropUnsaved, keepUnsaved, unsavedTexts } from '../store/unsaved-texts.js';
import { mergeTexts } from '../text/merge.js';
import { splitPost } from '../text/split-post.js';
import type { Workbench } from '../workbench.js';
import { type Handlers, ID, taking, TEXT, VERSION } from './call.js';

async function previewOf(bench: Workbench, file: string, text: string): Promise<Preview> {
  const { site } = bench.live.map;
  const post = site.posts.find(
    (one) => one.file === file || one.updates.some((update) => update.file === file),
  );
  return {
    href: post && pageHref(post.url, site.config),
    problems: sortProblems(bench.problems.filter((problem) => problem.file === file)),
    form: await formOf(text, formSettingOf(site, bench.content, file)).catch(
      (cause: unknown) => void unwrapProblems(cause),
    ),
  };
}

/** Opening, changing and saving one file's text. */
export const textCalls = {
  open: taking({ file: TEXT }, async ({ file }, { bench }) => {
    const version = bench.content.versionOf(file);
    const copies = await bench.withInventory(({ conflictCopies }) =>
      conflictCopies.filter((copy) => originalOfConflictCopy(copy) === file),
    );
    return { version, copies, movedTo: version.hash ? undefined : bench.moves.get(file) };
  }),
  split: taking({ text: TEXT }, ({ text }) => splitPost(text)),
  preview: taking({ file: TEXT, text: TEXT, tab: ID }, async ({ file, text, tab }, { bench }) => {
    refuseTooLarge(Buffer.byteLength(text), file);
    const isOnDisk = bench.content.versionOf(file).text === text;
    // A section's file is read from the disk alone.
    await bench.show(tab, file, isOnDisk || /(?:^|\/)_index\./i.test(file) ? undefined : text);
    return previewOf(bench, file, text);
  }),
  endPreview: taking({ tab: ID }, ({ tab }, { bench }) => bench.withdraw(tab)),
  setField: taking(
    { file: TEXT, text: TEXT, name: TEXT, value: v.union([TEXT, v.boolean(), v.array(TEXT)]) },
    async ({ file, text, name, value }, { bench }) => {
      const setting = formSettingOf(bench.live.map.site, bench.content, file);
      const changed = await setField(text, setting, name, value);
      // A file that is held back for lack of front matter must not be published by getting some.
      const gainsHead = name !== 'draft' && splitPost(text).head === '' && splitPost(changed).head !== '';
      const isHeldBack =
        gainsHead &&
        /^(?:draft|left out)$/.test(await bench.withInventory((inventory) => inventory.stateOf(file)));
      return splitPost(isHeldBack ? await setDraft(changed, setting, true) : changed);
    },
  ),
  merge: taking({ base: TEXT, mine: TEXT, theirs: TEXT }, ({ base, mine, theirs }) => ({
    text: mergeTexts(base, mine, theirs),
  })),
  save: taking({ file: TEXT, text: TEXT, base: VERSION }, async ({ file, text, base }, { bench }) => {
    const before = bench.content.versionOf(file).text;
    const saved = save(bench.content, file, text, base);
    if (saved.copy) await bench.refresh();
    return { ...saved, ...(await followTitle(bench, file, before, saved.version.text)) };
  }),
  unsaved: taking({}, (_, { bench }) => unsavedTexts(bench.session.root)),
  keepUnsaved: taking(
    { id: ID, file: TEXT, text: TEXT, base: VERSION, time: v.number() },
    (unsaved, { bench }) => {
      keepUnsaved(bench.session.root, unsaved);
    },
  ),
  dropUnsaved: taking({ id: ID }, ({ id }, { bench }) => {
    dropUnsaved(bench.session.root, id);
  }),
  history: taking({ file: TEXT }, ({ file }, { bench: { content } }) => {
    rescueLastSave(content.root, file, content.read(file));
    return versionsOf(content.root, file);
  }),
  oldText: taking({ file: TEXT, id: TEXT }, ({ file, id }, { bench }) => {
    const { text } = versionOf(readVersion(bench.session.root, file, id), file);
    return bench.withInventory((inventory) => withPresentAddresses(inventory, bench.content, file, text));
  }),
} satisfies Partial<Handlers>;
