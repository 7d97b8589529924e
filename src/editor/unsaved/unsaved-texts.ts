import { inject, Injectable } from '@angular/core';
import type { FieldValue, UnsavedText } from '../../model/editor';
import { Api } from '../server/api';

export interface KeptText extends UnsavedText {
  /** What was typed into the form while the server could not put it into the text. */
  fields?: [name: string, value: FieldValue][];
}

const PREFIX = 'unsaved ';

/** Unsaved text, in this browser and on the server. Either alone brings it back. */
@Injectable({ providedIn: 'root' })
export class UnsavedTexts {
  private readonly api = inject(Api);
  /** So that a late copy can't arrive after its removal. */
  private sending: Promise<unknown> = Promise.resolve();

  /** Newest first. */
  async all(): Promise<KeptText[]> {
    await this.sending;
    const onServer = await this.api.call('unsaved', {});
    // Only the server hears of a rename.
    const inBrowser = this.inBrowser().map((kept) => ({
      ...kept,
      file: onServer.find(({ id }) => id === kept.id)?.file ?? kept.file,
    }));
    const both = [...onServer, ...inBrowser].sort((a, b) => a.time - b.time);
    return [...new Map(both.map((kept) => [kept.id, kept])).values()].sort((a, b) => b.time - a.time);
  }

  /** Those of a file that no open tab is typing. */
  async abandoned(file: string): Promise<KeptText[]> {
    const all = await this.all();
    // A page that came over plain HTTP has no locks.
    const held = new Set(
      isSecureContext ? (await navigator.locks.query()).held?.map(({ name }) => name) : [],
    );
    return all.filter((kept) => kept.file === file && !held.has(kept.id));
  }

  /** Tells other tabs that this one is typing it, until `ended` or until the tab closes. */
  claim(id: string, ended: Promise<void>): void {
    if (isSecureContext) void navigator.locks.request(id, () => ended);
  }

  /** @returns false if the browser has no room for it. */
  keepInBrowser(kept: KeptText): boolean {
    try {
      localStorage.setItem(PREFIX + kept.id, JSON.stringify(kept));
      return true;
    } catch {
      return false;
    }
  }

  keepOnServer(kept: KeptText): Promise<boolean> {
    return this.send(() => this.api.call('keepUnsaved', kept));
  }

  drop(id: string): Promise<boolean> {
    try {
      localStorage.removeItem(PREFIX + id);
    } catch {
      // A browser that refuses storage has none of it.
    }
    return this.send(() => this.api.call('dropUnsaved', { id }));
  }

  private send(call: () => Promise<unknown>): Promise<boolean> {
    return (this.sending = this.sending.then(call).then(
      () => true,
      () => false,
    ));
  }

  private inBrowser(): KeptText[] {
    try {
      return Object.entries(localStorage).flatMap(([key, json]) =>
        key.startsWith(PREFIX) ? (JSON.parse(json as string) as KeptText) : [],
      );
    } catch {
      return [];
    }
  }
}
