import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { InboxMessage } from '../../model/editor';
import { Api } from '../server/api';
import { liveAnswer } from '../server/live-answer';
import { DialogComponent } from '../shell/dialog.component';
import { showMoment } from '../shell/moment';
import { Notices } from '../shell/notices';

@Component({
  selector: 'pf-messages',
  imports: [DialogComponent],
  host: { class: 'sheet' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="sheet-head">
      <h1>Messages</h1>
      <button type="button" (click)="inbox.reload()">Look again</button>
    </div>
    @if (inbox.value(); as received) {
      @if (received.failure) {
        <p class="banner bad" role="alert">The live site's messages can't be read. {{ received.failure }}</p>
      }
      <ul class="rows">
        @for (one of received.messages; track one.id) {
          <li>
            <div class="about">
              <bdi class="title">{{ one.name }}</bdi>
              <p class="facts">
                <a [href]="mailto(one.email)">{{ one.email }}</a>
                <time>{{ showMoment(one.date) }}</time>
                @if (one.page) {
                  <span>{{ one.page }}</span>
                }
                @if (one.isLocal) {
                  <span class="badge">sent to this machine</span>
                }
              </p>
              <p class="message" dir="auto">{{ one.message }}</p>
            </div>
            <div class="row-actions">
              <button
                type="button"
                class="quiet"
                [attr.aria-label]="'Delete the message of ' + one.name"
                (click)="doomed.set(one)"
              >
                Delete
              </button>
            </div>
          </li>
        } @empty {
          <li class="empty">The contact form has received nothing.</li>
        }
      </ul>
    } @else {
      <p class="hint" role="status">{{ inbox.failure() || 'Looking…' }}</p>
    }
    @if (doomed(); as one) {
      <pf-dialog #dialog heading="Delete this message?" (closed)="doomed.set(undefined)">
        <p>
          The message of <bdi>{{ one.name }}</bdi> does not go to the bin.
        </p>
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Keep</button>
          <button type="button" class="primary" (click)="remove(one); dialog.close()">Delete</button>
        </div>
      </pf-dialog>
    }
  `,
})
export class MessagesComponent {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  protected readonly inbox = liveAnswer((api) => api.call('messages', {}));
  protected readonly doomed = signal<InboxMessage | undefined>(undefined);
  protected readonly showMoment = showMoment;
  /** A sender must not be able to add recipients or a body. */
  protected readonly mailto = (email: string): string =>
    `mailto:${encodeURIComponent(email).replace('%40', '@')}`;

  protected async remove({ id, isLocal }: InboxMessage): Promise<void> {
    await this.notices.attempt(this.api.call('deleteMessage', { id, isLocal }));
    this.inbox.reload();
  }
}
