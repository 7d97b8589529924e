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
import { Api, messageOf } from '../server/api';
import { SiteStore } from '../server/site-store';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';

export type PostAction =
  { kind: 'new'; row?: undefined } | { kind: 'duplicate' | 'translate' | 'rename'; row: PostRow };

const WORDS = {
  new: ['New post', 'Create'],
  duplicate: ['Duplicate', 'Duplicate'],
  translate: ['Translate', 'Translate'],
  rename: ['Rename', 'Rename'],
} as const;

/** Asks what an action needs, and carries it out. */
@Component({
  selector: 'pf-post-action',
  imports: [DialogComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let chosen = action();
    <pf-dialog #dialog [heading]="words()[0]" (closed)="closed.emit()">
      <form #form class="stack" (submit)="submit($event, form)">
        @if (chosen.kind === 'rename') {
          <label>Name <input name="name" required autocomplete="off" [value]="chosen.row.name" /></label>
          <p class="hint">It names the file and ends the address. Links follow.</p>
          <!-- A draft's working name need never be public. -->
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
          <button class="primary" [attr.aria-disabled]="isBusy()">{{ words()[1] }}</button>
        </div>
      </form>
    </pf-dialog>
  `,
})
export class PostActionComponent {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);
  protected readonly site = inject(SiteStore).facts;
  readonly action = input.required<PostAction>();
  readonly closed = output();

  private readonly dialog = viewChild.required(DialogComponent);
  protected readonly failure = signal('');
  protected readonly isBusy = signal(false);
  protected readonly words = computed(() => WORDS[this.action().kind]);
  protected readonly languages = computed(() => {
    const { kind, row } = this.action();
    const all = this.site()?.languages ?? [];
    return kind === 'translate' ? row.missing : kind === 'new' && all.length > 1 ? all : [];
  });

  protected async submit(event: Event, form: HTMLFormElement): Promise<void> {
    event.preventDefault();
    if (this.isBusy()) return;
    this.isBusy.set(true);
    try {
      await this.carryOut(Object.fromEntries(new FormData(form)) as Record<string, string>);
    } catch (cause) {
      this.failure.set(messageOf(cause));
    }
    this.isBusy.set(false);
  }

  private async carryOut({
    title = '',
    name = '',
    collection = '',
    language,
    folder,
    redirect,
  }: Record<string, string | undefined>): Promise<void> {
    const { kind, row } = this.action();
    const { api } = this;
    if (kind === 'rename') {
      const { file, relinked, redirects } = await api.call('rename', {
        file: row.file,
        name,
        keepsAddress: redirect !== undefined,
      });
      const links =
        relinked > 0 ? ` Links followed in ${relinked} ${relinked === 1 ? 'file' : 'files'}.` : '';
      this.notices.say(
        `It is ${file} now.${links}${redirects[0] ? ` ${redirects[0]} redirects to it.` : ''}`,
      );
      this.dialog().close();
      return;
    }
    const { file } = await (kind === 'new'
      ? api.call('create', { title, collection, language, folder: folder !== undefined })
      : kind === 'duplicate'
        ? api.call('duplicate', { file: row.file, title })
        : api.call('translate', { file: row.file, language: language ?? '' }));
    await this.router.navigate(['/edit'], { queryParams: { file } });
  }
}
