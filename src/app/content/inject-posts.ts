import { computed, inject, type Signal } from '@angular/core';
import type { PostSummary } from '../../model/post';
import type { PostQuery } from '../../model/query';
import { PostStore } from '../queries/post-store';
import { RecordedQuery } from '../queries/recorded-query';
import { Site } from './site';

/** A query over `posts.json`. It gives no posts until those that it needs are there. */
export function injectPosts<T extends PostSummary = PostSummary>(): Signal<PostQuery<T>> {
  const store = inject(PostStore);
  const site = inject(Site);
  return computed(() => {
    // A new query tells those who hold this signal that the answers have changed.
    store.lists();
    const view = site.view();
    const linked = view?.kind === 'post' ? [view.url, ...view.links.map(({ url }) => url)] : [];
    return new RecordedQuery<T>((steps) => store.answer(steps, linked));
  });
}
