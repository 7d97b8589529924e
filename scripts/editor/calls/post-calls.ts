import * as v from 'valibot';
import { planNewPost } from '../../pipeline/new-post.js';
import { addFiles } from '../posts/add-files.js';
import { planDuplicate, planTranslation } from '../posts/copy-post.js';
import { deletePost, restorePost } from '../posts/delete-post.js';
import { renamePost } from '../posts/rename.js';
import { binnedIn, destroy } from '../store/bin.js';
import { type Handlers, ID, taking, TEXT } from './call.js';

/** Adding, moving and removing posts. */
export const postCalls = {
  create: taking(
    { title: TEXT, collection: TEXT, language: v.optional(TEXT), folder: v.boolean() },
    (wanted, { bench }) =>
      bench.rearrange((inventory, content, lookAgain) => {
        const { file, text } = planNewPost(wanted, content.config, inventory.sources);
        return addFiles(inventory, content, { file, bytes: Buffer.from(text) }, lookAgain);
      }),
  ),
  duplicate: taking({ file: TEXT, title: TEXT }, ({ file, title }, { bench }) =>
    bench.rearrange(async (inventory, content, lookAgain) =>
      addFiles(inventory, content, await planDuplicate(inventory, content, file, title), lookAgain),
    ),
  ),
  translate: taking({ file: TEXT, language: TEXT }, ({ file, language }, { bench }) =>
    bench.rearrange(async (inventory, content, lookAgain) =>
      addFiles(inventory, content, await planTranslation(inventory, content, file, language), lookAgain),
    ),
  ),
  rename: taking(
    { file: TEXT, name: TEXT, keepsAddress: v.optional(v.boolean(), true) },
    (wanted, { bench }) =>
      bench.rearrange(async (inventory, content, lookAgain) => {
        const { moves, relinked, redirects } = await renamePost(inventory, content, wanted, lookAgain);
        for (const [from, to] of [...bench.moves]) bench.moves.set(from, moves.get(to) ?? to);
        for (const [from, to] of moves) bench.moves.set(from, to);
        return { file: moves.get(wanted.file) ?? wanted.file, relinked, redirects };
      }),
  ),
  remove: taking({ file: TEXT }, ({ file }, { bench }) =>
    bench.rearrange((inventory, content, lookAgain) => deletePost(inventory, content, file, lookAgain)),
  ),
  bin: taking({}, (_, { bench }) => binnedIn(bench.session.root)),
  putBack: taking({ id: ID }, ({ id }, { bench }) =>
    bench.rearrange((inventory, content, lookAgain) => restorePost(inventory, content, id, lookAgain)),
  ),
  destroy: taking({ id: ID }, ({ id }, { bench }) => {
    destroy(bench.session.root, id);
  }),
} satisfies Partial<Handlers>;
