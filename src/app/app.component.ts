import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Site } from './content/site';
import { FooterComponent } from './layout/footer.component';
import { HeaderComponent } from './layout/header.component';
import { AfterNavigation } from './navigation/after-navigation';
import { FreshStart } from './navigation/fresh-start';
import { followSiteLinks } from './navigation/site-links';
import { ViewDirective } from './custom-components/view.directive';

@Component({
  selector: 'pf-root',
  imports: [RouterOutlet, HeaderComponent, FooterComponent, ViewDirective],
  host: { class: 'pf' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <a
      class="skip-link"
      [href]="site.href(site.view()?.url ?? '/') + '#pf-main'"
      (click)="skip($event, main)"
      >{{ site.text('skipToContent') }}</a
    >
    <div [attr.class]="afterNavigation.isLoading() ? 'progress loading' : 'progress'"></div>
    <pf-header *pfView="'header'" />
    <main #main id="pf-main" tabindex="-1"><router-outlet /></main>
    <pf-footer *pfView="'footer'" />
    <p
      class="toast"
      role="status"
      [textContent]="freshStart.isOffline() ? site.text('loadFailedText') : ''"
    ></p>
    <div class="unseen" aria-live="polite">{{ afterNavigation.announcement() }}</div>
  `,
})
export class AppComponent {
  protected readonly site = inject(Site);
  protected readonly afterNavigation = inject(AfterNavigation);
  protected readonly freshStart = inject(FreshStart);

  constructor() {
    followSiteLinks();
  }

  protected skip(event: Event, main: HTMLElement): void {
    event.preventDefault();
    main.focus();
  }
}
