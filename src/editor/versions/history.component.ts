import {
  ChangeDetectionStrategy,
  Component,
  inject,
  linkedSignal,
  output,
  resource,
  viewChild,
} from '@angular/core';
import { Api } from '../server/api';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';
import { formatDateTime } from '../text/format-date-time';
import { OpenPost } from '../writing/open-post';
import { PostText } from '../writing/post-text';
import { DiffComponent } from './diff.component';

@Component({
  selector: 'pf-history',
  imports: [DialogComponent, DiffComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (versions.hasValue()) {
      <pf-dialog #dialog heading="History" [isWide]="versions.value().length > 0" (closed)="closed.emit()">
        @if (versions.value().length > 0) {
          <label>
            Version
            <select #choice (change)="chosenId.set(choice.value)">
              @for (version of versions.value(); track version.id) {
                <option [value]="version.id">Until {{ formatDateTime(version.time) }}</option>
              }
            </select>
          </label>
          <pf-diff
            beforeName="That version"
            afterName="Now"
            [before]="oldText.hasValue() ? oldText.value() : text.fullText()"
            [after]="text.fullText()"
          />
        } @else {
          <p>There is no earlier version yet. Each save keeps the one before it.</p>
        }
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Close</button>
          @if (versions.value().length > 0) {
            <button type="button" class="primary" (click)="restore()">Restore</button>
          }
        </div>
      </pf-dialog>
    }
  `,
})
export class HistoryComponent {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly post = inject(OpenPost);
  protected readonly text = inject(PostText);
  /** Emits a warning if the version was changed to keep the post private. */
  readonly restored = output<string | undefined>();
  readonly closed = output();

  private readonly dialog = viewChild.required(DialogComponent);
  protected readonly formatDateTime = formatDateTime;
  protected readonly versions = resource({
    loader: async () => {
      const versions = await this.notices.attempt(this.api.call('history', { file: this.post.file() }));
      if (!versions) this.closed.emit();
      return versions;
    },
  });
  protected readonly chosenId = linkedSignal(() => this.versions.value()?.[0]?.id);
  protected readonly oldText = resource({
    params: this.chosenId,
    loader: ({ params }) =>
      this.notices.attempt(this.api.call('oldText', { file: this.post.file(), id: params })),
  });

  protected async restore(): Promise<void> {
    const id = this.chosenId() ?? '';
    // Unsaved text becomes a version too. It is saved first, because the server gives the old text the addresses
    // that the file has when the text is loaded.
    const isSaved = !this.post.isUnsaved() || (await this.post.save()) !== undefined;
    const restored = isSaved
      ? await this.notices.attempt(this.api.call('restoredText', { file: this.post.file(), id }))
      : undefined;
    if (restored) {
      await this.notices.attempt(this.text.replaceFullText(restored.text));
      this.restored.emit(restored.warning);
    }
    this.dialog().close();
  }
}
