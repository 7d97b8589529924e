import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { Api, randomId } from './api';

const RETRY_MILLISECONDS = 700;

/** With no file named, any may have changed. */
type Listener = (files: string[]) => void;

/** Hears from the server when files change. */
@Injectable({ providedIn: 'root' })
export class ChangeFeed {
  readonly tab = randomId();
  readonly isDown = signal(false);
  private readonly api = inject(Api);
  private readonly listeners = new Set<Listener>();
  private connection?: AbortController;

  constructor() {
    document.addEventListener('visibilitychange', () => void this.connect());
    void this.connect();
  }

  /** For a constructor. It listens as long as what is being made lives. */
  listen(listener: Listener): void {
    this.listeners.add(listener);
    inject(DestroyRef).onDestroy(() => this.listeners.delete(listener));
  }

  /** A browser keeps only six connections to a host, so tabs in the background give theirs up. */
  private async connect(): Promise<void> {
    this.connection?.abort();
    const { signal } = (this.connection = new AbortController());
    while (!document.hidden && !signal.aborted) {
      await this.read(signal).catch(() => undefined);
      if (!signal.aborted) this.isDown.set(true);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }

  private async read(signal: AbortSignal): Promise<void> {
    const { body } = await this.api.post(`events?tab=${this.tab}`, '', signal);
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    this.isDown.set(false);
    for (let rest = '', chunk; (chunk = (await reader?.read())?.value) !== undefined;) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines.filter(Boolean))
        for (const listener of this.listeners) listener(JSON.parse(line) as string[]);
    }
  }
}
