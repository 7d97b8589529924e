import { isPlatformBrowser, Location } from '@angular/common';
import { DOCUMENT, inject, Injectable, PLATFORM_ID, signal } from '@angular/core';
import { NavigationError, Router } from '@angular/router';
import { ContentReader } from '../content/content-reader';
import { readSession, writeSession } from './session-store';

/** A second failure within this time is shown, so that a broken deploy can't reload a tab for ever. */
const QUIET_MILLISECONDS = 10_000;
const LOST_CHUNK = /dynamically imported module|module script failed/i;

/** Loads a URL afresh where this tab's app can't show it: after a deploy, or outside the app's own pages. */
@Injectable({ providedIn: 'root' })
export class FreshStart {
  private readonly router = inject(Router);
  private readonly location = inject(Location);
  private readonly document = inject(DOCUMENT);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));

  private readonly reader = inject(ContentReader);

  /** True for a moment after a part of the app could not be fetched, and no reload would help. */
  readonly isOffline = signal(false);

  start(): void {
    this.router.events.subscribe((event) => {
      if (event instanceof NavigationError && LOST_CHUNK.test(String(event.error)))
        void this.afterLostChunk(event.url);
    });
  }

  /** A page that has only just loaded has nothing to gain. */
  ifChunkIsLost(cause: unknown): void {
    if (this.router.navigated && LOST_CHUNK.test(String(cause))) void this.afterLostChunk();
  }

  /** A deploy may have removed the chunk. But without a connection, a reload would take away the page too. */
  async afterLostChunk(route?: string): Promise<void> {
    try {
      await this.reader.read('content/site.json');
    } catch {
      this.isOffline.set(true);
      setTimeout(() => {
        this.isOffline.set(false);
      }, QUIET_MILLISECONDS / 2);
      return;
    }
    await this.at(route);
  }

  /** Settles only if the page is still there: the load was refused, or it was a download. */
  async at(route = this.router.url): Promise<void> {
    const key = `fresh ${route}`;
    if (!this.isBrowser || Date.now() - Number(readSession(key)) < QUIET_MILLISECONDS) return;
    if (!writeSession(key, Date.now()) && !this.router.navigated) return;
    const { location } = this.document;
    const target = new URL(this.location.prepareExternalUrl(route), location.href);
    if (target.pathname === location.pathname) location.reload();
    else location.assign(target);
    await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
  }
}
