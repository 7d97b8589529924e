import { ChangeDetectionStrategy, Component, computed, inject, ViewContainerRef } from '@angular/core';
import { Site } from '../content/site';
import { FreshStart } from '../navigation/fresh-start';
import type { SearchDialogComponent } from './search-dialog.component';

/** Opens the search dialog. None of the search's code is loaded before that. */
@Component({
  selector: 'pf-search-button',
  host: { class: 'pf', '(document:keydown)': 'openOnShortcut($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (isOn()) {
      <button
        type="button"
        class="tool search-button"
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K Meta+K"
        [attr.aria-label]="site.text('search')"
        (click)="open()"
      >
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M11 4.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M20 20l-4.3-4.3" />
        </svg>
        <span>{{ site.text('search') }}</span>
      </button>
    }
  `,
})
export class SearchButtonComponent {
  protected readonly site = inject(Site);
  private readonly container = inject(ViewContainerRef);
  private readonly freshStart = inject(FreshStart);
  protected readonly isOn = computed(() => this.site.isReady() && this.site.settings().search);
  private dialog?: SearchDialogComponent;
  /** The keys that are typed while the dialog's chunk is loading. */
  private typedAhead?: string;

  protected openOnShortcut(event: KeyboardEvent): void {
    // A page may have two buttons.
    if (event.defaultPrevented || !this.isOn()) return;
    if (this.typedAhead !== undefined && event.key.length === 1 && !event.ctrlKey && !event.metaKey) {
      this.typedAhead += event.key;
      event.preventDefault();
      return;
    }
    const isTyping = (event.target as Element).closest('input, textarea, select, [contenteditable]');
    const isShortcut =
      event.ctrlKey || event.metaKey ? event.key.toLowerCase() === 'k' : event.key === '/' && !isTyping;
    if (!isShortcut) return;
    event.preventDefault();
    void this.open();
  }

  protected async open(): Promise<void> {
    this.typedAhead ??= '';
    const loaded = await import('./search-dialog.component').catch(() => this.freshStart.afterLostChunk());
    const typed = this.typedAhead;
    this.typedAhead = undefined;
    if (!loaded) return;
    if (!this.dialog) {
      const created = this.container.createComponent(loaded.SearchDialogComponent);
      created.changeDetectorRef.detectChanges();
      this.dialog = created.instance;
    }
    this.dialog.open(typed);
  }
}
