import type { PostEntry } from '../../../src/model/entry.js';
import type { SiteLocation } from '../../disk/read-unchanged.js';
import { siteLocation } from '../../engine/file-hash.js';
import { hashOf } from '../../disk/hash.js';
import { defineStep } from '../../engine/step.js';
import type { Result } from '../../engine/trace.js';
import { loadBlockStyles } from '../../markdown/block-styles.js';
import { COMPILED, readPublicMarkdown } from '../../markdown/compile-steps.js';
import type { Compiled } from '../../markdown/compiled-file.js';
import { toScriptJson } from '../script-json.js';
import { PLAN } from '../plan.js';
import type { Post } from '../posts/post.js';
import { createPreambleRenderer, type Preamble } from './body-preambles.js';
import { type Linked, LINKED } from './linked.js';

/** The file of a post, followed by the files of its updates. */
function listSourceFiles(post: Post): string[] {
  return [post, ...post.updates].map(({ file }) => file);
}

/** A post's text. It stays on disk until one of these methods is called. */
export class Body {
  constructor(
    readonly linked: Linked,
    private readonly post: Post,
    private readonly compiled: Result<Compiled>[],
    private readonly location: SiteLocation,
    private readonly preamble?: Preamble,
  ) {}

  /**
   * The HTML, plus what only the post's own page has: the styles of its blocks, its preamble and its structured
   * data.
   */
  pageHtml(): string {
    const bodies = this.compiled.map(({ value }) => value.body);
    const styleNames = new Set([
      ...bodies.flatMap((body) => body?.styles ?? []),
      ...(this.preamble?.styles ?? []),
    ]);
    const styles = [...styleNames].map((name) => `<style>${loadBlockStyles()[name] ?? ''}</style>`).join('');
    const data = bodies[0]?.structuredData;
    const script = data ? `<script type="application/ld+json">${toScriptJson(data)}</script>` : '';
    return styles + (this.preamble?.html ?? '') + this.html() + script;
  }

  /** @param isPortable makes every URL absolute, as a feed needs. */
  html(isPortable = false): string {
    const segments = this.linked.segments.map(({ heading, relative, absolute = relative }, fileIndex) => {
      const replacements = isPortable ? absolute : relative;
      const pieces = this.compiled[fileIndex]?.value.body?.pieces() ?? [];
      const html = pieces.map((piece, index) => piece + (replacements[index] ?? '')).join('');
      // Only an update has a heading, which opens a section.
      return heading ? `${heading}${html}</section>\n` : html;
    });
    return segments.join('');
  }

  markdown(): string {
    const texts = listSourceFiles(this.post).map((file, index) => {
      const text = readPublicMarkdown(this.location, file, this.compiled[index]?.value as Compiled);
      return text.replace(/^\s*\n/, '').trimEnd();
    });
    return `${texts.join('\n\n---\n\n')}\n`;
  }

  outline(): Pick<PostEntry, 'toc' | 'readingMinutes'> {
    const { toc = [], readingMinutes = 1 } = this.compiled[0]?.value.body ?? {};
    return { toc, readingMinutes };
  }
}

/** The body of each post by its URL. The newest post is first. */
export const BODIES = defineStep<ReadonlyMap<string, Body>>({
  name: 'bodies',
  async run(task) {
    const { posts, config } = await task.get(PLAN);
    const location = siteLocation(task);
    const postFiles = posts.map(({ file }) => file);
    const allLinked = await task.getAll(LINKED, postFiles);
    const allCompiled = await task.getAll(COMPILED, posts.flatMap(listSourceFiles));
    const renderPreamble = createPreambleRenderer(posts, config);
    const bodies = new Map<string, Body>();
    let start = 0;
    for (const [index, post] of posts.entries()) {
      const end = start + 1 + post.updates.length;
      const preamble = renderPreamble(post);
      let linked = allLinked[index]?.value as Linked;
      if (preamble) linked = { ...linked, key: hashOf(linked.key, JSON.stringify(preamble)) };
      bodies.set(post.url, new Body(linked, post, allCompiled.slice(start, end), location, preamble));
      start = end;
    }
    return bodies;
  },
});

/** The URLs of the posts that each post links to, if it links to any. */
export const LINKS = defineStep<[from: string, to: string[]][]>({
  name: 'links',
  digest: (links) => links,
  async run(task) {
    const links: [string, string[]][] = [];
    for (const [url, { linked }] of await task.get(BODIES)) {
      if (linked.links.length > 0) links.push([url, linked.links]);
    }
    return links;
  },
});
