import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { Api, randomId } from './api';

const RETRY_MS = 700;

/** An empty list means that any file may have changed. */
type Listener = (files: string[]) => void;

/** Keeps a connection to the server open, and calls its listeners whenever the site's files change. */
@Injectable({ providedIn: 'root' })
export class ChangeFeed {
  readonly tabId = randomId();
  readonly isDown = signal(false);
  private readonly api = inject(Api);
  private readonly listeners = new Set<Listener>();
  private connection?: AbortController;

  constructor() {
    document.addEventListener('visibilitychange', () => void this.connect());
    void this.connect();
  }

  /** Call this in an injection context. The listener is removed when the caller is destroyed. */
  listen(listener: Listener): void {
    this.listeners.add(listener);
    inject(DestroyRef).onDestroy(() => this.listeners.delete(listener));
  }

  /** A browser keeps only six connections to a host, so a tab in the background closes its connection. */
  private async connect(): Promise<void> {
    this.connection?.abort();
    this.connection = new AbortController();
    const { signal } = this.connection;
    while (!document.hidden && !signal.aborted) {
      await this.readEvents(signal).catch(() => undefined);
      if (!signal.aborted) this.isDown.set(true);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** Each line of the response is a JSON list of changed files. */
  private async readEvents(signal: AbortSignal): Promise<void> {
    const { body } = await this.api.post(`events?tab=${this.tabId}`, '', signal);
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    this.isDown.set(false);
    let incompleteLine = '';
    while (reader) {
      const { done, value: chunk } = await reader.read();
      if (done) return;
      const lines = (incompleteLine + chunk).split('\n');
      incompleteLine = lines.pop() ?? '';
      for (const line of lines.filter(Boolean)) {
        for (const listener of this.listeners) listener(JSON.parse(line) as string[]);
      }
    }
  }
}
