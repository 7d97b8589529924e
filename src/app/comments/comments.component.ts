import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  ElementRef,
  inject,
  Injector,
} from '@angular/core';
import { Site } from '../content/site';

/** Asks nothing of another host until the reader has scrolled to it, or comes back from signing in. */
@Component({
  selector: 'pf-comments',
  host: { class: 'slot giscus' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class CommentsComponent {
  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const site = inject(Site);
    const destroyRef = inject(DestroyRef);
    const injector = inject(Injector);
    const show = async (): Promise<void> => {
      // Offline, there are no comments to be had either.
      const code = await import('./giscus').catch(() => undefined);
      if (code && !destroyRef.destroyed) destroyRef.onDestroy(code.showGiscus(host, site, injector));
    };
    afterNextRender(() => {
      // The token of a sign-in stays in the address until giscus has taken it.
      if (/[?&]giscus=/.test(location.search)) {
        void show();
        return;
      }
      const observer = new IntersectionObserver(
        (sightings) => {
          if (!sightings.some(({ isIntersecting }) => isIntersecting)) return;
          observer.disconnect();
          void show();
        },
        { rootMargin: '200px' },
      );
      observer.observe(host);
      destroyRef.onDestroy(() => {
        observer.disconnect();
      });
    });
  }
}
