import * as v from 'valibot';
import type { ChangedFile } from '../../../src/model/editor.js';
import { deleteMessage, publishingLock, receivedMessages } from '../publish/buckets.js';
import { changedContent, destinationOf, unpushedCommits } from '../publish/changes.js';
import { publish } from '../publish/publish.js';
import type { Workbench } from '../workbench.js';
import { type Handlers, ID, taking, TEXT } from './call.js';

const changedIn = (bench: Workbench): Promise<ChangedFile[]> => bench.rearrange(changedContent);

/** What leaves this machine, and what comes back. */
export const publishingCalls = {
  changes: taking({}, async (_, { bench }) => {
    const destination = await destinationOf(bench.session.root);
    return {
      files: await bench.withInventory((inventory) => changedContent(inventory, bench.content)),
      target: `${destination.remote}/${destination.branch}`,
      unpushed: await unpushedCommits(bench.session.root, destination),
    };
  }),
  publish: taking({ files: v.array(TEXT), message: TEXT }, async ({ files, message }, { bench }) => {
    const wanted = new Set(files);
    return publish(
      bench.session,
      (await changedIn(bench)).filter(({ file }) => wanted.has(file)),
      message,
    );
  }),
  lock: taking({}, (_, { bench }) => publishingLock(bench.content.config)),
  messages: taking({}, (_, { bench }) => receivedMessages(bench.session.root, bench.content.config)),
  deleteMessage: taking({ id: ID, isLocal: v.boolean() }, ({ id, isLocal }, { bench }) =>
    deleteMessage(bench.session.root, bench.content.config, id, isLocal),
  ),
} satisfies Partial<Handlers>;
