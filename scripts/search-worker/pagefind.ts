// This drives the worker script that Pagefind makes. Only its playground mode tells which word matched.

export interface PagefindResult {
  id: string;
  /** The handle to pass to `getData`. */
  data: string;
  /** The positions of the words that matched. */
  words: number[];
  scores?: { search_term: string; params: { weighted_term_frequency: number; length_bonus: number } }[];
  params?: { document_length: number };
  verbose_meta_scores?: { field_name: string; matched_terms: string[] }[];
}

export interface Fragment {
  raw_url: string;
  content: string;
  /** The content with `<` and `>` escaped, and with a zero-width space between words that have no other space. */
  raw_content: string;
  meta: { title?: string };
  anchors: { element: string; id: string; text?: string; location: number }[];
}

/** One part of a language's index. */
export interface Shard {
  search(term: string): Promise<{ results: PagefindResult[]; search_keywords?: string[] }>;
  fragment(result: PagefindResult): Promise<Fragment>;
}

export interface WorkerScope {
  location: { href: string };
  importScripts(url: string): void;
  addEventListener: (type: string, listener: (event: { data: never }) => void) => void;
  postMessage: (message: unknown) => void;
  fetch: (url: string) => Promise<Response>;
}

/** Calls a method of Pagefind for one shard. */
type Call = <T>(shard: number, method: string, ...args: unknown[]) => Promise<T>;

interface Reply {
  id: number;
  result?: unknown;
  error?: string;
}

/** Each shard would download the same WebAssembly engine, so all get a copy of one response. */
function shareEngineDownload(scope: WorkerScope): void {
  const realFetch = scope.fetch.bind(scope);
  let engine: Promise<Response> | undefined;
  scope.fetch = async (url) => {
    if (!url.endsWith('.pagefind')) return realFetch(url);
    engine ??= realFetch(url);
    return (await engine).clone();
  };
}

/** Loads Pagefind's script into this worker, and takes the place of the page as the other end of its messages. */
function connect(scope: WorkerScope): Call {
  const pendingCalls = new Map<number, (reply: Reply) => void>();
  let pagefindListener: ((event: { data: unknown }) => void) | undefined;
  let lastId = 0;
  scope.addEventListener = (_, listener) => {
    pagefindListener = listener as typeof pagefindListener;
  };
  scope.postMessage = (message) => {
    const reply = message as Reply;
    pendingCalls.get(reply.id)?.(reply);
    pendingCalls.delete(reply.id);
  };
  shareEngineDownload(scope);
  scope.importScripts('pagefind-worker.js');
  return <T>(shard: number, method: string, ...args: unknown[]) =>
    new Promise<T>((resolve, reject) => {
      lastId++;
      pendingCalls.set(lastId, ({ result, error }) => {
        if (error === undefined) resolve(result as T);
        else reject(new Error(error));
      });
      pagefindListener?.({ data: { id: lastId, instanceId: String(shard), method, args } });
    });
}

export async function openShards(scope: WorkerScope, language: string, count: number): Promise<Shard[]> {
  const call = connect(scope);
  const folder = new URL('.', scope.location.href).pathname;
  const openShard = async (shard: number): Promise<Shard> => {
    const basePath = shard > 0 ? `${folder}${shard}/` : folder;
    await call(shard, 'init', { basePath, language: language.toLowerCase() });
    await call(shard, 'enterPlaygroundMode');
    return {
      search: (term) => call(shard, 'search', term),
      fragment: ({ data }) => call(shard, 'getData', data),
    };
  };
  // The first shard starts the engine that all of them share, so the others wait for it.
  const first = await openShard(0);
  const others = await Promise.all(Array.from({ length: count - 1 }, (_, index) => openShard(index + 1)));
  return [first, ...others];
}
