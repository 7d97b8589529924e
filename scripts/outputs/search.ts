import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TocItem } from '../../src/model/entry.js';
import { SEARCH_WORKER_PATH } from '../../src/model/search.js';
import { hashOf } from '../disk/hash.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { blobsCodec, type Blobs } from '../engine/codecs.js';
import type { Memo } from '../engine/step.js';
import { escapeHtml, openingTag } from '../markdown/html/serialize.js';
import { fileHref } from '../site/addresses.js';
import { chooseSearchShard } from '../site/entries/search-shards.js';
import type { Body } from '../site/links/bodies.js';
import type { Post } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { visiblePosts } from './exclusion.js';
import { defineOutput, type PlannedFile } from './output.js';
import { buildIndex, type IndexedPage, type PagefindFile, withPagefind } from './pagefind-index.js';

/** Pagefind's own user interfaces, which the search dialog replaces. */
const UNUSED_FILE = /(?:-ui|-highlight)\.(?:js|css)$/;
const HASHED_FILE = /\.pf_\w+$/;

interface ShardFile {
  path: string;
  hash: string;
}

const SHARD_FILES: Memo<Blobs<ShardFile>> = { name: 'search part', codec: blobsCodec() };

/** The words of the front matter by which a post can be found. */
function keywords({ meta }: Post): string {
  return [meta.description, ...meta.tags].filter(Boolean).join(', ');
}

function headingTitles(toc: TocItem[]): string[] {
  return toc.flatMap(({ title, children }) => [title, ...headingTitles(children)]);
}

function renderSearchPage(post: Post, body: Body): string {
  // With the headings as metadata, a hit is known to be in a heading before the page's text is fetched.
  const head = openingTag('meta', {
    'data-pagefind-meta': 'headings[content]',
    content: headingTitles(body.outline().toc).join(' '),
  });
  const content = `<h1>${escapeHtml(post.meta.title)}</h1>${body.html()}<p>${escapeHtml(keywords(post))}</p>`;
  return `<html lang="${post.locale.language}"><head>${head}</head><body>${content}</body></html>`;
}

/** The pages are rendered one at a time, so that they are never all in memory. */
function* searchPages(posts: Post[], { config, bodies }: Site): Generator<IndexedPage> {
  for (const post of posts) {
    yield { url: fileHref(post.url, config), content: renderSearchPage(post, bodies.get(post.url) as Body) };
  }
}

/** The first shard lies in `pagefind/` itself, with the scripts that all shards share. Each other has a subfolder. */
function toShardFiles(files: PagefindFile[], shard: number): Blobs<ShardFile> {
  const isFirst = shard === 0;
  const folder = isFirst ? 'pagefind/' : `pagefind/${shard}/`;
  return files
    .filter(({ path }) => !UNUSED_FILE.test(path) && (isFirst || !path.endsWith('.js')))
    .map(({ path, content }) => ({
      about: { path: folder + path, hash: hashOf(content) },
      bytes: () => content,
    }));
}

function splitIntoShards(site: Site): Post[][] {
  const languages = [site.settings, ...site.settings.otherLanguages];
  const shardCounts = new Map(languages.map(({ language, searchParts }) => [language, searchParts]));
  const shards = Array.from({ length: Math.max(...shardCounts.values()) }, (): Post[] => []);
  for (const post of visiblePosts(site)) {
    const shard = chooseSearchShard(post.url, shardCounts.get(post.locale.language) ?? 1);
    shards[shard]?.push(post);
  }
  return shards;
}

/** Changes with everything that goes into a shard. */
function shardKey(posts: Post[], shard: number, { config, bodies }: Site): string {
  const postKeys = posts.map((post) => [
    post.url,
    post.locale.language,
    post.meta.title,
    keywords(post),
    bodies.get(post.url)?.linked.key,
  ]);
  return hashOf(JSON.stringify([shard, config.basePath, postKeys]));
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
    await withPagefind(async (loadPagefind) => {
      for (const [shard, posts] of splitIntoShards(site).entries()) {
        const shardFiles = await site.task.memoize(SHARD_FILES, shardKey(posts, shard, site), async () => {
          const indexFiles = await buildIndex(await loadPagefind(), searchPages(posts, site));
          return toShardFiles(indexFiles, shard);
        });
        for (const { about, bytes } of shardFiles) {
          const { path, hash } = about;
          files.push({ path, hash: () => hash, make: bytes, immutable: HASHED_FILE.test(path) });
        }
      }
    });
    return files;
  },
});
