import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../disk/paths.js';
import type { Inbox } from './handler.js';

/** Not in the cache, which may be deleted at any time. */
export const MESSAGES_FOLDER = '.postfold-messages';

/** Where `postfold messages` reads. */
export interface StoredMessages {
  list(start: string): Promise<string[]>;
  read(id: string): Promise<string>;
  remove(id: string): Promise<unknown>;
}

export const messageIdsIn = (names: Iterable<string>, start: string): string[] =>
  [...names]
    .filter((name) => /^[\w-]+\.json$/.test(name) && name.startsWith(start))
    .map((name) => name.replace(/\.json$/, ''))
    .sort();

/** A file a message, in a folder that git and the build pass over. */
export function folderInbox(root: string): Inbox & StoredMessages {
  const folder = join(root, MESSAGES_FOLDER);
  const fileOf = (id: string): string => join(folder, `${id}.json`);
  return {
    list: async (start) =>
      messageIdsIn(
        await readdir(folder).catch((cause: unknown) =>
          errorCode(cause) === 'ENOENT' ? [] : Promise.reject(cause as Error),
        ),
        start,
      ),
    read: (id) => readFile(fileOf(id), 'utf8'),
    remove: (id) => rm(fileOf(id)),
    async store(message) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(join(folder, '.gitignore'), '*\n');
      await writeFile(fileOf(message.id), JSON.stringify(message), { flag: 'wx' });
    },
  };
}
