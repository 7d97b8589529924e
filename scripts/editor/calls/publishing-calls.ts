import * as v from 'valibot';
import type { ChangedFile } from '../../../src/model/editor.js';
import { deleteMessage, readPublishingLock, listMessages } from '../publish/buckets.js';
import { listChangedContent, findPushTarget, listUnpushedCommits } from '../publish/changes.js';
import { publish } from '../publish/publish.js';
import type { EditorState } from '../editor-state.js';
import { type Handlers, ID, defineCall, TEXT } from './call.js';

const changedIn = (bench: EditorState): Promise<ChangedFile[]> => bench.withSavedFiles(listChangedContent);

/** What leaves this machine, and what comes back. */
export const publishingCalls = {
  changes: defineCall({}, async (_, { state: bench }) => {
    const destination = await findPushTarget(bench.session.root);
    return {
      files: await bench.withInventory((inventory) => listChangedContent(inventory, bench.content)),
      target: `${destination.remote}/${destination.branch}`,
      unpushed: await listUnpushedCommits(bench.session.root, destination),
    };
  }),
  publish: defineCall(
    { files: v.array(TEXT), message: TEXT },
    async ({ files, message }, { state: bench }) => {
      const wanted = new Set(files);
      return publish(
        bench.session,
        (await changedIn(bench)).filter(({ file }) => wanted.has(file)),
        message,
      );
    },
  ),
  lock: defineCall({}, (_, { state: bench }) => readPublishingLock(bench.content.config)),
  messages: defineCall({}, (_, { state: bench }) => listMessages(bench.session.root, bench.content.config)),
  deleteMessage: defineCall({ id: ID, isLocal: v.boolean() }, ({ id, isLocal }, { state: bench }) =>
    deleteMessage(bench.session.root, bench.content.config, id, isLocal),
  ),
} satisfies Partial<Handlers>;
