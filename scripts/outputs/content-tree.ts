import type { PostSummary } from '../../src/model/post.js';
import type { Plugin, PluginPost } from '../config/plugin.js';
import { byCodePoint } from '../disk/paths.js';

interface Folder {
  type: 'folder';
  name: string;
  children: (Folder | (PostSummary & { type: 'post'; name: string; html: string }))[];
}

function buildTree(posts: readonly PluginPost[]): Folder {
  const root: Folder = { type: 'folder', name: '', children: [] };
  const folders = new Map([['', root]]);
  const ensureFolder = (segments: string[]): Folder => {
    const path = segments.join('/');
    const existing = folders.get(path);
    if (existing) return existing;
    const folder: Folder = { type: 'folder', name: segments.at(-1) ?? '', children: [] };
    ensureFolder(segments.slice(0, -1)).children.push(folder);
    folders.set(path, folder);
    return folder;
  };
  const sorted = posts.toSorted((a, b) => byCodePoint(a.file, b.file));
  for (const { file, slug, url, collection, excerpt, meta, html } of sorted) {
    const segments = file.split('/');
    const name = segments.at(-1) ?? '';
    const folder = ensureFolder(segments.slice(0, -1));
    folder.children.push({ type: 'post', name, slug, url, collection, excerpt, meta, html });
  }
  return root;
}

/** Writes all posts and pages, except hidden ones, as one JSON tree that mirrors their folders. */
export function contentTree({ path = 'content/tree.json' }: { path?: string } = {}): Plugin {
  return {
    name: 'content-tree',
    emit: (site) => [{ path, content: JSON.stringify(buildTree(site.posts)) }],
  };
}
