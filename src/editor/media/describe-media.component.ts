import { ChangeDetectionStrategy, Component, computed, input, type OnDestroy } from '@angular/core';
import { DialogComponent } from '../shell/dialog.component';
import type { AddedMedia } from './media-inserter';

@Component({
  selector: 'pf-describe-media',
  imports: [DialogComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <pf-dialog
      #dialog
      [heading]="'Describe the ' + added().kind"
      (closed)="added().describe(description.value)"
    >
      <form class="stack" (submit)="$event.preventDefault(); dialog.close()">
        @if (added().kind === 'picture') {
          <img class="thumbnail" alt="" [src]="objectUrl()" />
        }
        <label>Description <input #description autocomplete="off" dir="auto" /></label>
        <p class="hint">
          {{
            added().kind === 'picture'
              ? "For readers who can't see it. Leave it empty if it only decorates."
              : 'It names the player.'
          }}
          The file is beside the post, as {{ added().name }}.
        </p>
        <div class="buttons"><button class="primary">Insert</button></div>
      </form>
    </pf-dialog>
  `,
})
export class DescribeMediaComponent implements OnDestroy {
  readonly added = input.required<AddedMedia>();
  protected readonly objectUrl = computed(() => URL.createObjectURL(this.added().file));

  ngOnDestroy(): void {
    URL.revokeObjectURL(this.objectUrl());
  }
}
