import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { computeHunks } from './diff-hunks';

/** Shows the differences between two texts in one column. */
@Component({
  selector: 'pf-diff',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p class="legend">
      <span class="removed">{{ beforeName() }}</span>
      <span class="added">{{ afterName() }}</span>
    </p>
    <div class="diff" role="group" aria-label="Differences" tabindex="0">
      @for (hunk of hunks(); track $index) {
        <div [class]="hunk.kind" dir="auto">
          @if (hunk.kind === 'removed' || hunk.kind === 'added') {
            <span class="unseen">{{ hunk.kind === 'added' ? afterName() : beforeName() }}:</span>
          }
          @for (segment of hunk.segments; track $index) {
            <span [class.changed]="segment.isChanged" [textContent]="segment.text"></span>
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
  protected readonly hunks = computed(() => computeHunks(this.before(), this.after()));
}
