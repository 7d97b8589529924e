import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { InboxMessage } from '../../model/editor';
import { Api } from '../server/api';
import { liveQuery } from '../server/live-query';
import { DialogComponent } from '../shell/dialog.component';
import { Notices } from '../shell/notices';
import { formatDateTime } from '../text/format-date-time';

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
        @for (message of received.messages; track message.id) {
          <li>
            <div class="about">
              <bdi class="title">{{ message.name }}</bdi>
              <p class="facts">
                <a [href]="mailto(message.email)">{{ message.email }}</a>
                <time>{{ formatDateTime(message.date) }}</time>
                @if (message.page) {
                  <span>{{ message.page }}</span>
                }
                @if (message.isLocal) {
                  <span class="badge">sent to this machine</span>
                }
              </p>
              <p class="message" dir="auto">{{ message.message }}</p>
            </div>
            <div class="row-actions">
              <button
                type="button"
                class="quiet"
                [attr.aria-label]="'Delete the message of ' + message.name"
                (click)="toDelete.set(message)"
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
    @if (toDelete(); as message) {
      <pf-dialog #dialog heading="Delete this message?" (closed)="toDelete.set(undefined)">
        <p>
          The message of <bdi>{{ message.name }}</bdi> does not go to the bin.
        </p>
        <div class="buttons">
          <button type="button" (click)="dialog.close()">Keep</button>
          <button type="button" class="primary" (click)="remove(message); dialog.close()">Delete</button>
        </div>
      </pf-dialog>
    }
  `,
})
export class MessagesComponent {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  protected readonly inbox = liveQuery((api) => api.call('messages', {}));
  protected readonly toDelete = signal<InboxMessage | undefined>(undefined);
  protected readonly formatDateTime = formatDateTime;
  /** The address is encoded so that a sender can't add recipients or a body to the reply. */
  protected readonly mailto = (email: string): string =>
    `mailto:${encodeURIComponent(email).replace('%40', '@')}`;

  protected async remove({ id, isLocal }: InboxMessage): Promise<void> {
    await this.notices.attempt(this.api.call('deleteMessage', { id, isLocal }));
    this.inbox.reload();
  }
}
