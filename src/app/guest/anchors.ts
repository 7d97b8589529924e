import { isPlatformServer } from '@angular/common';
import { DestroyRef, inject, PLATFORM_ID } from '@angular/core';
import { Router, Scroll } from '@angular/router';

/**
 * An app may have its router scroll, which ignores `scroll-margin` and would put a heading beneath a fixed header. So
 * the blog scrolls to the heading again after the router has.
 */
export function keepAnchorsInView(): void {
  if (isPlatformServer(inject(PLATFORM_ID))) return;
  const subscription = inject(Router).events.subscribe((event) => {
    if (!(event instanceof Scroll) || event.position) return;
    const anchor = document.getElementById(event.anchor ?? '');
    if (!anchor) return;
    queueMicrotask(() => {
      // The reader may have scrolled away from the first page's anchor while the app was starting.
      const hasReaderLeft = event.routerEvent.id === 1 && Math.abs(anchor.getBoundingClientRect().top) > 1;
      if (!hasReaderLeft) anchor.scrollIntoView();
    });
  });
  inject(DestroyRef).onDestroy(() => {
    subscription.unsubscribe();
  });
}
