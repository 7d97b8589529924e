import { Injectable, signal } from '@angular/core';
import { errorMessage } from '../server/api';

export interface Notice {
  text: string;
  isFailure?: boolean;
  action?: { label: string; run: () => Promise<unknown> };
}

const NOTICE_DURATION_MS = 7000;

/** Shows one short message at a time. A failure, or a message with an action, stays until it is closed or replaced. */
@Injectable({ providedIn: 'root' })
export class Notices {
  readonly current = signal<Notice | undefined>(undefined);

  show(text: string, action?: Notice['action']): void {
    const notice = { text, action };
    this.current.set(notice);
    if (!action) {
      setTimeout(() => {
        if (this.current() === notice) this.clear();
      }, NOTICE_DURATION_MS);
    }
  }

  showError(cause: unknown, prefix = ''): void {
    this.current.set({ text: `${prefix} ${errorMessage(cause)}`.trim(), isFailure: true });
  }

  clear(): void {
    this.current.set(undefined);
  }

  /** Returns the promise's value. If the promise is rejected, shows the error and returns undefined. */
  async attempt<T>(promise: Promise<T>): Promise<T | undefined> {
    try {
      return await promise;
    } catch (cause) {
      this.showError(cause);
      return undefined;
    }
  }
}
