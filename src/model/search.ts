/** The path of the worker that answers searches, relative to the output folder. */
export const SEARCH_WORKER_PATH = 'pagefind/postfold-worker.js';

export interface SearchRequest {
  id: number;
  language: string;
  /** How many shards the language's search index has. */
  parts: number;
  /** An empty query only loads the search engine. */
  query: string;
  count: number;
}

export interface SearchHit {
  title: string;
  /** The heading that the best match stands under, and its id. */
  section?: { title: string; id: string };
  /** Encoded, with the base path and no slash at its end. */
  path: string;
  /** The pieces alternate between plain text and matches, and start with plain text. */
  excerpt: string[];
}

export interface SearchResults {
  total: number;
  hits: SearchHit[];
}

/** A worker that has replied with a failure can't be used again. */
export type SearchReply = ({ id: number } & SearchResults) | { failed: true };
