// Drives the worker script that Pagefind makes. Its playground mode is the one way to learn which word matched.

export interface PagefindResult {
  id: string;
  /** What `getData` takes. */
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
  /** The same with `<` and `>` escaped, and with a zero-width space between words that have no other. */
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

type Call = <T>(part: number, method: string, ...parameters: unknown[]) => Promise<T>;

/** Loads the script into this worker, and stands between it and the page. */
function connect(scope: WorkerScope): Call {
  const waiting = new Map<number, (reply: { result?: unknown; error?: string }) => void>();
  let send = (event: { data: unknown }): unknown => event;
  let calls = 0;
  scope.addEventListener = (_, listener) => {
    send = listener as typeof send;
  };
  scope.postMessage = (reply) => {
    const { id } = reply as { id: number };
    waiting.get(id)?.(reply as { result?: unknown });
    waiting.delete(id);
  };
  // Each part would download the same engine.
  const download = scope.fetch.bind(scope);
  let engine: Promise<Response> | undefined;
  scope.fetch = async (url) =>
    url.endsWith('.pagefind') ? (await (engine ??= download(url))).clone() : download(url);
  scope.importScripts('pagefind-worker.js');
  return <T>(part: number, method: string, ...args: unknown[]) =>
    new Promise<T>((resolve, reject) => {
      waiting.set(++calls, ({ result, error }) => {
        if (error === undefined) resolve(result as T);
        else reject(new Error(error));
      });
      send({ data: { id: calls, instanceId: String(part), method, args } });
    });
}

export async function openShards(scope: WorkerScope, language: string, count: number): Promise<Shard[]> {
  const call = connect(scope);
  const folder = new URL('.', scope.location.href).pathname;
  const open = async (part: number): Promise<Shard> => {
    await call(part, 'init', {
      basePath: folder + (part > 0 ? `${part}/` : ''),
      language: language.toLowerCase(),
    });
    await call(part, 'enterPlaygroundMode');
    return {
      search: (term) => call(part, 'search', term),
      fragment: ({ data }) => call(part, 'getData', data),
    };
  };
  // The first starts the engine that all share.
  const first = await open(0);
  return [first, ...(await Promise.all(Array.from({ length: count - 1 }, (_, part) => open(part + 1))))];
}
