import { inject, Injectable } from '@angular/core';
import type { FieldValue, UnsavedText } from '../../model/editor';
import { Api } from '../server/api';

export interface StoredText extends UnsavedText {
  /** Values that were typed into the form while the server was not there to write them into the text. */
  fields?: [name: string, value: FieldValue][];
}

const STORAGE_KEY_PREFIX = 'unsaved ';

/** The server does not store pending form values, so its copy is incomplete if the text has any. */
const isFullyOnServer = (local: StoredText, onServer: StoredText | undefined): boolean =>
  local.text === onServer?.text && !local.fields?.length;

/** Stores unsaved texts both in this browser and on the server. Either copy is enough to recover a text. */
@Injectable({ providedIn: 'root' })
export class UnsavedTexts {
  private readonly api = inject(Api);
  /** Calls are sent in order, so that a slow copy can't reach the server after the call that removes it. */
  private queue: Promise<unknown> = Promise.resolve();
  /** This tab's texts for which the browser had no room, and which the server has not taken yet. */
  private readonly onlyInMemory = new Map<string, StoredText>();
  /** The server's copies at the last log-out. A tab that closes must not write those into the browser again. */
  private onServerAtLogOut = new Map<string, StoredText>();

  /** Returns the latest copy of each unsaved text, newest first. */
  async all(): Promise<StoredText[]> {
    await this.queue;
    const onServer = await this.api.call('unsaved', {});
    // If a file was renamed, only the copy on the server has the new name.
    const inBrowser = this.readFromBrowser().map((text) => ({
      ...text,
      file: onServer.find(({ id }) => id === text.id)?.file ?? text.file,
    }));
    const oldestFirst = [...onServer, ...inBrowser].sort((a, b) => a.time - b.time);
    const latestById = new Map(oldestFirst.map((text) => [text.id, text]));
    return [...latestById.values()].sort((a, b) => b.time - a.time);
  }

  /** Returns a file's unsaved texts that no open tab has claimed. */
  async abandoned(file: string): Promise<StoredText[]> {
    const all = await this.all();
    // Web Locks are not available on a page that is served over plain HTTP.
    const locks = isSecureContext ? await navigator.locks.query() : undefined;
    const claimedIds = new Set(locks?.held?.map(({ name }) => name));
    return all.filter((text) => text.file === file && !claimedIds.has(text.id));
  }

  /** Tells other tabs that this tab is editing the text, until `released` resolves or the tab closes. */
  claim(id: string, released: Promise<void>): void {
    if (isSecureContext) void navigator.locks.request(id, () => released);
  }

  /** @returns false if the browser has no room for it. */
  storeInBrowser(text: StoredText): boolean {
    this.onlyInMemory.delete(text.id);
    if (isFullyOnServer(text, this.onServerAtLogOut.get(text.id))) return true;
    this.onServerAtLogOut.delete(text.id);
    try {
      localStorage.setItem(STORAGE_KEY_PREFIX + text.id, JSON.stringify(text));
      return true;
    } catch {
      this.onlyInMemory.set(text.id, text);
      return false;
    }
  }

  async storeOnServer(text: StoredText): Promise<boolean> {
    const isStored = await this.enqueue(() => this.api.call('keepUnsaved', text));
    const inMemory = this.onlyInMemory.get(text.id);
    if (isStored && inMemory && isFullyOnServer(inMemory, text)) this.onlyInMemory.delete(text.id);
    return isStored;
  }

  hasTextOnlyInMemory(): boolean {
    return this.onlyInMemory.size > 0;
  }

  /** Sends this browser's texts to the server before a log-out, and returns those that the server has stored. */
  async sendAll(): Promise<StoredText[]> {
    const idsInBrowser = new Set(this.readFromBrowser().map(({ id }) => id));
    const all = await this.all().catch(() => []);
    const inBrowser = all.filter(({ id }) => idsInBrowser.has(id));
    const onServer: StoredText[] = [];
    for (const text of [...inBrowser, ...this.onlyInMemory.values()]) {
      if (await this.storeOnServer(text)) onServer.push(text);
    }
    return onServer;
  }

  /** After a log-out, the browser keeps only what the server does not have. */
  removeFromBrowser(onServer: StoredText[]): void {
    this.onServerAtLogOut = new Map(onServer.map((text) => [text.id, text]));
    for (const text of this.readFromBrowser()) {
      if (isFullyOnServer(text, this.onServerAtLogOut.get(text.id))) this.dropInBrowser(text.id);
    }
  }

  drop(id: string): Promise<boolean> {
    this.onlyInMemory.delete(id);
    this.onServerAtLogOut.delete(id);
    this.dropInBrowser(id);
    return this.enqueue(() => this.api.call('dropUnsaved', { id }));
  }

  private dropInBrowser(id: string): void {
    try {
      localStorage.removeItem(STORAGE_KEY_PREFIX + id);
    } catch {
      // A browser that refuses access to its storage has nothing stored.
    }
  }

  /** @returns whether the call succeeded. */
  private enqueue(call: () => Promise<unknown>): Promise<boolean> {
    const hasSucceeded = this.queue.then(call).then(
      () => true,
      () => false,
    );
    this.queue = hasSucceeded;
    return hasSucceeded;
  }

  private readFromBrowser(): StoredText[] {
    try {
      return Object.entries(localStorage).flatMap(([key, json]) =>
        key.startsWith(STORAGE_KEY_PREFIX) ? (JSON.parse(json as string) as StoredText) : [],
      );
    } catch {
      return [];
    }
  }
}
