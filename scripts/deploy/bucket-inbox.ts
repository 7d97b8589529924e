import { messageIdsIn, type StoredMessages } from '../contact/folder-inbox.js';
import type { Bucket } from './bucket.js';

/** The messages that the contact form's function has stored. */
export function bucketInbox(bucket: Bucket): StoredMessages {
  return {
    list: async (start) => messageIdsIn((await bucket.list()).keys(), start),
    read: async (id) => (await bucket.read(`${id}.json`))?.text ?? '',
    remove: (id) => bucket.removeOne(`${id}.json`),
  };
}
