import { isPlatformBrowser, Location } from '@angular/common';
import { DOCUMENT, inject, Injectable, PLATFORM_ID, signal } from '@angular/core';
import { NavigationError, Router } from '@angular/router';
import { ContentReader } from '../content/content-reader';
import { readSession, writeSession } from './session-store';

/** A second failure within this time is shown, so that a broken deploy can't reload a tab for ever. */
const RELOAD_COOLDOWN_MS = 10_000;
const CHUNK_LOAD_ERROR = /dynamically imported module|module script failed/i;

/** Does a full page load where this tab's app can't show a URL: after a deploy, or outside the app's own pages. */
@Injectable({ providedIn: 'root' })
export class FreshStart {
  private readonly router = inject(Router);
  private readonly location = inject(Location);
  private readonly document = inject(DOCUMENT);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));

  private readonly reader = inject(ContentReader);

  /** True for a few seconds after a lazy chunk could not be fetched because there is no connection. */
  readonly isOffline = signal(false);

  start(): void {
    this.router.events.subscribe((event) => {
      if (event instanceof NavigationError && CHUNK_LOAD_ERROR.test(String(event.error)))
        void this.afterLostChunk(event.url);
    });
  }

  /** Reloads if the error is that of a missing chunk. A page that has only just loaded would gain nothing by that. */
  ifChunkIsLost(cause: unknown): void {
    if (this.router.navigated && CHUNK_LOAD_ERROR.test(String(cause))) void this.afterLostChunk();
  }

  /**
   * Reloads the page, since a deploy may have removed the chunk. It first tests the connection, because a reload
   * without one would lose the page too.
   */
  async afterLostChunk(route?: string): Promise<void> {
    try {
      await this.reader.read('content/site.json');
    } catch {
      this.isOffline.set(true);
      setTimeout(() => {
        this.isOffline.set(false);
      }, RELOAD_COOLDOWN_MS / 2);
      return;
    }
    await this.at(route);
  }

  /**
   * Loads the route from the server. The promise resolves only if the page is still there afterwards: the load was
   * refused, or it was a download.
   */
  async at(route = this.router.url): Promise<void> {
    const key = `fresh ${route}`;
    if (!this.isBrowser || this.reader.isInTest) return;
    if (Date.now() - Number(readSession(key)) < RELOAD_COOLDOWN_MS) return;
    if (!writeSession(key, Date.now()) && !this.router.navigated) return;
    const { location } = this.document;
    const target = new URL(this.location.prepareExternalUrl(route), location.href);
    if (target.pathname === location.pathname) location.reload();
    else location.assign(target);
    await new Promise((resolve) => setTimeout(resolve, RELOAD_COOLDOWN_MS));
  }
}
