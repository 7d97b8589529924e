import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { decodePath, encodePath, tidyUrl } from '../../../src/model/url.js';
import { listBuiltInBlocks } from '../../markdown/blocks/render-blocks.js';
import { ANCHORS } from '../../markdown/compile-steps.js';
import { sortProblems } from '../../problems/problem.js';
import { fileHref } from '../../site/addresses.js';
import { normalizeName } from '../../site/links/post-index.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
import { decodeBytes } from '../../sources/decode.js';
import { listPostRows } from '../posts/post-rows.js';
import { type Handlers, defineCall, TEXT } from './call.js';

/** A search lets other requests run after reading this many files. */
const FILES_PER_BATCH = 100;

/** The files whose text has all of the words. */
async function searchFiles(root: string, files: string[], words: string[]): Promise<string[]> {
  const matches: string[] = [];
  for (const [index, file] of files.entries()) {
    if (index % FILES_PER_BATCH === 0) await yieldToEventLoop();
    try {
      const text = decodeBytes(readFileSync(join(root, file))).text.toLowerCase();
      if (words.every((word) => text.includes(word))) matches.push(file);
    } catch {
      // The file is gone or can't be read. The list of posts reports that already.
    }
  }
  return matches;
}

/** The calls that ask about the site as a whole, and the one that logs out. */
export const siteCalls = {
  site: defineCall({}, (_, { state, access, request }) => {
    const { config } = state.live.map.site;
    return {
      title: config.locales[0].site.title,
      origin: access.origins.siteOriginFor(request),
      home: fileHref('/', config),
      collections: config.collections.map(({ name }) => name),
      languages: config.locales.map(({ language }) => language),
      blocks: [
        ...new Set([
          ...listBuiltInBlocks(config).map(([name]) => name),
          ...config.plugins.flatMap(({ blocks }) => Object.keys(blocks ?? {})),
        ]),
      ],
      hasLogin: access.logins !== undefined,
    };
  }),
  list: defineCall({}, (_, { state }) =>
    state.withInventory((inventory) => ({
      rows: listPostRows(inventory, state.problems),
      lists: [...inventory.site.lists.values()].map(({ title, url }) => ({ title, href: encodePath(url) })),
      problems: sortProblems(
        state.problems.filter(({ file = '' }) => !inventory.files.has(file) && !isConflictCopy(file)),
      ),
    })),
  ),
  search: defineCall({ words: TEXT }, async ({ words }, { state }) =>
    searchFiles(
      state.session.root,
      await state.withInventory(({ files }) => [...files.keys()]),
      words.toLowerCase().split(/\s+/),
    ),
  ),
  fileAt: defineCall({ path: TEXT }, ({ path }, { state }) => {
    const { posts, config } = state.live.map.site;
    const requestedUrl = normalizeName(tidyUrl(decodePath(path).slice(config.basePath.length)));
    return { file: posts.find(({ url }) => normalizeName(url) === requestedUrl)?.file };
  }),
  anchors: defineCall({ file: TEXT }, ({ file }, { state }) =>
    state.withInventory(({ files, task }) => (files.has(file) ? task.get(ANCHORS, file) : [])),
  ),
  logOut: defineCall({}, (_, { access, request, response }) => {
    if (access.logins) response.setHeader('Set-Cookie', access.logins.logOut(request.headers.cookie));
  }),
} satisfies Partial<Handlers>;
