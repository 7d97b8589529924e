import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  TransferState,
} from '@angular/core';
import { BLANK_SETTINGS } from '../app/content/blank-settings';
import { ContentReader } from '../app/content/content-reader';
import { SETTINGS_STATE, Site } from '../app/content/site';
import { ALL_POSTS_FILE, PostStore } from '../app/queries/post-store';
import { SearchClient } from '../app/search/search-client';
import type { PostEntry } from '../model/entry';
import type { SearchResults } from '../model/search';
import { encodePath, entryFile } from '../model/url';
import { type TestPost, toEntry, toSummary } from './test-post';

export interface PostfoldTestingOptions {
  /** What `injectPosts()` gives, in this order. */
  posts?: readonly TestPost[];
  /** The post that `injectEntry()` gives. It need not be among `posts`. */
  current?: TestPost;
}

function createReader(files: ReadonlyMap<string, unknown>): Pick<ContentReader, 'isInTest' | 'read'> {
  return { isInTest: true, read: <T>(path: string) => Promise.resolve(files.get(path) as T | undefined) };
}

function searchTitles(entries: PostEntry[], query: string, count: number): SearchResults {
  const text = query.trim().toLowerCase();
  const hits = entries
    .filter(({ meta }) => text !== '' && meta.title.toLowerCase().includes(text))
    .map(({ meta, url, excerpt }) => ({ title: meta.title, path: encodePath(url), excerpt: [excerpt] }));
  return { total: hits.length, hits: hits.slice(0, count) };
}

/** Gives the blog in `TestBed` these posts. They are there at once, so a test has nothing to wait for. */
export function providePostfoldTesting({
  posts = [],
  current,
}: PostfoldTestingOptions = {}): EnvironmentProviders {
  const settings = { ...BLANK_SETTINGS, search: true };
  const summaries = posts.map(toSummary);
  const entries = posts.map(toEntry);
  const currentEntry = current && toEntry(current);
  const files = new Map<string, unknown>([
    ['content/site.json', settings],
    [ALL_POSTS_FILE, summaries],
    ...entries.concat(currentEntry ?? []).map((entry) => [entryFile(entry.url), entry] as const),
  ]);
  const searchClient: Pick<SearchClient, 'search'> = {
    search: (query, count) => Promise.resolve(searchTitles(entries, query, count)),
  };
  return makeEnvironmentProviders([
    { provide: ContentReader, useValue: createReader(files) },
    { provide: SearchClient, useValue: searchClient },
    provideEnvironmentInitializer(() => {
      inject(TransferState).set(SETTINGS_STATE, settings);
      inject(PostStore).lists.set({ [ALL_POSTS_FILE]: summaries });
      inject(Site).view.set(currentEntry);
    }),
  ]);
}
