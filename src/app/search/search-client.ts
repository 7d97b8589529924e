import { inject, Injectable } from '@angular/core';
import {
  type SearchResults,
  SEARCH_WORKER_PATH,
  type SearchReply,
  type SearchRequest,
} from '../../model/search';
import { Site } from '../content/site';

const TIMEOUT_MS = 15_000;

interface Connection {
  language: string;
  worker: Worker;
  /** The callbacks of the open requests, by id. If the worker fails, each is called with no results. */
  waiting: Map<number, (results?: SearchResults) => void>;
}

/**
 * Sends queries to the worker that holds the index. A worker that has failed is replaced, and the index loaded again.
 */
@Injectable({ providedIn: 'root' })
export class SearchClient {
  private readonly site = inject(Site);
  private connection?: Connection;
  private lastId = 0;

  /** Tries twice, since a deploy may have replaced the index that was loaded. Returns undefined if both tries fail. */
  async search(query: string, count: number): Promise<SearchResults | undefined> {
    const started = Date.now();
    const results = await this.send(query, count);
    return results ?? (Date.now() - started < TIMEOUT_MS ? this.send(query, count) : undefined);
  }

  private send(query: string, count: number): Promise<SearchResults | undefined> {
    const { language, searchParts: parts } = this.site.locale();
    if (this.connection?.language !== language) this.close(this.connection);
    this.connection ??= this.connect(language);
    const { connection } = this;
    this.lastId++;
    const request: SearchRequest = { id: this.lastId, language, parts, query, count };
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.close(connection);
      }, TIMEOUT_MS);
      connection.waiting.set(request.id, (results) => {
        clearTimeout(timer);
        connection.waiting.delete(request.id);
        resolve(results);
      });
      connection.worker.postMessage(request);
    });
  }

  private connect(language: string): Connection {
    const worker = new Worker(this.site.fileHref(`/${SEARCH_WORKER_PATH}`));
    const connection: Connection = { language, worker, waiting: new Map() };
    worker.onmessage = ({ data }: MessageEvent<SearchReply>) => {
      if ('failed' in data) this.close(connection);
      else connection.waiting.get(data.id)?.(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.close(connection);
    };
    return connection;
  }

  private close(connection: Connection | undefined): void {
    if (connection === this.connection) this.connection = undefined;
    connection?.worker.terminate();
    for (const callback of connection?.waiting.values() ?? []) callback();
  }
}
