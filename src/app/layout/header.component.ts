import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { injectEntry, injectSite } from '../content/site';
import { SearchButtonComponent } from '../search/search-button.component';
import { LanguageSwitcherComponent } from './language-switcher.component';
import { ThemeToggleComponent } from './theme-toggle.component';

@Component({
  selector: 'pf-header',
  imports: [LanguageSwitcherComponent, SearchButtonComponent, ThemeToggleComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let locale = site.locale();
    <header class="site-head">
      <a class="brand" [href]="site.href(locale.home)">
        @if (locale.logo; as logo) {
          <img alt="" [attr.width]="logo.width" [attr.height]="logo.height" [src]="logo.src" />
        }
        {{ locale.title }}
      </a>
      <nav class="menu" [attr.aria-label]="site.text('mainMenu')">
        @for (link of locale.navigation; track $index) {
          <a [href]="link.href" [attr.aria-current]="ariaCurrent(link.href)">{{ link.label }}</a>
        }
      </nav>
      <div class="tools">
        @if (site.settings().search) {
          <pf-search-button />
        }
        @if (site.locales().length > 1) {
          <pf-language-switcher />
        }
        <pf-theme-toggle />
      </div>
    </header>
  `,
})
export class HeaderComponent {
  protected readonly site = injectSite();
  private readonly entry = injectEntry();
  private readonly page = computed(() => {
    const view = this.entry();
    return view ? this.site.href(view.url) : '';
  });

  /** A link is "page" if it leads to the current page, and "true" if it leads to a section that has that page. */
  protected ariaCurrent(href: string): string | null {
    if (href === this.page()) return 'page';
    const isHome = href === this.site.href(this.site.locale().home);
    return !isHome && this.page().startsWith(href.replace(/\/?$/, '/')) ? 'true' : null;
  }
}
