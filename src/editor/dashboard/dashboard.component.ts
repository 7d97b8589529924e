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
import { liveAnswer } from '../server/live-answer';
import { SiteStore } from '../server/site-store';
import { Notices } from '../shell/notices';
import { ProblemListComponent } from '../shell/problem-list.component';
import { UnsavedTexts } from '../unsaved/unsaved-texts';
import { type Filter, filterRows, NEEDS, STATES } from './filter-rows';
import { type PostAction, PostActionComponent } from './post-action.component';

const ROWS_A_PAGE = 60;
const PAUSE_MILLISECONDS = 250;

/** It outlives the list, so that coming back from a post finds it as it was. */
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
  protected readonly site = inject(SiteStore).facts;
  protected readonly filter = inject(LastFilter).filter;
  protected readonly listing = liveAnswer((api) => api.call('list', {}));
  protected readonly action = signal<PostAction | undefined>(undefined);
  protected readonly choices = [...STATES, ...Object.keys(NEEDS)];

  /** A row is shown until the list is fetched again, and may be clicked again meanwhile. */
  private readonly removed = new WeakSet<PostRow>();
  private readonly inText = signal<ReadonlySet<string>>(new Set());
  private readonly unsavedList = liveAnswer(() => this.unsavedTexts.all()).value;
  protected readonly unsaved = computed(() => new Set(this.unsavedList()?.map(({ file }) => file)));
  /** Unsaved text whose file is gone. */
  protected readonly strays = computed(() => {
    const files = new Set(this.listing.value()?.rows.map(({ file }) => file));
    return this.listing.value() ? [...this.unsaved()].filter((file) => !files.has(file)) : [];
  });
  protected readonly matches = computed(() =>
    filterRows(this.listing.value()?.rows ?? [], this.filter(), this.inText(), this.unsaved()),
  );
  protected readonly limit = linkedSignal({ source: this.filter, computation: () => ROWS_A_PAGE });
  protected readonly shown = computed(() => this.matches().slice(0, this.limit()));

  constructor() {
    const words = computed(() => this.filter().words.trim());
    effect((onCleanup) => {
      const wanted = words();
      this.inText.set(new Set());
      const search = async (): Promise<void> => {
        const files = await this.api.call('search', { words: wanted }).catch(() => []);
        if (wanted === words()) this.inText.set(new Set(files));
      };
      const timer = wanted.length > 2 ? setTimeout(() => void search(), PAUSE_MILLISECONDS) : undefined;
      onCleanup(() => {
        clearTimeout(timer);
      });
    });
  }

  protected narrow(key: keyof Filter, value: string): void {
    this.filter.update((filter) => ({ ...filter, [key]: value }));
  }

  protected showMore(): void {
    this.limit.update((limit) => limit + 4 * ROWS_A_PAGE);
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
    this.notices.say(`"${title}" is in the bin${others && `, with ${others}`}.`, {
      label: 'Undo',
      run: () => this.api.call('putBack', binned),
    });
  }
}
