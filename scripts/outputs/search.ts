import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as Pagefind from 'pagefind';
import type { TocItem } from '../../src/model/entry.js';
import { SEARCH_WORKER_PATH } from '../../src/model/search.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { byCodePoint } from '../disk/paths.js';
import { withCleanup } from '../disk/cleanup.js';
import { blobsCodec, type Blobs } from '../engine/codecs.js';
import { hashOf } from '../disk/hash.js';
import type { Memo } from '../engine/step.js';
import { escapeHtml, openingTag } from '../markdown/html/serialize.js';
import { fileHref } from '../site/addresses.js';
import { searchShardOf } from '../site/entries/search-shards.js';
import type { Body } from '../site/links/bodies.js';
import type { Post } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { visiblePosts } from './exclusion.js';
import { defineOutput, type PlannedFile } from './output.js';

/** Pagefind's own interfaces, which our dialog replaces. */
const UNUSED = /(?:-ui|-highlight)\.(?:js|css)$/;
const HASHED = /\.pf_\w+$/;
/** Encoded, a URL may be more than a disk can name. */
const FITS_A_DISK = /^(?=.{1,700}$)(?:\/[^/*!]{0,250})+$/;

/** Its languages come in a random order, and two builds must be equal. */
function sortLanguages(content: Uint8Array): string {
  const entry = JSON.parse(Buffer.from(content).toString()) as { languages: Record<string, unknown> };
  return JSON.stringify({
    ...entry,
    languages: Object.fromEntries(Object.entries(entry.languages).sort(([a], [b]) => byCodePoint(a, b))),
  });
}

const aboutOf = ({ meta }: Post): string => [meta.description, ...meta.tags].filter(Boolean).join(', ');

const titlesIn = (toc: TocItem[]): string[] =>
  toc.flatMap(({ title, children }) => [title, ...titlesIn(children)]);

function pageOf(post: Post, body: Body): string {
  // So that a hit is known to be in a heading before its text is fetched.
  const headings = openingTag('meta', {
    'data-pagefind-meta': 'headings[content]',
    content: titlesIn(body.outline().toc).join(' '),
  });
  return `<html lang="${post.locale.language}"><head>${headings}</head><body><h1>${escapeHtml(post.meta.title)}</h1>${body.html()}<p>${escapeHtml(aboutOf(post))}</p></body></html>`;
}

interface IndexFile {
  path: string;
  hash: string;
}

const INDEX_PART: Memo<Blobs<IndexFile>> = { name: 'search part', codec: blobsCodec() };

let opened: Promise<typeof Pagefind> | undefined;
let indexing = 0;

/** One Pagefind process serves all parts, and all builds of this process. It ends after the last. */
async function withPagefind<T>(work: (open: () => Promise<typeof Pagefind>) => Promise<T>): Promise<T> {
  indexing++;
  try {
    return await work(() => (opened ??= import('pagefind')));
  } finally {
    const pagefind = await opened;
    if (--indexing === 0) await pagefind?.close();
  }
}

async function index(
  pagefind: typeof Pagefind,
  posts: Post[],
  part: number,
  { config, bodies }: Site,
): Promise<Blobs<IndexFile>> {
  // Pagefind reads a folder on every core, but pages that it is handed on one.
  const folder = mkdtempSync(join(tmpdir(), 'postfold-search-'));
  const whole = { recursive: true, force: true };
  return withCleanup(
    async () => {
      const { index: built, errors } = await pagefind.createIndex();
      if (!built) throw new Error(errors.join(' '));
      for (const post of posts) {
        const url = fileHref(post.url, config);
        const content = pageOf(post, bodies.get(post.url) as Body);
        if (FITS_A_DISK.test(url)) {
          mkdirSync(folder + url, { recursive: true });
          writeFileSync(`${folder}${url}/index.html`, content);
        } else errors.push(...(await built.addHTMLFile({ url, content })).errors);
      }
      errors.push(...(await built.addDirectory({ path: folder })).errors);
      const [{ files, errors: last }] = await Promise.all([built.getFiles(), rm(folder, whole)]);
      await built.deleteIndex();
      if (errors.length + last.length > 0) throw new Error([...errors, ...last].join(' '));
      return files
        .filter(({ path }) => !UNUSED.test(path) && !(part > 0 && path.endsWith('.js')))
        .map(({ path, content }) => {
          const bytes = path === 'pagefind-entry.json' ? Buffer.from(sortLanguages(content)) : content;
          return {
            about: { path: `pagefind/${part > 0 ? `${part}/` : ''}${path}`, hash: hashOf(bytes) },
            bytes: () => bytes,
          };
        });
    },
    () => {
      rmSync(folder, whole);
    },
  );
}

function inParts(site: Site): Post[][] {
  const { settings } = site;
  const counts = new Map(
    [settings, ...settings.otherLanguages].map(({ language, searchParts }) => [language, searchParts]),
  );
  const parts = Array.from({ length: Math.max(...counts.values()) }, (): Post[] => []);
  for (const post of visiblePosts(site))
    parts[searchShardOf(post.url, counts.get(post.locale.language) ?? 1)]?.push(post);
  return parts;
}

export const search = defineOutput({
  name: 'the search',
  group: 'search',
  deferredFolder: 'pagefind/',
  async deferredFiles(site) {
    if (!site.config.search) return [];
    const files: PlannedFile[] = [
      { path: SEARCH_WORKER_PATH, make: () => readFileSync(join(POSTFOLD_ROOT, 'lib/search-worker.js')) },
    ];
    await withPagefind(async (open) => {
      for (const [part, posts] of inParts(site).entries()) {
        const texts = posts.map((post) => [
          post.url,
          post.locale.language,
          post.meta.title,
          aboutOf(post),
          site.bodies.get(post.url)?.linked.key,
        ]);
        const key = hashOf(JSON.stringify([part, site.config.basePath, texts]));
        for (const { about, bytes } of await site.task.memoize(INDEX_PART, key, async () =>
          index(await open(), posts, part, site),
        ))
          files.push({
            path: about.path,
            hash: () => about.hash,
            make: bytes,
            immutable: HASHED.test(about.path),
          });
      }
    });
    return files;
  },
});
