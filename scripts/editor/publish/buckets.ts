import type { Calls, InboxMessage } from '../../../src/model/editor.js';
import type { Config } from '../../config/config.js';
import { folderInbox, type StoredMessages } from '../../contact/folder-inbox.js';
import { readMessages } from '../../contact/read-messages.js';
import { bucketInbox } from '../../deploy/bucket-inbox.js';
import { isLockActive, readLock } from '../../deploy/publishing-lock.js';
import { useBucket } from '../../deploy/use-bucket.js';
import { byCodePoint } from '../../disk/paths.js';
import { toProblems } from '../../problems/problem.js';

const MOST_MESSAGES = 200;

const failureOf = (cause: unknown): string =>
  toProblems(cause)
    .map(({ message, mend }) => `${message} ${mend}`.trim())
    .join(' ');

/** A site that names no bucket has no lock, and loads nothing of AWS. */
export async function readPublishingLock(config: Config): Promise<Calls['lock'][1]> {
  if (!process.env.BUCKET_NAME && !config.deploy.bucket) return {};
  try {
    const lock = (await useBucket({}, config, readLock))?.lock;
    return lock && isLockActive(lock)
      ? { lock: { who: lock.who, reason: lock.reason, until: lock.until } }
      : {};
  } catch (cause) {
    return { failure: failureOf(cause) };
  }
}

function withInbox<T>(
  root: string,
  config: Config,
  isLocal: boolean,
  work: (store: StoredMessages) => Promise<T>,
): Promise<T> {
  const { bucket } = config.contact;
  return isLocal || bucket === undefined
    ? work(folderInbox(root))
    : useBucket({ bucket, prefix: '' }, config, (remote) => work(bucketInbox(remote)));
}

/** The newest of those in the bucket, and of those that the dev server took. */
export async function listMessages(root: string, config: Config): Promise<Calls['messages'][1]> {
  const from = (isLocal: boolean): Promise<InboxMessage[]> =>
    withInbox(root, config, isLocal, async (store) =>
      (await readMessages(store, (await store.list('')).slice(-MOST_MESSAGES))).map((message) => ({
        ...message,
        isLocal,
      })),
    );
  const messages = await from(true);
  let failure: string | undefined;
  try {
    if (config.contact.bucket !== undefined) messages.push(...(await from(false)));
  } catch (cause) {
    failure = failureOf(cause);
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
