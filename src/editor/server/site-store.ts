import { inject, Injectable } from '@angular/core';
import type { Calls } from '../../model/editor';
import { Api } from './api';
import { ChangeFeed } from './change-feed';
import { liveAnswer } from './live-answer';

export type Listing = Calls['list'][1];

@Injectable({ providedIn: 'root' })
export class SiteStore {
  readonly facts = liveAnswer((api) => api.call('site', {})).value;
  private readonly api = inject(Api);
  private known?: Promise<Listing>;

  constructor() {
    inject(ChangeFeed).listen(() => (this.known = undefined));
  }

  /** For completions. It is large, so it is fetched only when one needs it. */
  listing(): Promise<Listing> {
    return (this.known ??= this.api.call('list', {}).catch(() => ({ rows: [], lists: [], problems: [] })));
  }
}
