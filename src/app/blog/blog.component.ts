import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { ListEntry } from '../../model/entry';
import { injectSite } from '../content/site';
import { BreadcrumbsComponent } from '../navigation/breadcrumbs.component';
import { followSiteLinks } from '../navigation/site-links';
import { ViewDirective } from '../custom-components/view.directive';
import { BioComponent } from '../post/bio.component';
import { CardComponent } from './card.component';
import { PagingComponent } from './paging.component';

/** Any list: the home page, a collection, a tag, an author or a year. */
@Component({
  selector: 'pf-blog',
  imports: [BioComponent, BreadcrumbsComponent, CardComponent, PagingComponent, ViewDirective],
  host: { class: 'pf blog' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './blog.component.html',
})
export class BlogComponent {
  protected readonly site = injectSite();
  readonly entry = input.required<ListEntry>();

  protected readonly hasSections = computed(() => this.entry().items.some(({ section }) => section));

  constructor() {
    followSiteLinks();
  }
}
