import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type Change, diffLines, diffWordsWithSpace } from 'diff';

interface Stretch {
  kind: 'same' | 'removed' | 'added' | 'skipped';
  /** Each with whether it is what changed within these lines. */
  pieces: [text: string, isChanged: boolean][];
}

const LINES_AROUND = 3;
const PATIENCE = { timeout: 1000 };

function unchanged(text: string, isFirst: boolean, isLast: boolean): Stretch[] {
  const lines = text.replace(/\n$/, '').split('\n');
  const start = isFirst ? 0 : LINES_AROUND;
  const end = lines.length - (isLast ? 0 : LINES_AROUND);
  const same = (some: string[]): Stretch[] =>
    some.length > 0 ? [{ kind: 'same', pieces: [[`${some.join('\n')}\n`, false]] }] : [];
  if (end - start < 2 * LINES_AROUND) return same(lines);
  return [
    ...same(lines.slice(0, start)),
    { kind: 'skipped', pieces: [[`${end - start} lines are the same`, false]] },
    ...same(lines.slice(end)),
  ];
}

function stretchesOf(before: string, after: string): Stretch[] {
  const whole = (value: string, added: boolean): Change => ({ value, added, removed: !added, count: 0 });
  const changes = diffLines(before, after, PATIENCE) ?? [whole(before, false), whole(after, true)];
  return changes.flatMap(({ added, removed, value }, index): Stretch[] => {
    if (!added && !removed) return unchanged(value, index === 0, index === changes.length - 1);
    const [old, now] = removed ? changes.slice(index) : changes.slice(Math.max(0, index - 1));
    const words = old?.removed && now?.added ? diffWordsWithSpace(old.value, now.value, PATIENCE) : undefined;
    const pieces = words
      ?.filter((word) => !(added ? word.removed : word.added))
      .map((word): [string, boolean] => [word.value, word.added || word.removed]);
    return [{ kind: added ? 'added' : 'removed', pieces: pieces ?? [[value, false]] }];
  });
}

/** Two texts in one column. */
@Component({
  selector: 'pf-diff',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p class="legend">
      <span class="removed">{{ beforeName() }}</span>
      <span class="added">{{ afterName() }}</span>
    </p>
    <div class="diff" role="group" aria-label="Differences" tabindex="0">
      @for (stretch of stretches(); track $index) {
        <div [class]="stretch.kind" dir="auto">
          @if (stretch.kind === 'removed' || stretch.kind === 'added') {
            <span class="unseen">{{ stretch.kind === 'added' ? afterName() : beforeName() }}:</span>
          }
          @for (piece of stretch.pieces; track $index) {
            <span [class.changed]="piece[1]" [textContent]="piece[0]"></span>
          }
        </div>
      } @empty {
        <div class="skipped">The two are the same.</div>
      }
    </div>
  `,
})
export class DiffComponent {
  readonly before = input.required<string>();
  readonly after = input.required<string>();
  readonly beforeName = input.required<string>();
  readonly afterName = input.required<string>();
  protected readonly stretches = computed(() =>
    this.before() === this.after() ? [] : stretchesOf(this.before(), this.after()),
  );
}
