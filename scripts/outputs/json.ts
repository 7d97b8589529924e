import { isSticky, LATEST_COUNT, LATEST_FILE } from '../../src/model/latest.js';
import type { PostSummary } from '../../src/model/post.js';
import { entryFile } from '../../src/model/url.js';
import type { Plan } from '../site/plan.js';
import { stickyFirst } from '../site/posts/order.js';
import { isListed, type Post, summaryOf } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { defineOutput, type PlannedFile } from './output.js';

export const SITE_FILE = 'content/site.json';

export function entryJson(site: Site, url: string, html = site.bodies.get(url)?.pageHtml()): string {
  return JSON.stringify({ ...site.entry(url), html });
}

/** The JSON of `posts.json` and each `list.json`, by path. */
export function postLists({ posts, config, lists }: Plan): Map<string, () => string> {
  const ofCollection = (name: string): Post[] => {
    const own = [...lists.values()].filter((list) => list.role === 'collection' && list.name === name);
    const { order, events, listed: isShown } = config.collections.find((one) => one.name === name) ?? {};
    if (isShown && (order !== 'date' || events))
      return own.flatMap((list) => list.posts.filter(({ locale }) => locale === list.locale));
    return stickyFirst(posts.filter((post) => post.collection.name === name && !post.fields.hidden));
  };
  const listed = (): PostSummary[] => stickyFirst(posts.filter(isListed)).map(summaryOf);
  const latest = (all: PostSummary[]): PostSummary[] =>
    all.slice(0, all.filter(isSticky).length + LATEST_COUNT);
  return new Map([
    ['content/posts.json', () => JSON.stringify(listed())],
    [LATEST_FILE, () => JSON.stringify(latest(listed()))],
    ...config.collections.map(
      ({ name }) =>
        [`content/${name}/list.json`, () => JSON.stringify(ofCollection(name).map(summaryOf))] as const,
    ),
  ]);
}

export const json = defineOutput({
  name: "the blog's JSON",
  group: 'content',
  files: (plan) => [
    { path: SITE_FILE, make: ({ settings }) => JSON.stringify(settings) },
    ...[...postLists(plan)].map(([path, make]): PlannedFile => ({
      path,
      make,
      key: (site) => site.summariesKey(),
    })),
    ...plan.urls.map((url): PlannedFile => ({
      path: entryFile(url),
      key: (site) => site.entryKey(url) + (site.bodies.get(url)?.linked.key ?? ''),
      make: (site) => entryJson(site, url),
    })),
  ],
});
