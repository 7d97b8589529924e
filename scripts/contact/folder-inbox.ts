import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../disk/paths.js';
import type { Inbox } from './handler.js';

/** This is outside the cache, because the cache may be deleted at any time. */
export const MESSAGES_FOLDER = '.postfold-messages';

/** The messages that `postfold messages` and the editor read. */
export interface StoredMessages {
  list(prefix: string): Promise<string[]>;
  read(id: string): Promise<string>;
  remove(id: string): Promise<unknown>;
}

export const messageIdsIn = (names: Iterable<string>, prefix: string): string[] =>
  [...names]
    .filter((name) => /^[\w-]+\.json$/.test(name) && name.startsWith(prefix))
    .map((name) => name.replace(/\.json$/, ''))
    .sort();

async function listFolderIfPresent(folder: string): Promise<string[]> {
  try {
    return await readdir(folder);
  } catch (cause) {
    if (errorCode(cause) === 'ENOENT') return [];
    throw cause;
  }
}

/** Keeps each message in a file of its own, in a folder that git and the build ignore. */
export function folderInbox(root: string): Inbox & StoredMessages {
  const folder = join(root, MESSAGES_FOLDER);
  const fileOf = (id: string): string => join(folder, `${id}.json`);
  return {
    list: async (prefix) => messageIdsIn(await listFolderIfPresent(folder), prefix),
    read: (id) => readFile(fileOf(id), 'utf8'),
    remove: (id) => rm(fileOf(id)),
    async store(message) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(join(folder, '.gitignore'), '*\n');
      await writeFile(fileOf(message.id), JSON.stringify(message), { flag: 'wx' });
    },
  };
}
