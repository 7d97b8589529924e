/** The worker that answers searches, from the top of the output. */
export const SEARCH_WORKER_PATH = 'pagefind/postfold-worker.js';

export interface SearchRequest {
  id: number;
  language: string;
  parts: number;
  /** An empty one only loads the engine. */
  query: string;
  count: number;
}

export interface SearchHit {
  title: string;
  /** The heading that the best match stands under, and its id. */
  section?: { title: string; id: string };
  /** Encoded, with the base path and no slash at its end. */
  path: string;
  /** Pieces of text; every second one is a match. */
  excerpt: string[];
}

export interface SearchResults {
  total: number;
  hits: SearchHit[];
}

/** After a failure the worker is of no more use. */
export type SearchReply = ({ id: number } & SearchResults) | { failed: true };
