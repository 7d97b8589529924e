import { inject, type Signal, signal } from '@angular/core';
import { Api, messageOf, Unreachable } from './api';
import { ChangeFeed } from './change-feed';
import { oneAtATime } from './one-at-a-time';

export interface LiveAnswer<Value> {
  value: Signal<Value | undefined>;
  failure: Signal<string>;
  reload: () => void;
}

/** For a constructor: what the server answers, asked again whenever files change. */
export function liveAnswer<Value>(ask: (api: Api) => Promise<Value>): LiveAnswer<Value> {
  const api = inject(Api);
  const value = signal<Value | undefined>(undefined);
  const failure = signal('');
  const reload = oneAtATime(async () => {
    try {
      value.set(await ask(api));
      failure.set('');
    } catch (cause) {
      // The shell says that the server is down.
      if (!(cause instanceof Unreachable)) failure.set(messageOf(cause));
    }
  });
  inject(ChangeFeed).listen(reload);
  reload();
  return { value, failure, reload };
}
