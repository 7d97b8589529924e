// The entry point of a worker thread. `Threads.run` calls these exports by name.
export { compileOnThread } from '../markdown/compile-batch.js';
export { ownUrls, renderBatch } from '../prerender/render-job.js';
