import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ChangedFile, EditorProblem } from '../../model/editor';
import { Api, errorMessage } from '../server/api';
import { liveQuery } from '../server/live-query';
import { ProblemListComponent } from '../shell/problem-list.component';
import { UnsavedTexts } from '../unsaved/unsaved-texts';
import { defaultCommitMessage, selectFiles } from './commit-selection';
import { PublishingLock } from './publishing-lock';

const MAX_PROBLEMS = 100;

const problemsInFiles = (problems: EditorProblem[], files: string[]): EditorProblem[] =>
  problems.filter(({ file = '' }) => files.includes(file));

/** If the check failed without any error, the warnings are what stopped it. */
function blockingProblems(problems: EditorProblem[]): EditorProblem[] {
  const errors = problems.filter(({ severity }) => severity === 'error');
  return errors.length > 0 ? errors : problems;
}

@Component({
  selector: 'pf-publish',
  imports: [ProblemListComponent, RouterLink],
  host: { class: 'sheet' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './publish.component.html',
})
export class PublishComponent {
  private readonly api = inject(Api);
  private readonly injector = inject(Injector);
  private readonly unsavedTexts = inject(UnsavedTexts);
  protected readonly lock = inject(PublishingLock);
  protected readonly changes = liveQuery((api) => api.call('changes', {}));
  protected readonly unsaved = liveQuery(async () => [
    ...new Set((await this.unsavedTexts.all()).map(({ file }) => file)),
  ]).value;

  private readonly outcome = viewChild<ElementRef<HTMLElement>>('outcome');
  private readonly choices = signal<Record<string, boolean>>({});
  protected readonly chosen = computed(
    () => new Set(selectFiles(this.changes.value()?.files ?? [], this.choices())),
  );
  protected readonly defaultMessage = computed(() => defaultCommitMessage([...this.chosen()]));
  protected readonly isBusy = signal(false);
  protected readonly failure = signal('');
  protected readonly result = signal<{ commit?: string; problems: EditorProblem[] } | undefined>(undefined);

  constructor() {
    this.lock.reload();
  }

  /** The two halves of a rename are ticked and cleared together. */
  protected choose({ file, otherHalf = file }: ChangedFile, isChosen: boolean): void {
    this.choices.update((choices) => ({ ...choices, [file]: isChosen, [otherHalf]: isChosen }));
  }

  protected async publish(event: Event, typedMessage: string): Promise<void> {
    event.preventDefault();
    if (this.isBusy()) return;
    const files = [...this.chosen()].map(({ file }) => file);
    this.isBusy.set(true);
    this.failure.set('');
    this.result.set(undefined);
    try {
      const { commit, problems } = await this.api.call('publish', {
        files,
        message: typedMessage.trim() || this.defaultMessage(),
      });
      const shown = commit ? problemsInFiles(problems, files) : blockingProblems(problems);
      this.result.set({ commit, problems: shown.slice(0, MAX_PROBLEMS) });
    } catch (cause) {
      this.failure.set(errorMessage(cause));
    }
    this.isBusy.set(false);
    this.changes.reload();
    afterNextRender(this.showOutcome.bind(this), { injector: this.injector });
  }

  /** The outcome is above the list of files, and the button is below it. */
  private showOutcome(): void {
    const banner = this.outcome()?.nativeElement;
    banner?.focus({ preventScroll: true });
    banner?.scrollIntoView({ block: 'start' });
  }
}
