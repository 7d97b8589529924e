import type { PostEntry } from '../../../src/model/entry.js';
import type { SiteLocation } from '../../disk/read-unchanged.js';
import { siteLocation } from '../../engine/file-hash.js';
import { hashOf } from '../../disk/hash.js';
import { defineStep } from '../../engine/step.js';
import type { Result } from '../../engine/trace.js';
import { blockStyles } from '../../markdown/block-styles.js';
import { COMPILED, markdownOf } from '../../markdown/compile-steps.js';
import type { Compiled } from '../../markdown/compiled-file.js';
import { PLAN } from '../plan.js';
import type { Post } from '../posts/post.js';
import { preambleFactory, type Preamble } from './body-preambles.js';
import { type Linked, LINKED } from './linked.js';

/** A post's text. It stays on disk until one of these methods is called. */
export class Body {
  constructor(
    readonly linked: Linked,
    private readonly post: Post,
    private readonly compiled: Result<Compiled>[],
    private readonly location: SiteLocation,
    private readonly opening?: Preamble,
  ) {}

  /** With what only its own page has: the styles of its blocks, its structured data and what goes before its text. */
  pageHtml(): string {
    const bodies = this.compiled.map(({ value }) => value.body);
    const names = new Set([...bodies.flatMap((body) => body?.styles ?? []), ...(this.opening?.styles ?? [])]);
    const styles = [...names].map((name) => `<style>${blockStyles()[name] ?? ''}</style>`).join('');
    const data = bodies[0]?.structuredData;
    return (
      styles +
      (this.opening?.html ?? '') +
      this.html() +
      (data
        ? `<script type="application/ld+json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`
        : '')
    );
  }

  /** @param isPortable every URL is absolute, as a feed needs it. */
  html(isPortable = false): string {
    return this.linked.segments
      .map(({ heading, relative, absolute = relative }, place) => {
        const fillings = isPortable ? absolute : relative;
        const pieces = this.compiled[place]?.value.body?.pieces() ?? [];
        return (
          heading +
          pieces.map((piece, index) => piece + (fillings[index] ?? '')).join('') +
          (heading && '</section>\n')
        );
      })
      .join('');
  }

  markdown(): string {
    const texts = [this.post, ...this.post.updates].map(({ file }, place) =>
      markdownOf(this.location, file, this.compiled[place]?.value as Compiled),
    );
    return `${texts.map((text) => text.replace(/^\s*\n/, '').trimEnd()).join('\n\n---\n\n')}\n`;
  }

  outline(): Pick<PostEntry, 'toc' | 'readingMinutes'> {
    const { toc = [], readingMinutes = 1 } = this.compiled[0]?.value.body ?? {};
    return { toc, readingMinutes };
  }
}

/** By the post's URL, newest first. */
export const BODIES = defineStep<ReadonlyMap<string, Body>>({
  name: 'bodies',
  async run(task) {
    const { posts, config } = await task.get(PLAN);
    const location = siteLocation(task);
    const linked = await task.getAll(
      LINKED,
      posts.map(({ file }) => file),
    );
    const compiled = await task.getAll(
      COMPILED,
      posts.flatMap((post) => [post, ...post.updates].map(({ file }) => file)),
    );
    let next = 0;
    const openingOf = preambleFactory(posts, config);
    return new Map(
      posts.map((post, index) => {
        const own = linked[index]?.value as Linked;
        const opening = openingOf(post);
        const keyed = opening ? { ...own, key: hashOf(own.key, JSON.stringify(opening)) } : own;
        return [
          post.url,
          new Body(keyed, post, compiled.slice(next, (next += 1 + post.updates.length)), location, opening),
        ];
      }),
    );
  },
});

/** The URLs of the posts that each post links to, if it links to any. */
export const LINKS = defineStep<[from: string, to: string[]][]>({
  name: 'links',
  digest: (links) => links,
  async run(task) {
    const links: [string, string[]][] = [];
    for (const [url, { linked }] of await task.get(BODIES))
      if (linked.links.length > 0) links.push([url, linked.links]);
    return links;
  },
});
