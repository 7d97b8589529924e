import { ChangeDetectionStrategy, Component } from '@angular/core';
import { ContentPageComponent } from '../content/content-page.component';
import { followSiteLinks } from '../navigation/site-links';
import { ViewDirective } from '../custom-components/view.directive';
import { keepAnchorsInView } from './anchors';
import { BlogBarComponent } from './blog-bar.component';
import { followHostScheme } from './host-scheme';

/** A page of the blog within an app. */
@Component({
  selector: 'pf-blog-page',
  imports: [BlogBarComponent, ContentPageComponent, ViewDirective],
  host: { class: 'pf' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <pf-blog-bar *pfView="'header'" />
    <pf-content-page />
    <ng-template pfView="footer" />
  `,
})
export class BlogPageComponent {
  constructor() {
    followSiteLinks();
    followHostScheme();
    keepAnchorsInView();
  }
}
