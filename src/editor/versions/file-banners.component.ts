import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '../server/api';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';
import { formatDateTime } from '../text/format-date-time';
import type { StoredText } from '../unsaved/unsaved-texts';
import { OpenPost } from '../writing/open-post';
import { PostText } from '../writing/post-text';
import { DiffComponent } from './diff.component';

/** Another text of the open post, and what the author can do with it. */
interface Comparison {
  heading: string;
  explanation: string;
  text: string;
  useOther: () => Promise<unknown>;
  drop?: { label: string; run: () => Promise<unknown> };
}

/** Tells the author what has happened to the file, and lets them compare their text with any other version. */
@Component({
  selector: 'pf-file-banners',
  imports: [DialogComponent, DiffComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (post.isDiscarded()) {
      <p class="banner" role="alert">This file was deleted or moved, and its unsaved text is discarded.</p>
    } @else if (post.isGone()) {
      <p class="banner" role="alert">This file was deleted or moved. Saving brings it back.</p>
    }
    @if (post.recoveredTextTime(); as time) {
      <p class="banner" role="status">
        Your unsaved text of {{ formatDateTime(time) }} is back.
        <button type="button" (click)="notices.attempt(post.discard())">Discard it</button>
      </p>
    }
    @if (post.conflictingText() !== undefined) {
      <p class="banner" role="alert">
        This file was changed elsewhere, in the same lines as here. If you save, that version is kept as a
        copy.
        <button type="button" (click)="compareFile()">Compare</button>
      </p>
    }
    @for (copy of post.conflictCopies(); track copy) {
      <p class="banner" role="status">
        Another version of this post is kept as {{ copy }}.
        <button type="button" (click)="compareCopy(copy)">Compare</button>
      </p>
    }
    @for (unsaved of post.otherTexts(); track unsaved.id) {
      <p class="banner" role="status">
        Another tab left unsaved text on {{ formatDateTime(unsaved.time) }}.
        <button type="button" (click)="compareUnsaved(unsaved)">Compare</button>
      </p>
    }
    @if (comparison(); as other) {
      <pf-dialog #dialog [heading]="other.heading" [isWide]="true" (closed)="comparison.set(undefined)">
        <p>{{ other.explanation }}</p>
        <pf-diff beforeName="The other" afterName="Yours" [before]="other.text" [after]="text.fullText()" />
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Close</button>
          <button type="button" (click)="notices.attempt(other.useOther()); dialog.close()">
            Use the other
          </button>
          @if (other.drop; as drop) {
            <button type="button" class="primary" (click)="notices.attempt(drop.run()); dialog.close()">
              {{ drop.label }}
            </button>
          }
        </div>
      </pf-dialog>
    }
  `,
})
export class FileBannersComponent {
  private readonly api = inject(Api);
  protected readonly notices = inject(Notices);
  protected readonly post = inject(OpenPost);
  protected readonly text = inject(PostText);
  protected readonly comparison = signal<Comparison | undefined>(undefined);
  protected readonly formatDateTime = formatDateTime;

  async compareCopy(file: string): Promise<void> {
    const text = (await this.notices.attempt(this.api.call('open', { file })))?.version.text;
    if (text === undefined) return;
    this.comparison.set({
      heading: 'Two versions',
      explanation: `Both changed the same lines. The newer save is the post; the other is kept as ${file}, and is never published.`,
      text,
      useOther: () => this.text.replaceFullText(text),
      drop: { label: 'Move the other to the bin', run: () => this.api.call('remove', { file }) },
    });
  }

  protected compareFile(): void {
    this.comparison.set({
      heading: 'Changed elsewhere',
      explanation: 'The other is what the file has now. If you use it, Undo brings yours back.',
      text: this.post.conflictingText() ?? '',
      useOther: () => this.post.discard(),
    });
  }

  protected compareUnsaved(unsaved: StoredText): void {
    this.comparison.set({
      heading: 'Unsaved text of another tab',
      explanation: 'If you use it, Undo brings yours back.',
      text: unsaved.text,
      useOther: () => this.text.replaceFullText(unsaved.text).then(() => this.post.dropOtherText(unsaved)),
      drop: { label: 'Discard the other', run: () => this.post.dropOtherText(unsaved) },
    });
  }
}
