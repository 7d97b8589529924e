import { ChangeDetectionStrategy, Component } from '@angular/core';
import { injectSite } from '../content/site';

@Component({
  selector: 'pf-footer',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let locale = site.locale();
    <footer class="site-foot">
      @for (column of locale.footerColumns; track $index) {
        <section>
          <h2>{{ column.title }}</h2>
          @for (link of column.links; track $index) {
            @if (link.href) {
              <a [href]="link.href">{{ link.label }}</a>
            } @else {
              <p>{{ link.label }}</p>
            }
          }
        </section>
      }
      <p>{{ locale.footer ?? locale.title }}</p>
      <nav [attr.aria-label]="site.text('elsewhere')">
        @for (link of locale.social; track $index) {
          <a rel="me" [href]="link.href">{{ link.label }}</a>
        }
      </nav>
    </footer>
  `,
})
export class FooterComponent {
  protected readonly site = injectSite();
}
