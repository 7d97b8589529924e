import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  type OnInit,
  signal,
} from '@angular/core';
import { plain } from '../dashboard/filter-rows';
import { randomId } from '../server/api';
import { SiteStore } from '../server/site-store';

const MOST_SHOWN = 8;

/** Completes the last term in a text box from those that the site has, the most used first. */
@Component({
  selector: 'pf-terms',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="terms" role="listbox" aria-label="Suggestions" [id]="id" [hidden]="offered().length === 0">
      @for (term of offered(); track term) {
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
  protected readonly offered = signal<string[]>([]);
  protected readonly active = signal(0);

  constructor() {
    effect(() => {
      const control = this.control();
      const isOpen = this.offered().length > 0;
      control.ariaExpanded = String(isOpen);
      if (isOpen) control.setAttribute('aria-activedescendant', `${this.id}-${this.active()}`);
      else control.removeAttribute('aria-activedescendant');
    });
  }

  ngOnInit(): void {
    const control = Object.assign(this.control(), { role: 'combobox', ariaAutoComplete: 'list' });
    control.setAttribute('aria-controls', this.id);
    control.addEventListener('input', () => void this.offer());
    control.addEventListener('keydown', this.onKey.bind(this));
    control.addEventListener('blur', () => {
      this.offered.set([]);
    });
  }

  protected accept(term: string): void {
    const control = this.control();
    control.value = control.value.replace(/[^,\s][^,]*$/, () => `${term}, `);
    control.dispatchEvent(new Event('input'));
  }

  private onKey(event: KeyboardEvent): void {
    const offered = this.offered();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (offered.length === 0 || event.isComposing) return;
    if (step) this.active.update((index) => (index + step + offered.length) % offered.length);
    else if (event.key === 'Enter') this.accept(offered[this.active()] ?? '');
    else if (event.key === 'Escape') this.offered.set([]);
    else return;
    event.preventDefault();
  }

  private async offer(): Promise<void> {
    const uses = new Map<string, number>();
    for (const { terms } of (await this.site.listing()).rows)
      for (const term of terms[this.name()] ?? []) uses.set(term, (uses.get(term) ?? 0) + 1);
    const typed = this.control()
      .value.split(',')
      .map((term) => plain(term.trim()));
    const last = document.activeElement === this.control() ? typed.at(-1) : '';
    const fits = last
      ? [...uses].filter(([term]) => plain(term).includes(last) && !typed.includes(plain(term)))
      : [];
    const starts = (term: string): number => Number(plain(term).startsWith(last ?? ''));
    this.offered.set(
      fits
        .sort((a, b) => starts(b[0]) - starts(a[0]) || b[1] - a[1])
        .slice(0, MOST_SHOWN)
        .map(([term]) => term),
    );
    this.active.set(0);
  }
}
