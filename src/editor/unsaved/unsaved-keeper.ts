import { DestroyRef, inject } from '@angular/core';
import { randomId } from '../server/api';
import { type KeptText, UnsavedTexts } from './unsaved-texts';

const PAUSE_MILLISECONDS = 400;

/** Keeps one tab's unsaved text: in the browser at each keystroke, and on the server at each pause. */
export class UnsavedKeeper {
  /** Closing the tab would lose something. */
  isAtRisk = false;
  private readonly texts = inject(UnsavedTexts);
  private readonly ended = new Promise<void>((resolve) => inject(DestroyRef).onDestroy(resolve));
  private id = '';
  private kept?: KeptText;
  /** The server may have a copy that is no longer unsaved. */
  private isOnServer = false;
  private timer?: number;

  constructor() {
    inject(DestroyRef).onDestroy(() => void this.send());
  }

  /** @param kept the unsaved text that it goes on from. */
  start(kept?: KeptText): void {
    this.kept = kept;
    this.texts.claim((this.id = kept?.id ?? randomId()), this.ended);
  }

  keep(state: Omit<KeptText, 'id' | 'time'> | undefined): void {
    const last = this.kept;
    // When it was typed, and not when its tab was opened or closed.
    const isAsItWas =
      last?.text === state?.text && String(last?.fields ?? []) === String(state?.fields ?? []);
    this.kept = state && { ...state, id: this.id, time: last && isAsItWas ? last.time : Date.now() };
    this.isAtRisk = this.kept !== undefined && !this.texts.keepInBrowser(this.kept);
    clearTimeout(this.timer);
    this.isOnServer ||= last !== undefined;
    if (this.kept) this.timer = setTimeout(() => void this.send(), PAUSE_MILLISECONDS);
    else void this.send();
  }

  private async send(): Promise<void> {
    const { kept } = this;
    clearTimeout(this.timer);
    if (kept && (await this.texts.keepOnServer(kept)) && kept === this.kept) this.isAtRisk = false;
    if (!kept && this.isOnServer) this.isOnServer = !(await this.texts.drop(this.id));
  }
}
