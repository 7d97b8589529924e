import { messageIdsIn, type StoredMessages } from '../contact/folder-inbox.js';
import type { Bucket } from './bucket.js';

/** The messages that the contact form's function has stored. */
export function bucketInbox(bucket: Bucket): StoredMessages {
  return {
    async list(start) {
      const etags = await bucket.list();
      return messageIdsIn(etags.keys(), start);
    },
    async read(id) {
      const stored = await bucket.read(`${id}.json`);
      return stored?.text ?? '';
    },
    remove: (id) => bucket.removeOne(`${id}.json`),
  };
}
