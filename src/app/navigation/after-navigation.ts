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

/** One URL may be in the history twice. A browser that can't tell the two apart gets one position for both. */
function historyKey(route: string): string {
  return `scroll ${(window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry?.key ?? route}`;
}

/** Does after a navigation what a browser does after a page load: scroll, move the focus, say the title. */
@Injectable({ providedIn: 'root' })
export class AfterNavigation {
  private readonly router = inject(Router);
  private readonly document = inject(DOCUMENT);
  private readonly injector = inject(Injector);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  private shown?: { route: string; key: string };
  private isReturn = false;
  private where?: 'everywhere' | 'in the blog';

  readonly announcement = signal('');
  readonly isLoading = signal(false);

  /** In an app that is not the blog's own, it starts in the middle of the first navigation to the blog. */
  start(where: 'everywhere' | 'in the blog'): void {
    if (!this.isBrowser || this.where) return;
    this.where = where;
    const usual = history.scrollRestoration;
    let from = this.router.navigated ? this.router.url : undefined;
    this.isReturn = this.router.currentNavigation()?.trigger === 'popstate';
    // The browser would scroll before the page is there. Across a reload it is left to do so.
    addEventListener('pagehide', () => {
      this.leave();
      if (this.shown) history.scrollRestoration = 'auto';
    });
    this.router.events.subscribe((event) => {
      if (event instanceof NavigationStart) {
        // Following an anchor without the router is a popstate too, but restores nothing.
        this.isReturn = Boolean(event.restoredState);
        if (!this.shown) return;
        this.leave();
        this.isLoading.set(true);
        // After Back the entry is already the next page's, which may be the app's own.
        if (where === 'everywhere' || event.navigationTrigger !== 'popstate')
          history.scrollRestoration = 'manual';
      } else if (event instanceof NavigationEnd) {
        if (where === 'everywhere' || showsBlog(this.router)) this.finish(from, this.isReturn);
        else if (this.shown) {
          this.shown = undefined;
          history.scrollRestoration = usual;
        }
        from = this.router.url;
      } else if (event instanceof NavigationSkipped && this.shown) {
        // The URL is the same: a link to this very place, or a jump in the history.
        this.leave();
        this.finish(this.shown.route, this.shown.key !== historyKey(this.router.url));
      } else if (event instanceof NavigationCancel || event instanceof NavigationError)
        this.isLoading.set(false);
    });
  }

  /** For a page that is shown only at the second try. */
  repeat(): void {
    this.finish('/.', this.isReturn);
  }

  private leave(): void {
    if (this.shown) writeSession(this.shown.key, scrollY);
  }

  private finish(from: string | undefined, isReturn: boolean): void {
    const route = this.router.url;
    this.shown = { route, key: historyKey(route) };
    this.isLoading.set(false);
    const position = isReturn ? readSession(this.shown.key) : null;
    afterNextRender(
      () => {
        this.scrollAndFocus(from, route, position);
      },
      { injector: this.injector },
    );
  }

  private scrollAndFocus(from: string | undefined, to: string, position: string | null): void {
    const name = decodePath(to.split('#')[1] ?? '');
    const anchor = name
      ? (this.document.getElementById(name) ?? this.document.getElementsByName(name)[0])
      : undefined;
    const isNewPage = from === undefined || urlOfRoute(from) !== urlOfRoute(to);
    const { title, location } = this.document;
    // The token of a sign-in to giscus is not for analytics.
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
