import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { decodePath, encodePath, tidyUrl } from '../../../src/model/url.js';
import { builtInBlocks } from '../../markdown/blocks/render-blocks.js';
import { ANCHORS } from '../../markdown/compile-steps.js';
import { sortProblems } from '../../problems/problem.js';
import { fileHref } from '../../site/addresses.js';
import { normalizeName } from '../../site/links/post-index.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
import { decodeBytes } from '../../sources/decode.js';
import { type Handlers, defineCall, TEXT } from './call.js';

const FILES_A_BREATH = 100;

/** The files whose text has all of the words. */
async function filesWith(root: string, files: string[], words: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const [index, file] of files.entries()) {
    if (index % FILES_A_BREATH === 0) await breathe();
    try {
      const text = decodeBytes(readFileSync(join(root, file))).text.toLowerCase();
      if (words.every((word) => text.includes(word))) found.push(file);
    } catch {
      // It is gone, or the list shows that it can't be read.
    }
  }
  return found;
}

/** What the site has. */
export const siteCalls = {
  site: defineCall({}, (_, { state: bench, access, request }) => {
    const { config } = bench.live.map.site;
    return {
      title: config.locales[0].site.title,
      origin: access.origins.siteOriginFor(request),
      home: fileHref('/', config),
      collections: config.collections.map(({ name }) => name),
      languages: config.locales.map(({ language }) => language),
      blocks: [
        ...new Set([
          ...builtInBlocks(config).map(([name]) => name),
          ...config.plugins.flatMap(({ blocks }) => Object.keys(blocks ?? {})),
        ]),
      ],
      hasLogin: access.logins !== undefined,
    };
  }),
  list: defineCall({}, (_, { state: bench }) =>
    bench.withInventory((inventory) => ({
      rows: inventory.rows(bench.problems),
      lists: [...inventory.site.lists.values()].map(({ title, url }) => ({ title, href: encodePath(url) })),
      problems: sortProblems(
        bench.problems.filter(({ file = '' }) => !inventory.files.has(file) && !isConflictCopy(file)),
      ),
    })),
  ),
  search: defineCall({ words: TEXT }, async ({ words }, { state: bench }) =>
    filesWith(
      bench.session.root,
      await bench.withInventory(({ files }) => [...files.keys()]),
      words.toLowerCase().split(/\s+/),
    ),
  ),
  fileAt: defineCall({ path: TEXT }, ({ path }, { state: bench }) => {
    const { posts, config } = bench.live.map.site;
    const wanted = normalizeName(tidyUrl(decodePath(path).slice(config.basePath.length)));
    return { file: posts.find(({ url }) => normalizeName(url) === wanted)?.file };
  }),
  anchors: defineCall({ file: TEXT }, ({ file }, { state: bench }) =>
    bench.withInventory(({ files, task }) => (files.has(file) ? task.get(ANCHORS, file) : [])),
  ),
  logOut: defineCall({}, (_, { access, request, response }) => {
    if (access.logins) response.setHeader('Set-Cookie', access.logins.logOut(request.headers.cookie));
  }),
} satisfies Partial<Handlers>;
