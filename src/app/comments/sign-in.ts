import { afterNextRender, type Injector } from '@angular/core';
import { Router } from '@angular/router';

/**
 * Removes the sign-in token from the router's URL. giscus takes it out of the address bar, but the router would put
 * it back after a failed navigation. If giscus could not be loaded, only this removes it.
 */
export async function finishSignIn(host: HTMLElement, injector: Injector): Promise<void> {
  const router = injector.get(Router);
  const address = router.parseUrl(router.url);
  if (!address.queryParamMap.has('giscus') || router.currentNavigation()) return;
  delete address.queryParams['giscus'];
  await router.navigateByUrl(address, { replaceUrl: true });
  if (!host.isConnected) return;
  // Return to the comments, where the reader was before signing in.
  afterNextRender(
    () => {
      host.scrollIntoView();
    },
    { injector },
  );
}
