import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injectable,
  linkedSignal,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { PostRow } from '../../model/editor';
import { Api } from '../server/api';
import { liveQuery } from '../server/live-query';
import { SiteStore } from '../server/site-store';
import { Notices } from '../shell/notices';
import { ProblemListComponent } from '../shell/problem-list.component';
import { formatCount } from '../text/format-count';
import { UnsavedTexts } from '../unsaved/unsaved-texts';
import { type Filter, filterRows, CONDITIONS, STATES } from './filter-rows';
import { type PostAction, PostActionComponent } from './post-action.component';

const PAGE_SIZE = 60;
const SEARCH_DEBOUNCE_MS = 250;
const MIN_FULL_TEXT_QUERY_LENGTH = 3;

/** Outlives the dashboard, so that the filter is unchanged when the author comes back from a post. */
@Injectable({ providedIn: 'root' })
class LastFilter {
  readonly filter = signal<Filter>({ words: '', collection: '', language: '', show: '' });
}

@Component({
  selector: 'pf-dashboard',
  imports: [PostActionComponent, ProblemListComponent, RouterLink],
  host: { class: 'sheet' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './dashboard.component.html',
})
export class DashboardComponent {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly unsavedTexts = inject(UnsavedTexts);
  protected readonly site = inject(SiteStore).info;
  protected readonly filter = inject(LastFilter).filter;
  protected readonly listing = liveQuery((api) => api.call('list', {}));
  protected readonly action = signal<PostAction | undefined>(undefined);
  protected readonly formatCount = formatCount;
  protected readonly showOptions = [...STATES, ...Object.keys(CONDITIONS)];

  /** A row is shown until the list is fetched again, and may be clicked again meanwhile. */
  private readonly removed = new WeakSet<PostRow>();
  private readonly fullTextMatches = signal<ReadonlySet<string>>(new Set());
  private readonly unsavedList = liveQuery(() => this.unsavedTexts.all()).value;
  protected readonly unsavedFiles = computed(() => new Set(this.unsavedList()?.map(({ file }) => file)));
  /** The files that have unsaved text but no longer exist. */
  protected readonly missingUnsavedFiles = computed(() => {
    const files = new Set(this.listing.value()?.rows.map(({ file }) => file));
    return this.listing.value() ? [...this.unsavedFiles()].filter((file) => !files.has(file)) : [];
  });
  protected readonly matches = computed(() =>
    filterRows(this.listing.value()?.rows ?? [], this.filter(), this.fullTextMatches(), this.unsavedFiles()),
  );
  protected readonly limit = linkedSignal({ source: this.filter, computation: () => PAGE_SIZE });
  protected readonly shown = computed(() => this.matches().slice(0, this.limit()));

  constructor() {
    const words = computed(() => this.filter().words.trim());
    effect((onCleanup) => {
      const query = words();
      this.fullTextMatches.set(new Set());
      const search = async (): Promise<void> => {
        const files = await this.api.call('search', { words: query }).catch(() => []);
        if (query === words()) this.fullTextMatches.set(new Set(files));
      };
      const timer =
        query.length >= MIN_FULL_TEXT_QUERY_LENGTH
          ? setTimeout(() => void search(), SEARCH_DEBOUNCE_MS)
          : undefined;
      onCleanup(() => {
        clearTimeout(timer);
      });
    });
  }

  protected setFilter(key: keyof Filter, value: string): void {
    this.filter.update((filter) => ({ ...filter, [key]: value }));
  }

  protected showMore(): void {
    this.limit.update((limit) => limit + 4 * PAGE_SIZE);
  }

  protected async remove(row: PostRow): Promise<void> {
    if (this.removed.has(row)) return;
    this.removed.add(row);
    const { file, title } = row;
    const binned = await this.notices.attempt(this.api.call('remove', { file }));
    if (!binned) {
      this.removed.delete(row);
      return;
    }
    const others = binned.files.slice(1).join(', ');
    const withOthers = others ? `, with ${others}` : '';
    this.notices.show(`"${title}" is in the bin${withOthers}.`, {
      label: 'Undo',
      run: () => this.api.call('putBack', binned),
    });
  }
}
