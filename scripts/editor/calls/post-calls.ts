import * as v from 'valibot';
import { planNewPost } from '../../pipeline/new-post.js';
import { addFiles } from '../posts/add-files.js';
import { planDuplicate, planTranslation } from '../posts/copy-post.js';
import { deletePost, restorePost } from '../posts/delete-post.js';
import { renamePost } from '../posts/rename.js';
import { listBin, deleteFromBin } from '../store/bin.js';
import { type Handlers, ID, defineCall, TEXT } from './call.js';

/** The calls that add, rename, delete and restore posts. */
export const postCalls = {
  create: defineCall(
    { title: TEXT, collection: TEXT, language: v.optional(TEXT), folder: v.boolean() },
    (request, { state }) =>
      state.withSavedFiles((inventory, content, reload) => {
        const { file, text } = planNewPost(request, content.config, inventory.sources);
        return addFiles(inventory, content, { file, bytes: Buffer.from(text) }, reload);
      }),
  ),
  duplicate: defineCall({ file: TEXT, title: TEXT }, ({ file, title }, { state }) =>
    state.withSavedFiles(async (inventory, content, reload) =>
      addFiles(inventory, content, await planDuplicate(inventory, content, file, title), reload),
    ),
  ),
  translate: defineCall({ file: TEXT, language: TEXT }, ({ file, language }, { state }) =>
    state.withSavedFiles(async (inventory, content, reload) =>
      addFiles(inventory, content, await planTranslation(inventory, content, file, language), reload),
    ),
  ),
  rename: defineCall(
    { file: TEXT, name: TEXT, keepsAddress: v.optional(v.boolean(), true) },
    (request, { state }) =>
      state.withSavedFiles(async (inventory, content, reload) => {
        const { moves, relinked, redirects } = await renamePost(inventory, content, request, reload);
        // A file that was renamed before must lead to its newest name.
        for (const [from, to] of [...state.renamedFiles]) state.renamedFiles.set(from, moves.get(to) ?? to);
        for (const [from, to] of moves) state.renamedFiles.set(from, to);
        return { file: moves.get(request.file) ?? request.file, relinked, redirects };
      }),
  ),
  remove: defineCall({ file: TEXT }, ({ file }, { state }) =>
    state.withSavedFiles((inventory, content, reload) => deletePost(inventory, content, file, reload)),
  ),
  bin: defineCall({}, (_, { state }) => listBin(state.session.root)),
  putBack: defineCall({ id: ID }, ({ id }, { state }) =>
    state.withSavedFiles((inventory, content, reload) => restorePost(inventory, content, id, reload)),
  ),
  destroy: defineCall({ id: ID }, ({ id }, { state }) => {
    deleteFromBin(state.session.root, id);
  }),
} satisfies Partial<Handlers>;
