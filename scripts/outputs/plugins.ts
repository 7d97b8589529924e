import { posix } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Entry } from '../../src/model/entry.js';
import { PostQuery } from '../../src/model/query.js';
import { looksLikeFile } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import type { EmittedFile, Plugin, PluginPost, PluginSite } from '../config/plugin.js';
import { pluginFailure } from '../config/plugin-failure.js';
import { hashOf } from '../disk/hash.js';
import type { Memo } from '../engine/step.js';
import { fileAddress, pageAddress } from '../site/addresses.js';
import type { Body } from '../site/links/bodies.js';
import { type Post, toSummary } from '../site/posts/post.js';
import { visiblePosts } from './exclusion.js';
import type { Content, OutputContext, Output, PlannedFile } from './output.js';

const CACHED_FILES: Memo<EmittedFile[]> = {
  name: 'plugin files',
  codec: { encode: serialize, decode: (read) => deserialize(read()) as EmittedFile[] },
};

const DOT_PATH = /^\.(?!well-known\/|nojekyll$)/;
const BACKSLASH_OR_NUL = /[\\\0]/;

function pluginPost(post: Post, body: Body): PluginPost {
  return {
    ...toSummary(post),
    meta: structuredClone(post.meta),
    file: post.file,
    locale: post.locale.language,
    listed: post.collection.listed,
    bodyKey: body.linked.key,
    get html(): string {
      return body.html();
    },
    portableHtml: () => body.html(true),
    markdown: () => body.markdown(),
  };
}

/** A function can't be cached, so it is replaced with its result. */
function withContent(file: EmittedFile): EmittedFile {
  return typeof file.content === 'function' ? { ...file, content: file.content() } : file;
}

/** Makes the argument of a plugin's `emit` hook. It holds copies, because the build uses its own values again. */
function pluginSite(site: OutputContext, pluginName: string): PluginSite {
  const { config, bodies, task } = site;
  const posts = visiblePosts(site).map((post) => pluginPost(post, bodies.get(post.url) as Body));
  let entries: Entry[] | undefined;
  const copyEntry = (url: string): Entry => {
    const entry = structuredClone(site.entry(url)) as Entry;
    if (entry.kind !== 'post') return entry;
    return Object.defineProperty(entry, 'html', { enumerable: true, get: () => bodies.get(url)?.html() });
  };
  return {
    posts,
    get entries() {
      entries ??= site.urls.map(copyEntry);
      return entries;
    },
    query: () => new PostQuery(posts.filter(({ listed }) => listed)),
    address(url) {
      const isPage = !looksLikeFile(url) || bodies.has(url);
      return isPage ? pageAddress(url, config) : fileAddress(url, config);
    },
    async cached(key, make) {
      const cacheKey = hashOf(config.hash, pluginName, key);
      const files = await task.memoize(CACHED_FILES, cacheKey, async () => (await make()).map(withContent));
      return files.map((file) => ({ ...file }));
    },
  };
}

/** Normalizes the path of an emitted file, and throws unless that names a file inside the output. */
function toOutputPath(path: string): string {
  const normalized = posix.normalize(path).replace(/^\//, '');
  const isFolder = normalized === '' || normalized.endsWith('/');
  if (isFolder || DOT_PATH.test(normalized) || BACKSLASH_OR_NUL.test(normalized)) {
    throw new Error(`"${path}" is not the path of a file in the output`);
  }
  return normalized;
}

function readContent({ path, content }: Pick<EmittedFile, 'path' | 'content'>): Content {
  const result: unknown = typeof content === 'function' ? content() : content;
  if (typeof result === 'string' || result instanceof Uint8Array) return result;
  // It may be a promise, which nothing awaits, so a rejection would end the process.
  Promise.resolve(result).catch(() => undefined);
  throw new Error(`the content of "${path}" is neither text nor bytes`);
}

function planEmittedFile(
  { path, content, key, immutable }: EmittedFile,
  plugin: Plugin,
  config: Config,
): PlannedFile {
  const outputPath = toOutputPath(path);
  // This may be called long after the hook has returned, so it names the plugin in its own failure.
  const make = (): Content => {
    try {
      return readContent({ path, content });
    } catch (cause) {
      throw pluginFailure(plugin, 'emit', config.source.file, cause);
    }
  };
  const isLazy = key !== undefined && typeof content === 'function';
  if (isLazy) return { path: outputPath, key: () => key, make, immutable };
  const bytes = make();
  return { path: outputPath, make: () => bytes, immutable };
}

export function pluginOutput(plugin: Plugin): Output {
  return {
    name: `the plugin "${plugin.name}"`,
    group: 'content',
    async deferredFiles(site) {
      const { task, config } = site;
      // A hook may read anything, so its result can't be cached.
      task.isVolatile = true;
      try {
        const files = (await plugin.emit?.(pluginSite(site, plugin.name))) ?? [];
        return files.map((file) => planEmittedFile(file, plugin, config));
      } catch (cause) {
        task.problems.push(...pluginFailure(plugin, 'emit', config.source.file, cause).problems);
        return [];
      }
    },
  };
}
