import { afterNextRender, inject, Injector } from '@angular/core';
import { NavigationEnd, NavigationStart, Router, Scroll } from '@angular/router';
import { decodePath } from '../../model/url';
import { FOLLOWED_LINK, showsBlog } from '../navigation/route-url';

/** How long a link's target is waited for. A page may show it only once its data has come. */
const TARGET_TIMEOUT_MS = 5000;

/** A redirect to an absolute path drops the fragment, which a browser would keep. */
function fragmentOf({ url, urlAfterRedirects }: NavigationEnd): string {
  return decodePath(urlAfterRedirects.split('#')[1] ?? url.split('#')[1] ?? '');
}

/** Returns the target, which is made focusable so that the next Tab goes on from there. */
function findTarget(fragment: string): HTMLElement | undefined {
  if (!fragment) return undefined;
  const target = document.getElementById(fragment) ?? document.getElementsByName(fragment)[0];
  if (target && target.tabIndex < 0) target.tabIndex = -1;
  return target;
}

/** Returns false if the page has no such target. */
function scrollToTarget(fragment: string): boolean {
  const target = findTarget(fragment);
  target?.closest('details')?.setAttribute('open', '');
  target?.scrollIntoView();
  target?.focus({ preventScroll: true });
  return target !== undefined;
}

/**
 * An app's router may scroll right after its `Scroll` event: to the top, which is undone here, or to the target with the
 * app's own offset, which is kept. Only in the second case does it focus the target.
 */
function correctRouterScroll(fragment: string): void {
  const target = findTarget(fragment);
  target?.blur();
  queueMicrotask(() => {
    if (document.activeElement !== target) scrollToTarget(fragment);
  });
}

/** Scrolls to the target, or else to the top and then to the target once it is there. */
function scrollWhenPresent(fragment: string, cancelled: AbortSignal): void {
  if (cancelled.aborted || scrollToTarget(fragment)) return;
  scrollTo({ top: 0, behavior: 'instant' });
  if (!fragment) return;
  const deadline = Date.now() + TARGET_TIMEOUT_MS;
  const observer = new MutationObserver(() => {
    // A reader who has begun to scroll is left alone.
    const isOver = cancelled.aborted || Date.now() > deadline || scrollY > 0;
    if (isOver || scrollToTarget(fragment)) observer.disconnect();
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

/**
 * Makes a post's link to a page of the host app, such as `/#projects`, land where a plain link would. The router
 * scrolls only if the app has asked it to, and the app's own links are left to that choice.
 */
export function scrollHostPagesAfterLinks(): void {
  const router = inject(Router);
  const injector = inject(Injector);
  let arrival: { fragment: string; controller: AbortController } | undefined;
  router.events.subscribe((event) => {
    if (event instanceof NavigationStart) {
      arrival?.controller.abort();
      arrival = undefined;
    } else if (event instanceof NavigationEnd) {
      if (router.lastSuccessfulNavigation()?.extras.info !== FOLLOWED_LINK || showsBlog(router)) return;
      const fragment = fragmentOf(event);
      const controller = new AbortController();
      arrival = { fragment, controller };
      afterNextRender(
        () => {
          scrollWhenPresent(fragment, controller.signal);
        },
        { injector },
      );
    } else if (event instanceof Scroll && arrival) {
      correctRouterScroll(arrival.fragment);
    }
  });
}
