// This runs in the reader's browser. `bin/bundle.js` bundles it into one script, which each site gets beside its index.
import type { SearchReply, SearchRequest } from '../../src/model/search.js';
import { openShards, type Shard, type WorkerScope } from './pagefind.js';
import { loadHit } from './hit.js';
import { rankPages } from './rank.js';

const scope = globalThis as unknown as WorkerScope;
// `openShards` replaces `postMessage` to intercept Pagefind's replies, so the real function is kept here.
const reply: (message: SearchReply) => void = scope.postMessage.bind(scope);
let shards: Promise<Shard[]> | undefined;

function reportFailure(): void {
  reply({ failed: true });
}

async function answer({ id, language, parts: shardCount, query, count }: SearchRequest): Promise<void> {
  shards ??= openShards(scope, language, shardCount);
  const pages = await rankPages(await shards, query, language);
  const hits = await Promise.all(pages.slice(0, count).map(loadHit));
  reply({ id, total: pages.length, hits });
}

// If a piece of the index fails to load, Pagefind only logs an error and goes on as if the piece were empty.
Object.assign(console, { error: reportFailure });
scope.addEventListener('unhandledrejection', (event) => {
  (event as unknown as Event).preventDefault();
});
scope.addEventListener('message', ({ data }) => {
  answer(data).catch(reportFailure);
});
