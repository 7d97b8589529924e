import { Injectable, signal } from '@angular/core';
import { messageOf } from '../server/api';

export interface Notice {
  text: string;
  isFailure?: boolean;
  action?: { label: string; run: () => Promise<unknown> };
}

const SHOWN_MILLISECONDS = 7000;

/** One short message at a time. A failure, or one with an action, stays until it is closed or replaced. */
@Injectable({ providedIn: 'root' })
export class Notices {
  readonly current = signal<Notice | undefined>(undefined);

  say(text: string, action?: Notice['action']): void {
    const notice = { text, action };
    this.current.set(notice);
    if (!action)
      setTimeout(() => {
        if (this.current() === notice) this.clear();
      }, SHOWN_MILLISECONDS);
  }

  fail(cause: unknown, before = ''): void {
    this.current.set({ text: `${before} ${messageOf(cause)}`.trim(), isFailure: true });
  }

  clear(): void {
    this.current.set(undefined);
  }

  /** Nothing if it failed, which is then shown. */
  async attempt<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      return await work;
    } catch (cause) {
      this.fail(cause);
      return undefined;
    }
  }
}
