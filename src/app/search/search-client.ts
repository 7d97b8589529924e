import { inject, Injectable } from '@angular/core';
import {
  type SearchResults,
  SEARCH_WORKER_PATH,
  type SearchReply,
  type SearchRequest,
} from '../../model/search';
import { Site } from '../content/site';

const PATIENCE_MILLISECONDS = 15_000;

interface Connection {
  language: string;
  worker: Worker;
  /** Each is given nothing if the worker fails. */
  waiting: Map<number, (found?: SearchResults) => void>;
}

/** Asks the worker that holds the index. One that has failed is replaced, and so loads everything afresh. */
@Injectable({ providedIn: 'root' })
export class SearchClient {
  private readonly site = inject(Site);
  private connection?: Connection;
  private requests = 0;

  /** Tries twice, as a deploy may have replaced the index that was loaded. Gives nothing if both fail. */
  async search(query: string, count: number): Promise<SearchResults | undefined> {
    const started = Date.now();
    const found = await this.ask(query, count);
    return found ?? (Date.now() - started < PATIENCE_MILLISECONDS ? this.ask(query, count) : undefined);
  }

  private ask(query: string, count: number): Promise<SearchResults | undefined> {
    const { language, searchParts: parts } = this.site.locale();
    if (this.connection?.language !== language) this.drop(this.connection);
    const connection = (this.connection ??= this.connect(language));
    const request: SearchRequest = { id: ++this.requests, language, parts, query, count };
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.drop(connection);
      }, PATIENCE_MILLISECONDS);
      connection.waiting.set(request.id, (found) => {
        clearTimeout(timer);
        connection.waiting.delete(request.id);
        resolve(found);
      });
      connection.worker.postMessage(request);
    });
  }

  private connect(language: string): Connection {
    const worker = new Worker(this.site.fileHref(`/${SEARCH_WORKER_PATH}`));
    const connection: Connection = { language, worker, waiting: new Map() };
    worker.onmessage = ({ data }: MessageEvent<SearchReply>) => {
      if ('failed' in data) this.drop(connection);
      else connection.waiting.get(data.id)?.(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.drop(connection);
    };
    return connection;
  }

  private drop(connection: Connection | undefined): void {
    if (connection === this.connection) this.connection = undefined;
    connection?.worker.terminate();
    for (const answer of connection?.waiting.values() ?? []) answer();
  }
}
