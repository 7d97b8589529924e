import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { EditorProblem } from '../../model/editor';
import { Api, messageOf } from '../server/api';
import { liveAnswer } from '../server/live-answer';
import { ProblemListComponent } from '../shell/problem-list.component';
import { UnsavedTexts } from '../unsaved/unsaved-texts';
import { PublishingLock } from './publishing-lock';

const MOST_PROBLEMS = 100;
const VERBS = { new: 'Add', changed: 'Update', deleted: 'Remove' };

@Component({
  selector: 'pf-publish',
  imports: [ProblemListComponent, RouterLink],
  host: { class: 'sheet' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './publish.component.html',
})
export class PublishComponent {
  private readonly api = inject(Api);
  private readonly unsavedTexts = inject(UnsavedTexts);
  protected readonly lock = inject(PublishingLock);
  protected readonly changes = liveAnswer((api) => api.call('changes', {}));
  protected readonly unsaved = liveAnswer(async () => [
    ...new Set((await this.unsavedTexts.all()).map(({ file }) => file)),
  ]).value;

  private readonly choices = signal<Record<string, boolean>>({});
  protected readonly chosen = computed(() => {
    const files = this.changes.value()?.files ?? [];
    const choices = this.choices();
    const chosen = new Map(
      files.filter(({ file, isSuggested }) => choices[file] ?? isSuggested).map((one) => [one.file, one]),
    );
    const isLeft = (post: string): boolean => !chosen.has(post) && files.some(({ file }) => file === post);
    // Unless its author says otherwise, a file stays behind with what it needs, and a picture with its posts.
    for (let size = -1; size !== chosen.size;) {
      ({ size } = chosen);
      for (const { file, needs, usedBy } of chosen.values())
        if (!choices[file] && (needs.some((other) => !chosen.has(other)) || usedBy?.every(isLeft)))
          chosen.delete(file);
    }
    return new Set(chosen.values());
  });
  protected readonly usualMessage = computed(() => {
    const files = [...this.chosen()];
    const posts = files.filter(({ file }) => /\.(?:md|markdown)$/i.test(file));
    const [first, ...others] = posts.length > 0 ? posts : files;
    return first
      ? `${VERBS[first.change]} ${first.file}${others.length > 0 ? ` and ${others.length} more` : ''}`
      : '';
  });
  protected readonly isBusy = signal(false);
  protected readonly failure = signal('');
  protected readonly result = signal<{ commit?: string; problems: EditorProblem[] } | undefined>(undefined);

  constructor() {
    this.lock.reload();
  }

  protected choose(file: string, isChosen: boolean): void {
    this.choices.update((choices) => ({ ...choices, [file]: isChosen }));
  }

  protected async publish(event: Event, typed: string): Promise<void> {
    event.preventDefault();
    if (this.isBusy()) return;
    const files = [...this.chosen()].map(({ file }) => file);
    this.isBusy.set(true);
    this.failure.set('');
    this.result.set(undefined);
    try {
      const { commit, problems } = await this.api.call('publish', {
        files,
        message: typed.trim() || this.usualMessage(),
      });
      const errors = problems.filter(({ severity }) => severity === 'error');
      const shown = commit
        ? problems.filter(({ file = '' }) => files.includes(file))
        : errors.length > 0
          ? errors
          : problems;
      this.result.set({ commit, problems: shown.slice(0, MOST_PROBLEMS) });
    } catch (cause) {
      this.failure.set(messageOf(cause));
    }
    this.isBusy.set(false);
    this.changes.reload();
  }
}
