import pMap from 'p-map';
import type { StoredMessages } from './folder-inbox.js';
import type { Message } from './handler.js';

async function readMessage(store: StoredMessages, id: string): Promise<Message> {
  const text = await store.read(id);
  try {
    const { date = '', name = '', email = '', message = '', page } = JSON.parse(text) as Partial<Message>;
    return { id, date, name, email, message, page };
  } catch {
    return { id, date: '', name: '(damaged)', email: '', message: text };
  }
}

export function readMessages(store: StoredMessages, ids: string[]): Promise<Message[]> {
  return pMap(ids, (id) => readMessage(store, id), { concurrency: 8 });
}
