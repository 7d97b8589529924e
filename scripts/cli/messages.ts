import pMap from 'p-map';
import { folderInbox, type StoredMessages } from '../contact/folder-inbox.js';
import { type Message, formatMessage } from '../contact/handler.js';
import { readMessages } from '../contact/read-messages.js';
import { bucketInbox } from '../deploy/bucket-inbox.js';
import { resolveSettings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import { fail, quote } from '../problems/problem.js';
import { type BucketOptions, withBucket } from './bucket-session.js';
import { pluralize, printJson } from './report.js';

type Options = BucketOptions & { json?: boolean; local?: boolean };

const SHOWN_START = 60;

/** An id, or the end of just one. */
async function findId(store: StoredMessages, given: string): Promise<string> {
  const [id, second] = (await store.list('')).filter((one) => given.length >= 4 && one.endsWith(given));
  return id && !second
    ? id
    : fail(
        {},
        `${second ? 'Several messages have' : 'No message has'} the id ${quote(given)}.`,
        'Run "postfold messages" to list them.',
      );
}

async function act(store: StoredMessages, { json }: Options, action: string, given: string[]): Promise<void> {
  const ids =
    action === 'list' ? (await store.list('')).reverse() : await pMap(given, (one) => findId(store, one));
  if (action === 'delete') {
    for (const id of new Set(ids)) await store.remove(id);
    console.log(`Deleted ${pluralize(new Set(ids).size, 'message')}.`);
    return;
  }
  const messages = await readMessages(store, ids);
  const line = ({ id, name, email, message }: Message): string =>
    `${id}  ${name} <${email}>  ${Array.from(message).slice(0, SHOWN_START).join('')}`.replace(
      /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
      ' ',
    );
  if (json) printJson(messages);
  else
    console.log(
      action === 'show'
        ? messages.map(formatMessage).join('\n\n')
        : messages.map(line).join('\n') || 'There are no messages.',
    );
}

export async function run(options: Options, action = 'list', ids: string[] = []): Promise<boolean> {
  if (!/^(?:list|show|delete)$/.test(action) || (action === 'list') !== (ids.length === 0))
    fail(
      {},
      'That is nothing that "messages" does.',
      'Use "postfold messages", "messages show ID" or "messages delete ID".',
    );
  const settings = resolveSettings(options);
  const bucket = options.local
    ? undefined
    : (options.bucket ?? (await withSession(settings, startRevision)).contact.bucket);
  if (bucket === undefined) await act(folderInbox(settings.root), options, action, ids);
  else
    await withBucket({ ...options, bucket, prefix: '' }, (remote) =>
      act(bucketInbox(remote), options, action, ids),
    );
  return true;
}
