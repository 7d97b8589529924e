import { inject, Injectable, RESPONSE_INIT } from '@angular/core';
import type { RedirectEntry } from '../../model/entry';
import { FreshStart } from '../navigation/fresh-start';
import { ComponentRegistry } from '../custom-components/component-registry';
import { EntryLoader } from './entry-loader';
import type { View } from './site';

/** Loads a page's entry and its custom components before it is shown, so that it appears all at once. */
@Injectable({ providedIn: 'root' })
export class PageLoader {
  private readonly entries = inject(EntryLoader);
  private readonly custom = inject(ComponentRegistry);
  private readonly freshStart = inject(FreshStart);
  private readonly response = inject(RESPONSE_INIT, { optional: true });

  /** @param route the router URL at which to reload the app if it is too old to read the entry. */
  async load(url: string, route: string): Promise<View | RedirectEntry> {
    const view = await this.entries.load(url);
    if (view === 'outdated') {
      await this.freshStart.at(route);
      return { kind: 'failed', url };
    }
    // A status of 0 leaves the server's response as it is.
    const status = { post: 0, list: 0, redirect: 301, 'not-found': 404, failed: 503 }[view.kind];
    if (status && this.response) this.response.status = status;
    if (view.kind !== 'redirect') await this.custom.loadFor(view);
    return view;
  }
}
