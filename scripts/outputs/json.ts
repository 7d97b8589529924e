import { isSticky, LATEST_COUNT, LATEST_FILE } from '../../src/model/latest.js';
import type { PostSummary } from '../../src/model/post.js';
import { entryFile } from '../../src/model/url.js';
import type { Collection } from '../config/collections.js';
import type { Plan } from '../site/plan.js';
import { stickyFirst } from '../site/posts/order.js';
import { isListed, type Post, toSummary } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { defineOutput, type PlannedFile } from './output.js';

export const SITE_FILE = 'content/site.json';

export function entryJson(site: Site, url: string, html = site.bodies.get(url)?.pageHtml()): string {
  return JSON.stringify({ ...site.entry(url), html });
}

/** A collection with an order of its own keeps the order of its lists. Any other is sorted newest first. */
function postsOfCollection({ name, listed, order, events }: Collection, { posts, lists }: Plan): Post[] {
  const hasOwnOrder = listed && (order !== 'date' || events);
  if (!hasOwnOrder)
    return stickyFirst(posts.filter((post) => post.collection.name === name && !post.fields.hidden));
  return [...lists.values()]
    .filter((list) => list.role === 'collection' && list.name === name)
    .flatMap((list) => list.posts.filter(({ locale }) => locale === list.locale));
}

/** The card's picture also gets the sizes of the post's own, unless its preset crops it to another shape. */
function toListItem(post: Post, { config }: Plan): PostSummary {
  const { cardPicture, picture } = post.pictures;
  const srcset = config.images.presets['card']?.crop ? undefined : picture?.srcset;
  return { ...toSummary(post), picture: cardPicture && { ...cardPicture, srcset } };
}

function listedSummaries(plan: Plan): PostSummary[] {
  return stickyFirst(plan.posts.filter(isListed)).map((post) => toListItem(post, plan));
}

/** All sticky posts, and the newest of the others. */
function latestSummaries(plan: Plan): PostSummary[] {
  const summaries = listedSummaries(plan);
  return summaries.slice(0, summaries.filter(isSticky).length + LATEST_COUNT);
}

/** For the path of each JSON list of posts, a function that makes its content. */
export function postListMakers(plan: Plan): Map<string, () => string> {
  const makers = new Map<string, () => string>();
  makers.set('content/posts.json', () => JSON.stringify(listedSummaries(plan)));
  makers.set(LATEST_FILE, () => JSON.stringify(latestSummaries(plan)));
  for (const collection of plan.config.collections) {
    const make = (): string =>
      JSON.stringify(postsOfCollection(collection, plan).map((post) => toListItem(post, plan)));
    makers.set(`content/${collection.name}/list.json`, make);
  }
  return makers;
}

export const json = defineOutput({
  name: "the blog's JSON",
  group: 'content',
  files: (plan) => [
    { path: SITE_FILE, make: ({ settings }) => JSON.stringify(settings) },
    ...[...postListMakers(plan)].map(([path, make]): PlannedFile => ({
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
