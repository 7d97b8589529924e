import { computed, inject, type Signal } from '@angular/core';
import type { PostSummary } from '../../model/post';
import type { PostQuery } from '../../model/query';
import { PostStore } from '../queries/post-store';
import { RecordedQuery } from '../queries/recorded-query';
import { Site } from './site';

/** A query over `posts.json`. Its results are empty until the posts that it needs have been fetched. */
export function injectPosts<T extends PostSummary = PostSummary>(): Signal<PostQuery<T>> {
  const store = inject(PostStore);
  const site = inject(Site);
  return computed(() => {
    // Reading the lists makes this signal emit a new query whenever more posts have been fetched.
    store.lists();
    const view = site.view();
    const linked = view?.kind === 'post' ? [view.url, ...view.links.map(({ url }) => url)] : [];
    return new RecordedQuery<T>((steps) => store.answer(steps, linked));
  });
}
