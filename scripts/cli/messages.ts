import pMap from 'p-map';
import { folderInbox, type StoredMessages } from '../contact/folder-inbox.js';
import { type Message, formatMessage } from '../contact/handler.js';
import { readMessages } from '../contact/read-messages.js';
import { bucketInbox } from '../deploy/bucket-inbox.js';
import { resolveSettings, type Settings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import { fail, quote } from '../problems/problem.js';
import { type BucketOptions, withBucket } from './bucket-session.js';
import { pluralize, printJson } from './report.js';

type Options = BucketOptions & { json?: boolean; local?: boolean };

const ACTIONS = ['list', 'show', 'delete'];
const PREVIEW_LENGTH = 60;
const MIN_ID_LENGTH = 4;
/** Control characters, and those that change the direction of text, could make a terminal show something else. */
const UNSAFE_CHARACTERS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** @param idEnding a whole id, or an ending that only one id has. */
async function findId(store: StoredMessages, idEnding: string): Promise<string> {
  const ids = await store.list('');
  const [match, otherMatch] = ids.filter((id) => idEnding.length >= MIN_ID_LENGTH && id.endsWith(idEnding));
  if (match && !otherMatch) return match;
  const subject = otherMatch ? 'Several messages have' : 'No message has';
  return fail({}, `${subject} the id ${quote(idEnding)}.`, 'Run "postfold messages" to list them.');
}

function formatListLine({ id, name, email, message }: Message): string {
  const preview = Array.from(message).slice(0, PREVIEW_LENGTH).join('');
  return `${id}  ${name} <${email}>  ${preview}`.replace(UNSAFE_CHARACTERS, ' ');
}

async function listMessages(store: StoredMessages, { json }: Options): Promise<void> {
  const ids = await store.list('');
  const messages = await readMessages(store, ids.toReversed());
  if (json) printJson(messages);
  else console.log(messages.map(formatListLine).join('\n') || 'There are no messages.');
}

async function showMessages(store: StoredMessages, ids: string[], { json }: Options): Promise<void> {
  const messages = await readMessages(store, ids);
  if (json) printJson(messages);
  else console.log(messages.map(formatMessage).join('\n\n'));
}

async function deleteMessages(store: StoredMessages, ids: Set<string>): Promise<void> {
  for (const id of ids) await store.remove(id);
  console.log(`Deleted ${pluralize(ids.size, 'message')}.`);
}

async function runAction(
  store: StoredMessages,
  options: Options,
  action: string,
  idEndings: string[],
): Promise<void> {
  if (action === 'list') return listMessages(store, options);
  const ids = await pMap(idEndings, (ending) => findId(store, ending));
  return action === 'show' ? showMessages(store, ids, options) : deleteMessages(store, new Set(ids));
}

/** Returns undefined if the messages are in the site's folder. */
async function chooseBucket(options: Options, settings: Settings): Promise<string | undefined> {
  if (options.local) return undefined;
  if (options.bucket !== undefined) return options.bucket;
  const config = await withSession(settings, startRevision);
  return config.contact.bucket;
}

export async function run(options: Options, action = 'list', ids: string[] = []): Promise<boolean> {
  const hasRightOperands = action === 'list' ? ids.length === 0 : ids.length > 0;
  if (!ACTIONS.includes(action) || !hasRightOperands) {
    fail(
      {},
      'That is nothing that "messages" does.',
      'Use "postfold messages", "messages show ID" or "messages delete ID".',
    );
  }
  const settings = resolveSettings(options);
  const bucketName = await chooseBucket(options, settings);
  if (bucketName === undefined) {
    await runAction(folderInbox(settings.root), options, action, ids);
  } else {
    const bucketOptions = { ...options, bucket: bucketName, prefix: '' };
    await withBucket(bucketOptions, (bucket) => runAction(bucketInbox(bucket), options, action, ids));
  }
  return true;
}
