import { inject, Injectable, signal } from '@angular/core';
import type { Calls } from '../../model/editor';
import { Api } from '../server/api';
import { oneAtATime } from '../server/one-at-a-time';

/** Each look costs a request to the bucket, so it does not follow the files. */
@Injectable({ providedIn: 'root' })
export class PublishingLock {
  private readonly api = inject(Api);
  readonly state = signal<Calls['lock'][1] | undefined>(undefined);
  readonly reload = oneAtATime(async () => {
    if (!document.hidden) this.state.set(await this.api.call('lock', {}).catch(() => this.state()));
  });

  constructor() {
    this.reload();
  }
}
