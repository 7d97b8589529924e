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

/** Shows giscus's comments. No request goes to giscus until the reader scrolls here or comes back from signing in. */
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
      // The chunk can't be loaded offline, but neither could the comments.
      const chunk = await import('./giscus').catch(() => undefined);
      if (chunk && !destroyRef.destroyed) destroyRef.onDestroy(chunk.showGiscus(host, site, injector));
    };
    afterNextRender(() => {
      // The token of a sign-in stays in the address until giscus has taken it.
      if (/[?&]giscus=/.test(location.search)) {
        void show();
        return;
      }
      const observer = new IntersectionObserver(
        (entries) => {
          if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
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
