import { inject, Injectable } from '@angular/core';
import type { Calls } from '../../model/editor';
import { Api } from './api';
import { ChangeFeed } from './change-feed';
import { liveQuery } from './live-query';

export type Listing = Calls['list'][1];

@Injectable({ providedIn: 'root' })
export class SiteStore {
  readonly info = liveQuery((api) => api.call('site', {})).value;
  private readonly api = inject(Api);
  private cachedListing?: Promise<Listing>;

  constructor() {
    inject(ChangeFeed).listen(() => {
      this.cachedListing = undefined;
    });
  }

  /** The list of all posts is large, so it is fetched only when a completion needs it. */
  listing(): Promise<Listing> {
    this.cachedListing ??= this.api.call('list', {}).catch(() => ({ rows: [], lists: [], problems: [] }));
    return this.cachedListing;
  }
}
