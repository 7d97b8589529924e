// Runs in the reader's browser. `bin/bundle.js` makes one script of it, which each site gets beside its index.
import type { SearchReply, SearchRequest } from '../../src/model/search.js';
import { openShards, type Shard, type WorkerScope } from './pagefind.js';
import { hitOf } from './hit.js';
import { rankPages } from './rank.js';

const scope = globalThis as unknown as WorkerScope;
const reply: (message: SearchReply) => void = scope.postMessage.bind(scope);
const giveUp = (): void => {
  reply({ failed: true });
};
let parts: Promise<Shard[]> | undefined;

async function answer({ id, language, parts: count, query, count: wanted }: SearchRequest): Promise<void> {
  const pages = await rankPages(await (parts ??= openShards(scope, language, count)), query, language);
  reply({ id, total: pages.length, hits: await Promise.all(pages.slice(0, wanted).map(hitOf)) });
}

// Where a piece of the index does not load, Pagefind logs that and goes on as if the piece were empty.
Object.assign(console, { error: giveUp });
scope.addEventListener('unhandledrejection', (event) => {
  (event as unknown as Event).preventDefault();
});
scope.addEventListener('message', ({ data }) => {
  answer(data).catch(giveUp);
});
