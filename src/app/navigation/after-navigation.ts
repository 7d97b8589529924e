import { isPlatformBrowser } from '@angular/common';
import { afterNextRender, DOCUMENT, inject, Injectable, Injector, PLATFORM_ID, signal } from '@angular/core';
import {
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
} from '@angular/router';
import { decodePath } from '../../model/url';
import { showsBlog, urlOfRoute } from './route-url';
import { readSession, writeSession } from './session-store';

/**
 * The key under which the current history entry's scroll position is stored. A URL may be in the history twice. In a
 * browser without the Navigation API, both entries then share one position.
 */
function historyKey(route: string): string {
  return `scroll ${(window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry?.key ?? route}`;
}

/**
 * Does after a navigation what a browser does after a page load: it scrolls, moves the focus and announces the title.
 */
@Injectable({ providedIn: 'root' })
export class AfterNavigation {
  private readonly router = inject(Router);
  private readonly document = inject(DOCUMENT);
  private readonly injector = inject(Injector);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  private current?: { route: string; key: string };
  /** True if the navigation goes back or forward in the history, so that the scroll position is to be restored. */
  private isReturn = false;
  private where?: 'everywhere' | 'in the blog';

  readonly announcement = signal('');
  readonly isLoading = signal(false);

  /** In a host app, this is called in the middle of the first navigation to the blog. */
  start(where: 'everywhere' | 'in the blog'): void {
    if (!this.isBrowser || this.where) return;
    this.where = where;
    const originalRestoration = history.scrollRestoration;
    let from = this.router.navigated ? this.router.url : undefined;
    this.isReturn = this.router.currentNavigation()?.trigger === 'popstate';
    // The browser's own scroll restoration is turned off below, since it would scroll before the page is rendered. It
    // is turned on again here, so that it works across a reload.
    addEventListener('pagehide', () => {
      this.saveScroll();
      if (this.current) history.scrollRestoration = 'auto';
    });
    this.router.events.subscribe((event) => {
      if (event instanceof NavigationStart) {
        // Following an anchor without the router is a popstate too, but restores nothing.
        this.isReturn = Boolean(event.restoredState);
        if (!this.current) return;
        this.saveScroll();
        this.isLoading.set(true);
        // After Back, the history entry is already the next page's, and that may be one of the host app's own pages.
        if (where === 'everywhere' || event.navigationTrigger !== 'popstate')
          history.scrollRestoration = 'manual';
      } else if (event instanceof NavigationEnd) {
        if (where === 'everywhere' || showsBlog(this.router)) this.finish(from, this.isReturn);
        else if (this.current) {
          this.current = undefined;
          history.scrollRestoration = originalRestoration;
        }
        from = this.router.url;
      } else if (event instanceof NavigationSkipped && this.current) {
        // The URL is the same: a link to this very place, or a jump in the history.
        this.saveScroll();
        this.finish(this.current.route, this.current.key !== historyKey(this.router.url));
      } else if (event instanceof NavigationCancel || event instanceof NavigationError)
        this.isLoading.set(false);
    });
  }

  /** Scrolls and focuses again, for a page that was loaded only after a retry. */
  repeat(): void {
    // No page has this route, so the current one counts as new.
    this.finish('/.', this.isReturn);
  }

  private saveScroll(): void {
    if (this.current) writeSession(this.current.key, scrollY);
  }

  private finish(from: string | undefined, isReturn: boolean): void {
    const route = this.router.url;
    this.current = { route, key: historyKey(route) };
    this.isLoading.set(false);
    const position = isReturn ? readSession(this.current.key) : null;
    afterNextRender(
      () => {
        this.scrollAndFocus(from, route, position);
      },
      { injector: this.injector },
    );
  }

  private scrollAndFocus(from: string | undefined, to: string, position: string | null): void {
    const fragment = decodePath(to.split('#')[1] ?? '');
    const anchor = fragment
      ? (this.document.getElementById(fragment) ?? this.document.getElementsByName(fragment)[0])
      : undefined;
    const isNewPage = from === undefined || urlOfRoute(from) !== urlOfRoute(to);
    const { title, location } = this.document;
    // Analytics scripts listen for this event, and must not get the token of a sign-in to giscus.
    const address = new URL(location.href);
    if (address.searchParams.has('giscus')) address.searchParams.delete('giscus');
    if (isNewPage)
      this.document.dispatchEvent(
        new CustomEvent('postfold-navigation', {
          bubbles: true,
          detail: { href: address.href, title, first: from === undefined },
        }),
      );
    if (from === undefined) {
      // A prerendered page has been scrolled by the browser already.
      if (anchor && scrollY === 0) anchor.scrollIntoView();
      return;
    }
    if (anchor && position === null) {
      anchor.closest('details')?.setAttribute('open', '');
      anchor.scrollIntoView();
    } else scrollTo(0, Number(position));

    const page = this.document.querySelector<HTMLElement>(
      this.where === 'everywhere' ? 'main' : 'pf-blog-page',
    );
    // An app may scroll a box of its own, and not the window.
    if (!anchor && scrollY === 0 && page && page.getBoundingClientRect().top < 0) page.scrollIntoView();
    const target = anchor ?? (isNewPage ? page : null);
    if (target && target.tabIndex < 0) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
    if (isNewPage) this.announcement.set(this.document.title);
  }
}
