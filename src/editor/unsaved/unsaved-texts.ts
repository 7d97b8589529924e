import { inject, Injectable } from '@angular/core';
import type { FieldValue, UnsavedText } from '../../model/editor';
import { Api } from '../server/api';

export interface KeptText extends UnsavedText {
  /** What was typed into the form while the server could not put it into the text. */
  fields?: [name: string, value: FieldValue][];
}

const PREFIX = 'unsaved ';

/** The server keeps no values that wait in the form, so a text that has some is in none of its copies. */
const isCopyOf = (kept: KeptText, onServer: KeptText | undefined): boolean =>
  kept.text === onServer?.text && !kept.fields?.length;

/** Unsaved text, in this browser and on the server. Either alone brings it back. */
@Injectable({ providedIn: 'root' })
export class UnsavedTexts {
  private readonly api = inject(Api);
  /** So that a late copy can't arrive after its removal. */
  private sending: Promise<unknown> = Promise.resolve();
  /** This tab's texts for which the browser had no room, and which the server has not taken yet. */
  private readonly onlyInMemory = new Map<string, KeptText>();
  /** The server's copies at the last log-out. A tab that closes must not write those into the browser again. */
  private leftOnServer = new Map<string, KeptText>();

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
    this.onlyInMemory.delete(kept.id);
    if (isCopyOf(kept, this.leftOnServer.get(kept.id))) return true;
    this.leftOnServer.delete(kept.id);
    try {
      localStorage.setItem(PREFIX + kept.id, JSON.stringify(kept));
      return true;
    } catch {
      this.onlyInMemory.set(kept.id, kept);
      return false;
    }
  }

  async keepOnServer(kept: KeptText): Promise<boolean> {
    const isKept = await this.send(() => this.api.call('keepUnsaved', kept));
    const waiting = this.onlyInMemory.get(kept.id);
    if (isKept && waiting && isCopyOf(waiting, kept)) this.onlyInMemory.delete(kept.id);
    return isKept;
  }

  hasTextOnlyInMemory(): boolean {
    return this.onlyInMemory.size > 0;
  }

  /** Before a log-out. @returns the texts that the server has taken. */
  async sendAll(): Promise<KeptText[]> {
    const ids = new Set(this.inBrowser().map(({ id }) => id));
    const stored = (await this.all().catch(() => [])).filter(({ id }) => ids.has(id));
    const taken: KeptText[] = [];
    for (const kept of [...stored, ...this.onlyInMemory.values()])
      if (await this.keepOnServer(kept)) taken.push(kept);
    return taken;
  }

  /** After a log-out, the browser keeps only what the server does not have. */
  removeFromBrowser(onServer: KeptText[]): void {
    this.leftOnServer = new Map(onServer.map((kept) => [kept.id, kept]));
    for (const kept of this.inBrowser())
      if (isCopyOf(kept, this.leftOnServer.get(kept.id))) this.dropInBrowser(kept.id);
  }

  drop(id: string): Promise<boolean> {
    this.onlyInMemory.delete(id);
    this.leftOnServer.delete(id);
    this.dropInBrowser(id);
    return this.send(() => this.api.call('dropUnsaved', { id }));
  }

  private dropInBrowser(id: string): void {
    try {
      localStorage.removeItem(PREFIX + id);
    } catch {
      // A browser that refuses storage has none of it.
    }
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
