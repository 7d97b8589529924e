import { inject, Injectable, signal } from '@angular/core';
import type { Calls } from '../../model/editor';
import { Api } from '../server/api';
import { coalesceCalls } from '../server/coalesce-calls';

/** Whether publishing is locked. Each check costs a request to the bucket, so it is not repeated when files change. */
@Injectable({ providedIn: 'root' })
export class PublishingLock {
  private readonly api = inject(Api);
  readonly state = signal<Calls['lock'][1] | undefined>(undefined);
  readonly reload = coalesceCalls(async () => {
    if (document.hidden) return;
    const state = await this.api.call('lock', {}).catch(() => this.state());
    this.state.set(state);
  });

  constructor() {
    this.reload();
  }
}
