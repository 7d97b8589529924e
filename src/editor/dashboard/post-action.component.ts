import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { Router } from '@angular/router';
import type { PostRow } from '../../model/editor';
import { Api, errorMessage } from '../server/api';
import { SiteStore } from '../server/site-store';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';
import { formatCount } from '../text/format-count';

export type PostAction =
  { kind: 'new'; row?: undefined } | { kind: 'duplicate' | 'translate' | 'rename'; row: PostRow };

type FormValues = Record<string, string | undefined>;

const LABELS = {
  new: { heading: 'New post', button: 'Create' },
  duplicate: { heading: 'Duplicate', button: 'Duplicate' },
  translate: { heading: 'Translate', button: 'Translate' },
  rename: { heading: 'Rename', button: 'Rename' },
};

/** A dialog that asks for the details of an action, and then runs the action. */
@Component({
  selector: 'pf-post-action',
  imports: [DialogComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let chosen = action();
    <pf-dialog #dialog [heading]="labels().heading" (closed)="closed.emit()">
      <form #form class="stack" (submit)="submit($event, form)">
        @if (chosen.kind === 'rename') {
          <label>Name <input name="name" required autocomplete="off" [value]="chosen.row.name" /></label>
          <p class="hint">It names the file and ends the address. Links follow.</p>
          <!-- A draft gets no redirect by default, which would make its working name public. -->
          <label class="check"
            ><input name="redirect" type="checkbox" [checked]="chosen.row.state !== 'draft'" /> Redirect the
            old address</label
          >
        } @else if (chosen.kind !== 'translate') {
          <label
            >Title
            <input
              name="title"
              required
              autocomplete="off"
              dir="auto"
              [value]="chosen.row ? chosen.row.title + ' (copy)' : ''"
          /></label>
        }
        @if (chosen.kind === 'new') {
          <label>
            Collection
            <select name="collection">
              @for (name of site()?.collections; track name) {
                <option>{{ name }}</option>
              }
            </select>
          </label>
        }
        @if (languages().length > 0) {
          <label>
            Language
            <select name="language">
              @for (code of languages(); track code) {
                <option>{{ code }}</option>
              }
            </select>
          </label>
        }
        @if (chosen.kind === 'new') {
          <label class="check"
            ><input name="folder" type="checkbox" /> In a folder of its own, with its pictures</label
          >
        }
        @if (chosen.kind !== 'rename') {
          <p class="hint">It starts as a draft.</p>
        }
        @if (failure()) {
          <p class="banner bad" role="alert">{{ failure() }}</p>
        }
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Cancel</button>
          <button class="primary" [attr.aria-disabled]="isBusy()">{{ labels().button }}</button>
        </div>
      </form>
    </pf-dialog>
  `,
})
export class PostActionComponent {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);
  protected readonly site = inject(SiteStore).info;
  readonly action = input.required<PostAction>();
  readonly closed = output();

  private readonly dialog = viewChild.required(DialogComponent);
  protected readonly failure = signal('');
  protected readonly isBusy = signal(false);
  protected readonly labels = computed(() => LABELS[this.action().kind]);
  protected readonly languages = computed(() => {
    const { kind, row } = this.action();
    if (kind === 'translate') return row.missing;
    const all = this.site()?.languages ?? [];
    return kind === 'new' && all.length > 1 ? all : [];
  });

  protected async submit(event: Event, form: HTMLFormElement): Promise<void> {
    event.preventDefault();
    if (this.isBusy()) return;
    this.isBusy.set(true);
    try {
      await this.runAction(Object.fromEntries(new FormData(form)) as FormValues);
    } catch (cause) {
      this.failure.set(errorMessage(cause));
    }
    this.isBusy.set(false);
  }

  private async runAction({
    title = '',
    name = '',
    collection = '',
    language,
    folder,
    redirect,
  }: FormValues): Promise<void> {
    const { kind, row } = this.action();
    const { api } = this;
    switch (kind) {
      case 'new':
        return this.openInEditor(
          await api.call('create', { title, collection, language, folder: folder !== undefined }),
        );
      case 'duplicate':
        return this.openInEditor(await api.call('duplicate', { file: row.file, title }));
      case 'translate':
        return this.openInEditor(await api.call('translate', { file: row.file, language: language ?? '' }));
      case 'rename':
        return this.rename(row, name, redirect !== undefined);
    }
  }

  private async openInEditor({ file }: { file: string }): Promise<void> {
    await this.router.navigate(['/edit'], { queryParams: { file } });
  }

  private async rename(row: PostRow, name: string, keepsAddress: boolean): Promise<void> {
    const { file, relinked, redirects } = await this.api.call('rename', {
      file: row.file,
      name,
      keepsAddress,
    });
    const sentences = [`It is ${file} now.`];
    if (relinked > 0) sentences.push(`Links followed in ${formatCount(relinked, 'file')}.`);
    if (redirects[0]) sentences.push(`${redirects[0]} redirects to it.`);
    this.notices.show(sentences.join(' '));
    this.dialog().close();
  }
}
