import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { PublishingLock } from '../publishing/publishing-lock';
import { Api } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { SiteStore } from '../server/site-store';
import { Login } from './login';
import { showMoment } from './moment';
import { type Notice, Notices } from './notices';
import { ignoreStrayClicks } from './stray-clicks';

const LOCK_MILLISECONDS = 30_000;

@Component({
  selector: 'pf-editor',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  // A file that misses its target would replace the editor.
  host: { '(window:dragover)': 'keepFilesOut($event)', '(window:drop)': 'keepFilesOut($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.component.html',
})
export class ShellComponent {
  protected readonly api = inject(Api);
  protected readonly feed = inject(ChangeFeed);
  protected readonly login = inject(Login);
  protected readonly notices = inject(Notices);
  protected readonly site = inject(SiteStore).facts;
  protected readonly lock = inject(PublishingLock).state;
  protected readonly showMoment = showMoment;
  protected readonly tabs = [
    { path: '/', label: 'Posts' },
    { path: '/messages', label: 'Messages' },
    { path: '/bin', label: 'Bin' },
    { path: '/publish', label: 'Publish' },
  ];

  constructor() {
    const lock = inject(PublishingLock);
    setInterval(lock.reload, LOCK_MILLISECONDS);
    ignoreStrayClicks();
  }

  protected keepFilesOut(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  protected act({ action }: Notice): void {
    this.notices.clear();
    if (action) void this.notices.attempt(action.run());
  }

  protected logIn(): void {
    location.reload();
  }
}
