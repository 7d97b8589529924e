import { afterNextRender, ChangeDetectionStrategy, Component, DOCUMENT, inject, signal } from '@angular/core';
import { Site } from '../content/site';

const THEMES = ['system', 'light', 'dark'];

/** A script in index.html sets the remembered theme before the first paint; the icon follows it by CSS. */
@Component({
  selector: 'pf-theme-toggle',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let label = site.text('theme', { theme: site.text(theme()) });
    <button type="button" class="tool theme" [attr.aria-label]="label" [title]="label" (click)="next()">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path class="system" d="M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16v16m0-12h6.5M12 12h8m-8 4h6.5" />
        <path
          class="light"
          d="M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8m0-5v1.5m0 15V21m9-9h-1.5m-15 0H3m15.4-6.4-1.1 1.1M6.7 17.3l-1.1 1.1m12.8 0-1.1-1.1M6.7 6.7 5.6 5.6"
        />
        <path class="dark" d="M20 14.5A8.3 8.3 0 1 1 9.5 4 6.8 6.8 0 0 0 20 14.5" />
      </svg>
    </button>
  `,
})
export class ThemeToggleComponent {
  protected readonly site = inject(Site);
  private readonly root = inject(DOCUMENT).documentElement;
  protected readonly theme = signal('system');

  constructor() {
    afterNextRender(() => {
      this.theme.set(THEMES.find((theme) => theme === this.root.dataset['theme']) ?? 'system');
    });
  }

  protected next(): void {
    const theme = THEMES[THEMES.indexOf(this.theme()) + 1] ?? 'system';
    this.root.dataset['theme'] = theme;
    this.theme.set(theme);
    try {
      localStorage.setItem('theme', theme);
    } catch {
      // Without storage the choice lasts as long as the page.
    }
  }
}
