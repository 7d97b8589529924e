import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '../server/api';
import { DialogComponent } from '../shell/dialog.component';
import { showMoment } from '../shell/moment';
import { Notices } from '../shell/notices';
import type { KeptText } from '../unsaved/unsaved-texts';
import { OpenPost } from '../writing/open-post';
import { PostText } from '../writing/post-text';
import { DiffComponent } from './diff.component';

/** Another text of the open post, and how to be rid of it. */
interface Rival {
  heading: string;
  about: string;
  text: string;
  take: () => Promise<unknown>;
  drop?: { label: string; run: () => Promise<unknown> };
}

/** Says what has happened to the file, and shows any other text of it beside the author's. */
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
    @if (post.recoveredFrom(); as time) {
      <p class="banner" role="status">
        Your unsaved text of {{ showMoment(time) }} is back.
        <button type="button" (click)="notices.attempt(post.discard())">Discard it</button>
      </p>
    }
    @if (post.rival() !== undefined) {
      <p class="banner" role="alert">
        This file was changed elsewhere, in the same lines as here. If you save, that version is kept as a
        copy.
        <button type="button" (click)="compareFile()">Compare</button>
      </p>
    }
    @for (copy of post.copies(); track copy) {
      <p class="banner" role="status">
        Another version of this post is kept as {{ copy }}.
        <button type="button" (click)="compareCopy(copy)">Compare</button>
      </p>
    }
    @for (kept of post.otherTexts(); track kept.id) {
      <p class="banner" role="status">
        Another tab left unsaved text on {{ showMoment(kept.time) }}.
        <button type="button" (click)="compareUnsaved(kept)">Compare</button>
      </p>
    }
    @if (shown(); as rival) {
      <pf-dialog #dialog [heading]="rival.heading" [isWide]="true" (closed)="shown.set(undefined)">
        <p>{{ rival.about }}</p>
        <pf-diff beforeName="The other" afterName="Yours" [before]="rival.text" [after]="text.whole()" />
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Close</button>
          <button type="button" (click)="notices.attempt(rival.take()); dialog.close()">Use the other</button>
          @if (rival.drop; as drop) {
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
  protected readonly shown = signal<Rival | undefined>(undefined);
  protected readonly showMoment = showMoment;

  async compareCopy(file: string): Promise<void> {
    const text = (await this.notices.attempt(this.api.call('open', { file })))?.version.text;
    if (text === undefined) return;
    this.shown.set({
      heading: 'Two versions',
      about: `Both changed the same lines. The newer save is the post; the other is kept as ${file}, and is never published.`,
      text,
      take: () => this.text.replaceWhole(text),
      drop: { label: 'Move the other to the bin', run: () => this.api.call('remove', { file }) },
    });
  }

  protected compareFile(): void {
    this.shown.set({
      heading: 'Changed elsewhere',
      about: 'The other is what the file has now. If you use it, Undo brings yours back.',
      text: this.post.rival() ?? '',
      take: () => this.post.discard(),
    });
  }

  protected compareUnsaved(kept: KeptText): void {
    this.shown.set({
      heading: 'Unsaved text of another tab',
      about: 'If you use it, Undo brings yours back.',
      text: kept.text,
      take: () => this.text.replaceWhole(kept.text).then(() => this.post.forget(kept)),
      drop: { label: 'Discard the other', run: () => this.post.forget(kept) },
    });
  }
}
