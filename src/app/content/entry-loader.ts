import { isPlatformServer } from '@angular/common';
import { inject, Injectable, PLATFORM_ID, TransferState } from '@angular/core';
import { type Entry, FORMAT_VERSION, type RedirectEntry } from '../../model/entry';
import { translate } from '../../model/strings';
import { entryFile, NOT_FOUND_URL } from '../../model/url';
import { DocumentHead } from '../navigation/document-head';
import { ContentReader } from './content-reader';
import { nextTask } from './next-task';
import { ENTRY_STATE, Site, type View } from './site';

/** How long a fetched entry is used before it is fetched again. */
const MAX_AGE_MS = 5 * 60_000;
const MAX_CACHED_ENTRIES = 50;

type StoredEntry = Entry | RedirectEntry;

/** The page at which the tab was opened. Its entry is rebuilt from the document, so going back needs no request. */
interface FirstPage {
  url: string;
  time: number;
  entry: Entry;
  hasScripts?: boolean;
}

@Injectable({ providedIn: 'root' })
export class EntryLoader {
  private readonly reader = inject(ContentReader);
  private readonly site = inject(Site);
  private readonly state = inject(TransferState);
  private readonly head = inject(DocumentHead);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  private readonly cache = new Map<string, { time: number; entry: Promise<StoredEntry | undefined> }>();

  private first?: FirstPage;

  constructor() {
    // The dev server sends this event when content changes, which may be while no page of the blog is showing.
    if (!this.isServer)
      addEventListener('postfold-saved', () => {
        this.cache.clear();
        this.first = undefined;
      });
  }

  /** @returns 'outdated' if the entry's format is newer than this app can read. */
  async load(url: string): Promise<View | RedirectEntry | 'outdated'> {
    const prerendered = this.isServer ? null : this.state.get(ENTRY_STATE, null);
    this.state.remove(ENTRY_STATE);
    if (prerendered) await nextTask();
    // 404.html is served at any URL.
    if (prerendered?.kind === 'not-found') return this.notFound(url);
    if (prerendered?.url === NOT_FOUND_URL) return { ...prerendered, url };
    if (prerendered?.url.toLowerCase() === url.toLowerCase()) {
      this.first = { url, time: Date.now(), entry: { ...prerendered, head: this.head.read() } };
      return prerendered;
    }
    const first = this.firstAt(url);
    // A body with scripts is fetched again, since the kept one has been changed by them and they would run twice.
    if (first && Date.now() - first.time < MAX_AGE_MS && !first.hasScripts) return first.entry;
    try {
      // A server that requests missing JSON from itself is routed here again, and would loop for ever.
      const entry = (url.startsWith('/content/') ? undefined : await this.fetch(url)) ?? this.notFound(url);
      if (entry.kind === 'redirect') return entry;
      // The document holds the body and the head already.
      if (this.isServer) this.state.set(ENTRY_STATE, { ...entry, html: undefined, head: undefined } as Entry);
      return entry.formatVersion > FORMAT_VERSION ? 'outdated' : entry;
    } catch {
      return first?.entry ?? { kind: 'failed', url };
    }
  }

  /** Completes the first page's entry with the body that the document came with. */
  keepFirstBody(html: string, hasScripts: boolean): void {
    if (this.first?.entry.kind === 'post' && this.first.entry.html === undefined)
      this.first = { ...this.first, hasScripts, entry: { ...this.first.entry, html } };
  }

  prefetch(url: string): void {
    if (!this.firstAt(url)) this.fetch(url).catch(() => undefined);
  }

  private firstAt(url: string): FirstPage | undefined {
    const { first } = this;
    return first?.url === url && (first.entry.kind !== 'post' || first.entry.html !== undefined)
      ? first
      : undefined;
  }

  private fetch(url: string): Promise<StoredEntry | undefined> {
    const cached = this.cache.get(url);
    if (cached && Date.now() - cached.time < MAX_AGE_MS) return cached.entry;
    if (this.cache.size >= MAX_CACHED_ENTRIES) this.cache.clear();
    const entry = this.reader.read<StoredEntry>(entryFile(url));
    this.cache.set(url, { time: Date.now(), entry });
    entry.catch(() => this.cache.delete(url));
    return entry;
  }

  private notFound(url: string): Entry {
    const locale = this.site.localeAt(url);
    const title = `${translate(locale, 'notFoundTitle')} · ${locale.title}`;
    const head = {
      title,
      tags: [{ tag: 'meta' as const, attributes: { name: 'robots', content: 'noindex' } }],
    };
    return { kind: 'not-found', formatVersion: FORMAT_VERSION, url, language: locale.language, head };
  }
}
