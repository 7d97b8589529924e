import * as v from 'valibot';
import { Forecast } from '../posts/forecast.js';
import { deleteMessage, readPublishingLock, listMessages } from '../publish/buckets.js';
import { readPendingCommit } from '../publish/pending-commit.js';
import { publish, refuseMissingRequiredFiles } from '../publish/publish.js';
import { findPushTarget, listUnpushedCommits } from '../publish/remote.js';
import { type Handlers, ID, defineCall, TEXT } from './call.js';

/** The calls that reach beyond this machine: publishing with git, the publishing lock and the contact form's inbox. */
export const publishingCalls = {
  changes: defineCall({}, async (_, { state }) => {
    const target = await findPushTarget(state.session.root);
    const { files } = await state.withForecast((forecast) => readPendingCommit(forecast, state.renamedFiles));
    return {
      files,
      target: `${target.remote}/${target.branch}`,
      unpushed: await listUnpushedCommits(state.session.root, target),
    };
  }),
  publish: defineCall({ files: v.array(TEXT), message: TEXT }, async ({ files, message }, { state }) => {
    const chosen = new Set(files);
    const chosenFiles = await state.withSavedFiles(async (inventory, content) => {
      const pending = await readPendingCommit(
        new Forecast(inventory, content, new Set()),
        state.renamedFiles,
      );
      const ticked = pending.files.filter(({ file }) => chosen.has(file));
      refuseMissingRequiredFiles(ticked);
      await pending.refuseExposing(ticked);
      return ticked;
    });
    return publish(state.session, chosenFiles, message);
  }),
  lock: defineCall({}, (_, { state }) => readPublishingLock(state.content.config)),
  messages: defineCall({}, (_, { state }) => listMessages(state.session.root, state.content.config)),
  deleteMessage: defineCall({ id: ID, isLocal: v.boolean() }, ({ id, isLocal }, { state }) =>
    deleteMessage(state.session.root, state.content.config, id, isLocal),
  ),
} satisfies Partial<Handlers>;
