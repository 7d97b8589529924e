import { inject, type Signal, signal } from '@angular/core';
import { Api, errorMessage, UnreachableError } from './api';
import { ChangeFeed } from './change-feed';
import { coalesceCalls } from './coalesce-calls';

export interface LiveQuery<Value> {
  value: Signal<Value | undefined>;
  failure: Signal<string>;
  reload: () => void;
}

/** Loads a value from the server, and reloads it whenever files change. Call this in an injection context. */
export function liveQuery<Value>(load: (api: Api) => Promise<Value>): LiveQuery<Value> {
  const api = inject(Api);
  const value = signal<Value | undefined>(undefined);
  const failure = signal('');
  const reload = coalesceCalls(async () => {
    try {
      value.set(await load(api));
      failure.set('');
    } catch (cause) {
      // The shell already shows a banner while the server is down.
      if (!(cause instanceof UnreachableError)) failure.set(errorMessage(cause));
    }
  });
  inject(ChangeFeed).listen(reload);
  reload();
  return { value, failure, reload };
}
