import { computed, inject, Injectable, signal } from '@angular/core';
import { Api } from '../server/api';
import { SiteStore } from '../server/site-store';
import { type StoredText, UnsavedTexts } from '../unsaved/unsaved-texts';
import { Notices } from './notices';

/** Logs out, and makes sure that no tab of the editor shows anything afterwards. */
@Injectable({ providedIn: 'root' })
export class Login {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly site = inject(SiteStore).info;
  private readonly unsavedTexts = inject(UnsavedTexts);
  /** A tab that logs out posts a message on this channel, with the unsaved texts that the server has stored. */
  private readonly otherTabs = new BroadcastChannel('log-out');
  private readonly hasLoggedOut = signal(false);
  /** True from a log-out until the next login, in a tab that has to stay open for its unsaved text. */
  readonly isBlank = computed(() => this.hasLoggedOut() && this.api.isLoggedOut());

  constructor() {
    this.otherTabs.onmessage = ({ data }: MessageEvent<StoredText[]>) => {
      this.hideEditor(data);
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
      // The call also fails if the login had already ended, which needs no message.
      if (!this.api.isLoggedOut()) {
        this.notices.showError(cause, 'Logging out failed. You are still logged in.');
        return;
      }
    }
    this.otherTabs.postMessage(onServer);
    this.hideEditor(onServer);
  }

  /** A page that is restored from the back/forward cache stays hidden until the server confirms the login. */
  private async showIfLoggedIn(): Promise<void> {
    try {
      await this.api.call('site', {});
      document.body.hidden = false;
    } catch {
      this.hideEditor([]);
    }
  }

  /** Reloads the page, which the server answers with its login page, unless that would lose unsaved text. */
  private hideEditor(onServer: StoredText[]): void {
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
