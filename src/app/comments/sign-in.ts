import { afterNextRender, type Injector } from '@angular/core';
import { Router } from '@angular/router';

/**
 * giscus takes the token out of the address bar, but the router still has it, and would put it back after a
 * navigation that fails. If giscus could not be loaded, this is what takes it out.
 */
export async function finishSignIn(host: HTMLElement, injector: Injector): Promise<void> {
  const router = injector.get(Router);
  const address = router.parseUrl(router.url);
  if (!address.queryParamMap.has('giscus') || router.currentNavigation()) return;
  delete address.queryParams['giscus'];
  await router.navigateByUrl(address, { replaceUrl: true });
  if (!host.isConnected) return;
  // The reader left from here to sign in.
  afterNextRender(
    () => {
      host.scrollIntoView();
    },
    { injector },
  );
}
