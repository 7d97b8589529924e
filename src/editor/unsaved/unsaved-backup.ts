import { DestroyRef, inject } from '@angular/core';
import { randomId } from '../server/api';
import { type StoredText, UnsavedTexts } from './unsaved-texts';

const SERVER_DEBOUNCE_MS = 400;

type UnsavedState = Omit<StoredText, 'id' | 'time'>;

const hasSameContent = (a: UnsavedState, b: UnsavedState): boolean =>
  a.text === b.text && String(a.fields ?? []) === String(b.fields ?? []);

/** Backs up one tab's unsaved text: in the browser at each keystroke, and on the server when typing pauses. */
export class UnsavedBackup {
  /** True if neither the browser nor the server has the latest text, so closing the tab would lose it. */
  isAtRisk = false;
  private readonly texts = inject(UnsavedTexts);
  private readonly destroyed = new Promise<void>((resolve) => inject(DestroyRef).onDestroy(resolve));
  private id = '';
  private current?: StoredText;
  /** True if the server may have a copy, which must be removed once the text is saved. */
  private mayBeOnServer = false;
  private timer?: number;

  constructor() {
    inject(DestroyRef).onDestroy(() => void this.syncWithServer());
  }

  /** @param recovered the unsaved text that the author continues with, if there is one. */
  start(recovered?: StoredText): void {
    this.current = recovered;
    this.id = recovered?.id ?? randomId();
    this.texts.claim(this.id, this.destroyed);
  }

  /** @param state undefined if everything is saved, which removes the backup. */
  update(state: UnsavedState | undefined): void {
    const previous = this.current;
    if (previous) this.mayBeOnServer = true;
    clearTimeout(this.timer);
    if (!state) {
      this.current = undefined;
      this.isAtRisk = false;
      void this.syncWithServer();
      return;
    }
    // The time says when the text was typed, not when its tab was opened or closed.
    const time = previous && hasSameContent(previous, state) ? previous.time : Date.now();
    this.current = { ...state, id: this.id, time };
    this.isAtRisk = !this.texts.storeInBrowser(this.current);
    this.timer = setTimeout(() => void this.syncWithServer(), SERVER_DEBOUNCE_MS);
  }

  private async syncWithServer(): Promise<void> {
    clearTimeout(this.timer);
    const text = this.current;
    if (text) {
      const isStored = await this.texts.storeOnServer(text);
      if (isStored && text === this.current) this.isAtRisk = false;
    } else if (this.mayBeOnServer) {
      const isDropped = await this.texts.drop(this.id);
      this.mayBeOnServer = !isDropped;
    }
  }
}
