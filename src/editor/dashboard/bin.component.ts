import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { Calls } from '../../model/editor';
import { Api } from '../server/api';
import { liveQuery } from '../server/live-query';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';
import { formatDateTime } from '../text/format-date-time';

@Component({
  selector: 'pf-bin',
  imports: [DialogComponent],
  host: { class: 'sheet' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="sheet-head"><h1>Bin</h1></div>
    <p class="hint">
      Deleted posts stay here until you delete them for good. Their pictures stay where they were.
    </p>
    @if (bin.value(); as items) {
      <ul class="rows">
        @for (item of items; track item.id) {
          <li>
            <div class="about">
              <span class="title">{{ item.files.join(', ') }}</span>
              <p class="facts">Deleted {{ formatDateTime(item.time) }}</p>
            </div>
            <div class="row-actions">
              <button
                type="button"
                [attr.aria-label]="'Put back ' + item.files[0]"
                (click)="resolveItem('putBack', item.id)"
              >
                Put back
              </button>
              <button
                type="button"
                class="quiet"
                [attr.aria-label]="'Delete for good ' + item.files[0]"
                (click)="toDelete.set(item)"
              >
                Delete for good
              </button>
            </div>
          </li>
        } @empty {
          <li class="empty">The bin is empty.</li>
        }
      </ul>
    }
    @if (toDelete(); as item) {
      <pf-dialog #dialog heading="Delete for good?" (closed)="toDelete.set(undefined)">
        <p>{{ item.files.join(', ') }} can't be put back after this.</p>
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Keep</button>
          <button type="button" class="primary" (click)="resolveItem('destroy', item.id); dialog.close()">
            Delete for good
          </button>
        </div>
      </pf-dialog>
    }
  `,
})
export class BinComponent {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  protected readonly bin = liveQuery((api) => api.call('bin', {}));
  protected readonly toDelete = signal<Calls['bin'][1][number] | undefined>(undefined);
  protected readonly formatDateTime = formatDateTime;
  /** A row is shown until the list is fetched again, and may be clicked again meanwhile. */
  private readonly resolvedIds = new Set<string>();

  protected async resolveItem(name: 'putBack' | 'destroy', id: string): Promise<void> {
    if (this.resolvedIds.has(id)) return;
    this.resolvedIds.add(id);
    this.notices.clear();
    const hasFailed = (await this.notices.attempt(this.api.call(name, { id }))) === undefined;
    if (hasFailed) this.resolvedIds.delete(id);
    this.bin.reload();
  }
}
