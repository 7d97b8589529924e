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
import { type Post, summaryOf } from '../site/posts/post.js';
import { visiblePosts } from './exclusion.js';
import type { Content, OutputContext, Output, PlannedFile } from './output.js';

const CACHED: Memo<EmittedFile[]> = {
  name: 'plugin files',
  codec: { encode: serialize, decode: (read) => deserialize(read()) as EmittedFile[] },
};

function pluginPost(post: Post, body: Body): PluginPost {
  return {
    ...summaryOf(post),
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

/** What a plugin's `emit` hook is given. It gets copies, as the build's own values are used again. */
function pluginSite(site: OutputContext, name: string): PluginSite {
  const { config, bodies, task } = site;
  const posts = visiblePosts(site).map((post) => pluginPost(post, bodies.get(post.url) as Body));
  let entries: Entry[] | undefined;
  const entryAt = (url: string): Entry => {
    const entry = structuredClone(site.entry(url)) as Entry;
    return entry.kind === 'post'
      ? Object.defineProperty(entry, 'html', { enumerable: true, get: () => bodies.get(url)?.html() })
      : entry;
  };
  const made = (file: EmittedFile): EmittedFile =>
    typeof file.content === 'function' ? { ...file, content: file.content() } : file;
  return {
    posts,
    get entries() {
      return (entries ??= site.urls.map(entryAt));
    },
    query: () => new PostQuery(posts.filter(({ listed }) => listed)),
    address: (url) => (!looksLikeFile(url) || bodies.has(url) ? pageAddress : fileAddress)(url, config),
    cached: async (key, make) =>
      (await task.memoize(CACHED, hashOf(config.hash, name, key), async () => (await make()).map(made))).map(
        (file) => ({ ...file }),
      ),
  };
}

function checked(
  { path, content, key, immutable }: EmittedFile,
  plugin: Plugin,
  { source }: Config,
): PlannedFile {
  const normal = posix.normalize(path).replace(/^\//, '');
  if (/^\.(?!well-known\/|nojekyll$)|[\\\0]|\/$|^$/.test(normal))
    throw new Error(`"${path}" is not the path of a file in the output`);
  // It may be called long after the hook has returned.
  const make = (): Content => {
    try {
      const made: unknown = typeof content === 'function' ? content() : content;
      if (typeof made === 'string' || made instanceof Uint8Array) return made;
      if (made instanceof Promise) made.catch(() => undefined);
      throw new Error(`the content of "${path}" is neither text nor bytes`);
    } catch (cause) {
      throw pluginFailure(plugin, 'emit', source.file, cause);
    }
  };
  if (key !== undefined && typeof content === 'function')
    return { path: normal, key: () => key, make, immutable };
  const bytes = make();
  return { path: normal, make: () => bytes, immutable };
}

export function pluginOutput(plugin: Plugin): Output {
  return {
    name: `the plugin "${plugin.name}"`,
    group: 'content',
    async deferredFiles(site) {
      const { task, config } = site;
      // It may read anything.
      task.isVolatile = true;
      try {
        return ((await plugin.emit?.(pluginSite(site, plugin.name))) ?? []).map((file) =>
          checked(file, plugin, config),
        );
      } catch (cause) {
        task.problems.push(...pluginFailure(plugin, 'emit', config.source.file, cause).problems);
        return [];
      }
    },
  };
}
