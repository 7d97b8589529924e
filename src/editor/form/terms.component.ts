import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  type OnInit,
  signal,
} from '@angular/core';
import { randomId } from '../server/api';
import { SiteStore } from '../server/site-store';
import { suggestTerms } from './suggest-terms';

const LAST_TERM = /[^,\s][^,]*$/;

/** Turns a text box of comma-separated terms into a combobox that suggests the site's existing terms. */
@Component({
  selector: 'pf-terms',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div
      class="terms"
      role="listbox"
      aria-label="Suggestions"
      [id]="id"
      [hidden]="suggestions().length === 0"
    >
      @for (term of suggestions(); track term) {
        <div
          role="option"
          [id]="id + '-' + $index"
          [attr.aria-selected]="$index === active()"
          (pointerdown)="$event.preventDefault(); accept(term)"
        >
          {{ term }}
        </div>
      }
    </div>
  `,
})
export class TermsComponent implements OnInit {
  private readonly site = inject(SiteStore);
  readonly name = input.required<string>();
  readonly control = input.required<HTMLInputElement>();
  protected readonly id = `terms-${randomId()}`;
  protected readonly suggestions = signal<string[]>([]);
  protected readonly active = signal(0);

  constructor() {
    effect(() => {
      const control = this.control();
      const isOpen = this.suggestions().length > 0;
      control.ariaExpanded = String(isOpen);
      if (isOpen) control.setAttribute('aria-activedescendant', `${this.id}-${this.active()}`);
      else control.removeAttribute('aria-activedescendant');
    });
  }

  ngOnInit(): void {
    const control = this.control();
    control.role = 'combobox';
    control.ariaAutoComplete = 'list';
    control.setAttribute('aria-controls', this.id);
    control.addEventListener('input', () => void this.updateSuggestions());
    control.addEventListener('keydown', this.onKey.bind(this));
    control.addEventListener('blur', () => {
      this.suggestions.set([]);
    });
  }

  protected accept(term: string): void {
    const control = this.control();
    control.value = control.value.replace(LAST_TERM, () => `${term}, `);
    control.dispatchEvent(new Event('input'));
  }

  private onKey(event: KeyboardEvent): void {
    const suggestions = this.suggestions();
    if (suggestions.length === 0 || event.isComposing) return;
    switch (event.key) {
      case 'ArrowDown':
        this.active.update((index) => (index + 1) % suggestions.length);
        break;
      case 'ArrowUp':
        this.active.update((index) => (index - 1 + suggestions.length) % suggestions.length);
        break;
      case 'Enter':
        this.accept(suggestions[this.active()] ?? '');
        break;
      case 'Escape':
        this.suggestions.set([]);
        break;
      default:
        return;
    }
    event.preventDefault();
  }

  private async updateSuggestions(): Promise<void> {
    const { rows } = await this.site.listing();
    const control = this.control();
    const hasFocus = document.activeElement === control;
    this.suggestions.set(hasFocus ? suggestTerms(rows, this.name(), control.value) : []);
    this.active.set(0);
  }
}
