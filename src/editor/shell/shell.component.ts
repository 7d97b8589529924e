import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { PublishingLock } from '../publishing/publishing-lock';
import { Api } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { SiteStore } from '../server/site-store';
import { formatDateTime } from '../text/format-date-time';
import { Login } from './login';
import { type Notice, Notices } from './notices';
import { ignoreStrayClicks } from './stray-clicks';

const LOCK_POLL_MS = 30_000;

@Component({
  selector: 'pf-editor',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  // The browser would navigate to a file that is dropped outside the text box.
  host: {
    '(window:dragover)': 'preventFileNavigation($event)',
    '(window:drop)': 'preventFileNavigation($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.component.html',
})
export class ShellComponent {
  protected readonly api = inject(Api);
  protected readonly feed = inject(ChangeFeed);
  protected readonly login = inject(Login);
  protected readonly notices = inject(Notices);
  protected readonly site = inject(SiteStore).info;
  protected readonly lock = inject(PublishingLock).state;
  protected readonly formatDateTime = formatDateTime;
  protected readonly tabs = [
    { path: '/', label: 'Posts' },
    { path: '/messages', label: 'Messages' },
    { path: '/bin', label: 'Bin' },
    { path: '/publish', label: 'Publish' },
  ];

  constructor() {
    const lock = inject(PublishingLock);
    setInterval(lock.reload, LOCK_POLL_MS);
    ignoreStrayClicks();
  }

  protected preventFileNavigation(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  protected runAction({ action }: Notice): void {
    this.notices.clear();
    if (action) void this.notices.attempt(action.run());
  }

  protected logIn(): void {
    location.reload();
  }
}
