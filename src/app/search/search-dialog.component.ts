import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  computed,
  ElementRef,
  inject,
  signal,
} from '@angular/core';
import type { SearchHit } from '../../model/search';
import { Site } from '../content/site';
import { SearchClient } from './search-client';
import { followSiteLinks } from '../navigation/site-links';

const HITS_PER_PAGE = 8;

interface Outcome {
  query: string;
  total: number;
  hits: SearchHit[];
  failed?: boolean;
}

const NO_RESULTS: Outcome = { query: '', total: 0, hits: [] };

@Component({
  selector: 'pf-search-dialog',
  host: { class: 'pf', '(click)': 'closeIfDone($event)', '(window:popstate)': 'close()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './search-dialog.component.html',
})
export class SearchDialogComponent {
  protected readonly site = inject(Site);
  private readonly client = inject(SearchClient);
  private readonly changes = inject(ChangeDetectorRef);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private lastId = 0;

  protected readonly outcome = signal(NO_RESULTS);
  protected readonly active = signal(0);
  protected readonly status = computed(() => {
    const { query, total, failed } = this.outcome();
    if (failed) return this.site.text('searchFailed');
    if (query === '') return this.site.text('searchHint');
    return this.site.text(total > 0 ? 'searchResults' : 'searchNothing', { count: total, query });
  });

  constructor() {
    followSiteLinks();
  }

  // This does not use `viewChild`, whose code would be added to every page of an app that has no other use for it.
  private get dialog(): HTMLDialogElement {
    return this.host.querySelector('dialog') as HTMLDialogElement;
  }

  private get field(): HTMLInputElement {
    return this.host.querySelector('input') as HTMLInputElement;
  }

  open(typed = ''): void {
    if (!this.dialog.open) this.dialog.showModal();
    if (typed) this.field.value = typed;
    else this.field.select();
    // The empty query loads the search engine. If that fails, it is reported as soon as something is typed.
    void this.client.search('', 0);
    void this.search();
  }

  protected close(): void {
    this.dialog.close();
  }

  protected closeIfDone({ target }: Event): void {
    if (target === this.dialog || (target as Element).closest('a')) this.close();
  }

  protected async search(count = HITS_PER_PAGE): Promise<void> {
    const query = this.field.value.trim();
    this.lastId++;
    const id = this.lastId;
    const results =
      query === ''
        ? NO_RESULTS
        : ((await this.client.search(query, count)) ?? { ...NO_RESULTS, failed: true });
    if (id !== this.lastId) return;
    this.outcome.set({ ...results, query });
    if (count === HITS_PER_PAGE) this.active.set(0);
  }

  protected hrefOf({ path, section }: SearchHit): string {
    const page = path === this.site.fileHref('') || this.site.settings().trailingSlash ? `${path}/` : path;
    return section ? `${page}#${encodeURIComponent(section.id)}` : page;
  }

  protected retry(): void {
    this.field.focus();
    void this.search();
  }

  protected showMore(): void {
    this.field.focus();
    void this.search(this.outcome().hits.length + HITS_PER_PAGE);
  }

  /** Opens the selected hit. It searches first if the hits that are showing belong to an earlier query. */
  private async openActive(): Promise<void> {
    if (this.outcome().failed || this.outcome().query !== this.field.value.trim()) await this.search();
    this.changes.detectChanges();
    this.dialog.querySelectorAll('a')[this.active()]?.click();
  }

  protected onKey(event: KeyboardEvent): void {
    const options = this.dialog.querySelectorAll('a');
    if (event.isComposing || !['ArrowDown', 'ArrowUp', 'Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') this.close();
    else if (event.key === 'Enter') void this.openActive();
    else if (options.length > 0) {
      this.active.update(
        (index) => (index + (event.key === 'ArrowDown' ? 1 : options.length - 1)) % options.length,
      );
      options[this.active()]?.scrollIntoView({ block: 'nearest' });
    }
  }
}
