import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as Pagefind from 'pagefind';
import { withCleanup } from '../disk/cleanup.js';
import { byCodePoint } from '../disk/paths.js';

export interface IndexedPage {
  url: string;
  /** The page's HTML. */
  content: string;
}

export interface PagefindFile {
  path: string;
  content: Uint8Array;
}

const MAX_PATH_LENGTH = 700;
const SAFE_SEGMENTS = /^(?:\/[^/*!]{0,250})+$/;
const REMOVE_ALL = { recursive: true, force: true };

let loadedPagefind: Promise<typeof Pagefind> | undefined;
let activeUsers = 0;

function loadPagefind(): Promise<typeof Pagefind> {
  loadedPagefind ??= import('pagefind');
  return loadedPagefind;
}

/**
 * One Pagefind process serves all shards, and all builds that run in this process. It is closed when its last
 * user is done.
 * @param work calls `load` only if it needs Pagefind, so a build with a cached index never starts it.
 */
export async function withPagefind<T>(work: (load: typeof loadPagefind) => Promise<T>): Promise<T> {
  activeUsers++;
  try {
    return await work(loadPagefind);
  } finally {
    const pagefind = await loadedPagefind;
    activeUsers--;
    if (activeUsers === 0) await pagefind?.close();
  }
}

/** An encoded URL may be too long for a path on disk, or have a character that can't be used there. */
function canBePath(url: string): boolean {
  return url.length <= MAX_PATH_LENGTH && SAFE_SEGMENTS.test(url);
}

/** Pagefind lists the languages in a random order, but two builds must give the same bytes. */
function withSortedLanguages(file: PagefindFile): PagefindFile {
  if (file.path !== 'pagefind-entry.json') return file;
  const entry = JSON.parse(Buffer.from(file.content).toString()) as { languages: Record<string, unknown> };
  const languages = Object.entries(entry.languages).sort(([a], [b]) => byCodePoint(a, b));
  const json = JSON.stringify({ ...entry, languages: Object.fromEntries(languages) });
  return { path: file.path, content: Buffer.from(json) };
}

/**
 * Pagefind reads a folder on all cores, but handles pages that are passed to it on only one. So pages go through a
 * temporary folder wherever they can.
 * @returns Pagefind's errors.
 */
async function addPages(
  index: Pagefind.PagefindIndex,
  pages: Iterable<IndexedPage>,
  folder: string,
): Promise<string[]> {
  const errors: string[] = [];
  for (const { url, content } of pages) {
    if (canBePath(url)) {
      mkdirSync(folder + url, { recursive: true });
      writeFileSync(`${folder}${url}/index.html`, content);
    } else {
      const addedPage = await index.addHTMLFile({ url, content });
      errors.push(...addedPage.errors);
    }
  }
  const addedFolder = await index.addDirectory({ path: folder });
  return [...errors, ...addedFolder.errors];
}

export async function buildIndex(
  pagefind: typeof Pagefind,
  pages: Iterable<IndexedPage>,
): Promise<PagefindFile[]> {
  const folder = mkdtempSync(join(tmpdir(), 'postfold-search-'));
  return withCleanup(
    async () => {
      const { index, errors } = await pagefind.createIndex();
      if (!index) throw new Error(errors.join(' '));
      errors.push(...(await addPages(index, pages, folder)));
      const [result] = await Promise.all([index.getFiles(), rm(folder, REMOVE_ALL)]);
      errors.push(...result.errors);
      await index.deleteIndex();
      if (errors.length > 0) throw new Error(errors.join(' '));
      return result.files.map(withSortedLanguages);
    },
    () => {
      rmSync(folder, REMOVE_ALL);
    },
  );
}
