import { computed, inject, Injectable, signal } from '@angular/core';
import { Api } from '../server/api';
import { SiteStore } from '../server/site-store';
import { type KeptText, UnsavedTexts } from '../unsaved/unsaved-texts';
import { Notices } from './notices';

/** Logs out, and sees to it that no tab of the editor shows anything afterwards. */
@Injectable({ providedIn: 'root' })
export class Login {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly site = inject(SiteStore).facts;
  private readonly unsavedTexts = inject(UnsavedTexts);
  /** A message on it says that a tab has logged out, and which unsaved texts the server has. */
  private readonly otherTabs = new BroadcastChannel('log-out');
  private readonly hasLoggedOut = signal(false);
  /** True from a log-out until the next login, in a tab that has to stay open for its unsaved text. */
  readonly isBlank = computed(() => this.hasLoggedOut() && this.api.isLoggedOut());

  constructor() {
    this.otherTabs.onmessage = ({ data }: MessageEvent<KeptText[]>) => {
      this.leave(data);
    };
    addEventListener('pagehide', ({ persisted }) => {
      if (persisted && this.site()?.hasLogin) document.body.hidden = true;
    });
    addEventListener('pageshow', ({ persisted }) => {
      if (persisted && document.body.hidden) void this.showIfLoggedIn();
    });
  }

  async logOut(): Promise<void> {
    const onServer = await this.unsavedTexts.sendAll();
    try {
      await this.api.call('logOut', {});
    } catch (cause) {
      // A login that had ended already is no failure.
      if (!this.api.isLoggedOut()) {
        this.notices.fail(cause, 'Logging out failed. You are still logged in.');
        return;
      }
    }
    this.otherTabs.postMessage(onServer);
    this.leave(onServer);
  }

  /** For a page that comes out of the back/forward cache. */
  private async showIfLoggedIn(): Promise<void> {
    try {
      await this.api.call('site', {});
      document.body.hidden = false;
    } catch {
      this.leave([]);
    }
  }

  /** The server answers the reload with its login page. */
  private leave(onServer: KeptText[]): void {
    this.unsavedTexts.removeFromBrowser(onServer);
    this.api.isLoggedOut.set(true);
    this.hasLoggedOut.set(true);
    this.notices.clear();
    document.title = 'Postfold';
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    const mayReload = !this.unsavedTexts.hasTextOnlyInMemory();
    document.body.hidden = mayReload;
    if (mayReload) location.reload();
  }
}
