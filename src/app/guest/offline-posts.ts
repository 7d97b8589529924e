import { isPlatformBrowser } from '@angular/common';
import { inject, PLATFORM_ID } from '@angular/core';
import { NavigationEnd, Router } from '@angular/router';
import { entryFile } from '../../model/url';
import { ContentReader } from '../content/content-reader';
import { Site } from '../content/site';
import { showsBlog, urlOfRoute } from '../navigation/route-url';

/** Fetches what the blog has shown so far, unless it came through the service worker. */
function fetchThroughWorker(firstUrl: string, site: Site): void {
  const addressOf = (path: string): string => location.origin + site.fileHref(`/${path}`);
  const resources = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const shown = resources.filter(({ name, initiatorType }) =>
    name.startsWith(addressOf(initiatorType === 'img' ? '' : 'content/')),
  );
  // A prerendered page has its JSON within it, but offline the app starts from its shell and needs the files.
  const addresses = new Set([
    addressOf('content/site.json'),
    addressOf(entryFile(firstUrl)),
    ...shown.map(({ name }) => name),
  ]);
  for (const { name, workerStart } of shown) if (workerStart > 0) addresses.delete(name);
  for (const address of addresses) fetch(address).catch(() => undefined);
}

/**
 * A service worker keeps only what is fetched through it, and on a first visit it starts after the post has loaded. So
 * the post's files are fetched again once a worker controls the page. In an app with no worker this does nothing.
 */
export function keepReadPostsOffline(): void {
  const hasPage = isPlatformBrowser(inject(PLATFORM_ID)) && !inject(ContentReader).isInTest;
  // A page that is not served securely has no service workers.
  if (!hasPage || !('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  const router = inject(Router);
  const site = inject(Site);
  const subscription = router.events.subscribe((event) => {
    if (!(event instanceof NavigationEnd) || !showsBlog(router)) return;
    subscription.unsubscribe();
    const fetchAgain = (): void => {
      fetchThroughWorker(urlOfRoute(event.urlAfterRedirects), site);
    };
    if (serviceWorker.controller) fetchAgain();
    else serviceWorker.addEventListener('controllerchange', fetchAgain, { once: true });
  });
}
