import type { Calls, InboxMessage } from '../../../src/model/editor.js';
import type { Config } from '../../config/config.js';
import { folderInbox, type StoredMessages } from '../../contact/folder-inbox.js';
import { readMessages } from '../../contact/read-messages.js';
import { bucketInbox } from '../../deploy/bucket-inbox.js';
import { isLockActive, readLock } from '../../deploy/publishing-lock.js';
import { withBucketClient } from '../../deploy/use-bucket.js';
import { byCodePoint } from '../../disk/paths.js';
import { toProblems } from '../../problems/problem.js';

const MAX_MESSAGES = 200;

const describeFailure = (cause: unknown): string =>
  toProblems(cause)
    .map(({ message, mend }) => `${message} ${mend}`.trim())
    .join(' ');

/** A site that names no bucket has no lock, and the AWS SDK is not loaded for it. */
export async function readPublishingLock(config: Config): Promise<Calls['lock'][1]> {
  if (!process.env.BUCKET_NAME && !config.deploy.bucket) return {};
  try {
    const lock = (await withBucketClient({}, config, readLock))?.lock;
    if (!lock || !isLockActive(lock)) return {};
    return { lock: { who: lock.who, reason: lock.reason, until: lock.until } };
  } catch (cause) {
    return { failure: describeFailure(cause) };
  }
}

function withInbox<T>(
  root: string,
  config: Config,
  isLocal: boolean,
  action: (store: StoredMessages) => Promise<T>,
): Promise<T> {
  const { bucket } = config.contact;
  return isLocal || bucket === undefined
    ? action(folderInbox(root))
    : withBucketClient({ bucket, prefix: '' }, config, (remote) => action(bucketInbox(remote)));
}

function readNewestMessages(root: string, config: Config, isLocal: boolean): Promise<InboxMessage[]> {
  return withInbox(root, config, isLocal, async (store) => {
    const ids = await store.list('');
    const messages = await readMessages(store, ids.slice(-MAX_MESSAGES));
    return messages.map((message) => ({ ...message, isLocal }));
  });
}

/** Lists the newest messages that the dev server has received, and the newest in the site's bucket. */
export async function listMessages(root: string, config: Config): Promise<Calls['messages'][1]> {
  const messages = await readNewestMessages(root, config, true);
  let failure: string | undefined;
  try {
    if (config.contact.bucket !== undefined)
      messages.push(...(await readNewestMessages(root, config, false)));
  } catch (cause) {
    failure = describeFailure(cause);
  }
  return { messages: messages.sort((a, b) => byCodePoint(b.id, a.id)), failure };
}

export async function deleteMessage(
  root: string,
  config: Config,
  id: string,
  isLocal: boolean,
): Promise<void> {
  await withInbox(root, config, isLocal, (store) => store.remove(id));
}
