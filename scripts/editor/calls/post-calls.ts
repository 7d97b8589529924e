import * as v from 'valibot';
import { planNewPost } from '../../pipeline/new-post.js';
import { addFiles } from '../posts/add-files.js';
import { planDuplicate, planTranslation } from '../posts/copy-post.js';
import { deletePost, restorePost } from '../posts/delete-post.js';
import { renamePost } from '../posts/rename.js';
import { listBin, deleteFromBin } from '../store/bin.js';
import { type Handlers, ID, defineCall, TEXT } from './call.js';

/** Adding, moving and removing posts. */
export const postCalls = {
  create: defineCall(
    { title: TEXT, collection: TEXT, language: v.optional(TEXT), folder: v.boolean() },
    (wanted, { state: bench }) =>
      bench.withSavedFiles((inventory, content, lookAgain) => {
        const { file, text } = planNewPost(wanted, content.config, inventory.sources);
        return addFiles(inventory, content, { file, bytes: Buffer.from(text) }, lookAgain);
      }),
  ),
  duplicate: defineCall({ file: TEXT, title: TEXT }, ({ file, title }, { state: bench }) =>
    bench.withSavedFiles(async (inventory, content, lookAgain) =>
      addFiles(inventory, content, await planDuplicate(inventory, content, file, title), lookAgain),
    ),
  ),
  translate: defineCall({ file: TEXT, language: TEXT }, ({ file, language }, { state: bench }) =>
    bench.withSavedFiles(async (inventory, content, lookAgain) =>
      addFiles(inventory, content, await planTranslation(inventory, content, file, language), lookAgain),
    ),
  ),
  rename: defineCall(
    { file: TEXT, name: TEXT, keepsAddress: v.optional(v.boolean(), true) },
    (wanted, { state: bench }) =>
      bench.withSavedFiles(async (inventory, content, lookAgain) => {
        const { moves, relinked, redirects } = await renamePost(inventory, content, wanted, lookAgain);
        for (const [from, to] of [...bench.renamedFiles]) bench.renamedFiles.set(from, moves.get(to) ?? to);
        for (const [from, to] of moves) bench.renamedFiles.set(from, to);
        return { file: moves.get(wanted.file) ?? wanted.file, relinked, redirects };
      }),
  ),
  remove: defineCall({ file: TEXT }, ({ file }, { state: bench }) =>
    bench.withSavedFiles((inventory, content, lookAgain) => deletePost(inventory, content, file, lookAgain)),
  ),
  bin: defineCall({}, (_, { state: bench }) => listBin(bench.session.root)),
  putBack: defineCall({ id: ID }, ({ id }, { state: bench }) =>
    bench.withSavedFiles((inventory, content, lookAgain) => restorePost(inventory, content, id, lookAgain)),
  ),
  destroy: defineCall({ id: ID }, ({ id }, { state: bench }) => {
    deleteFromBin(bench.session.root, id);
  }),
} satisfies Partial<Handlers>;
