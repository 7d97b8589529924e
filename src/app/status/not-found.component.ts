import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { injectSite } from '../content/site';
import { followSiteLinks } from '../navigation/site-links';

@Component({
  selector: 'pf-not-found',
  host: { class: 'notice' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p class="eyebrow">404</p>
    <h1>{{ site.text('notFoundTitle') }}</h1>
    <p class="lead">{{ site.text('notFoundText') }}</p>
    <a class="button" [href]="site.href(home())">{{ site.text('backHome') }}</a>
  `,
})
export class NotFoundComponent {
  protected readonly site = injectSite();
  /** A host app has no home page for each of the blog's languages. */
  protected readonly home = computed(() => (this.site.settings().guest ? '/' : this.site.locale().home));

  constructor() {
    followSiteLinks();
  }
}
