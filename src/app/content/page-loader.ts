import { inject, Injectable, RESPONSE_INIT } from '@angular/core';
import type { RedirectEntry } from '../../model/entry';
import { FreshStart } from '../navigation/fresh-start';
import { ComponentRegistry } from '../custom-components/component-registry';
import { EntryLoader } from './entry-loader';
import type { View } from './site';

/** Gets all that a page needs before it is shown, so that it appears whole. */
@Injectable({ providedIn: 'root' })
export class PageLoader {
  private readonly entries = inject(EntryLoader);
  private readonly parts = inject(ComponentRegistry);
  private readonly freshStart = inject(FreshStart);
  private readonly response = inject(RESPONSE_INIT, { optional: true });

  /** @param route what to load afresh if this app is too old for the entry. */
  async load(url: string, route: string): Promise<View | RedirectEntry> {
    const view = await this.entries.load(url);
    if (view === 'outdated') {
      await this.freshStart.at(route);
      return { kind: 'failed', url };
    }
    const status = { post: 0, list: 0, redirect: 301, 'not-found': 404, failed: 503 }[view.kind];
    if (status && this.response) this.response.status = status;
    if (view.kind !== 'redirect') await this.parts.loadFor(view);
    return view;
  }
}
