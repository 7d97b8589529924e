import type { ServerResponse } from 'node:http';
import type { Session } from '../pipeline/session.js';
import { fail, type Problem, ProblemError } from '../problems/problem.js';
import type { DevFiles } from '../serve/dev-files.js';
import type { LiveSite } from '../serve/live-site.js';
import type { Watcher } from '../serve/watch.js';
import { Inventory } from './posts/inventory.js';
import { DeferredSummaries } from './preview/deferred-summaries.js';
import { overlayOf } from './preview/overlay.js';
import { ContentFiles } from './store/content-files.js';
import { recoverTransactions } from './store/journal.js';

/** What the dev server lends the editor. */
export interface DevSite {
  session: Session;
  files: DevFiles;
  inTurn: Watcher['runExclusive'];
}

/** Reads the site from the disk again. The given texts stand in for their files, for this one look. */
type ReloadInventory = (texts?: Map<string, string>) => Promise<Inventory>;

/** A proxy closes a connection that stays silent. */
const HEARTBEAT_MILLISECONDS = 25_000;
/** After this long without a key, lists get a post's new title and excerpt. */
const PAUSE_MILLISECONDS = 1000;

/** The live site, and the editor's tabs that lay their text over it. */
export class EditorState {
  /** Where the files are that were renamed here, for the tabs that have them open. */
  readonly renamedFiles = new Map<string, string>();
  private readonly tabs = new Map<string, ServerResponse>();
  /** By file: the text that the preview shows in its place, and the tab that it is typed in. */
  private readonly unsaved = new Map<string, { tab: string; text: string }>();
  private readonly summaries: DeferredSummaries;
  private readonly inventories = new WeakMap<LiveSite, Inventory>();
  private pause?: NodeJS.Timeout;

  constructor(private readonly dev: DevSite) {
    this.summaries = new DeferredSummaries(dev.session.engine);
    dev.files.adaptSite = (site) => this.summaries.previewOf(site);
  }

  get session(): Session {
    return this.dev.session;
  }

  get problems(): Problem[] {
    return this.dev.files.problems;
  }

  get live(): LiveSite {
    const { latest, problems } = this.dev.files;
    if (!latest) throw new ProblemError(...problems);
    return latest;
  }

  get content(): ContentFiles {
    return new ContentFiles(this.session, this.live.map.site.config);
  }

  /** Runs `work` while the site stands still. */
  withInventory<T>(work: (inventory: Inventory) => T | Promise<T>): Promise<T> {
    return this.dev.inTurn(async () => work(await this.inventory()));
  }

  /** The same for work that adds, moves or removes files. It sees what is on disk, and nothing unsaved. */
  withSavedFiles<T>(
    work: (inventory: Inventory, content: ContentFiles, lookAgain: ReloadInventory) => T | Promise<T>,
  ): Promise<T> {
    const look: ReloadInventory = async (texts = new Map<string, string>()) => {
      this.overlay(texts);
      try {
        await this.dev.files.update([], true);
        return await this.inventory();
      } finally {
        this.overlay(new Map());
      }
    };
    return this.dev.inTurn(async () => {
      const { notes, isSettled } = recoverTransactions(this.session.root);
      if (!isSettled) fail({}, 'Nothing can be added, moved or deleted yet.', notes.join(' '));
      this.unsaved.clear();
      this.summaries.releaseAll();
      try {
        return await work(await look(), this.content, look);
      } finally {
        await this.dev.files.update([], true);
        this.notifyChanged([]);
      }
    });
  }

  /** Takes in changed files now, ahead of the watcher. */
  async refresh(): Promise<void> {
    await this.dev.inTurn(() => this.dev.files.update([], true));
  }

  /** Shows a tab's text in the place of a file's, or with none the file's own again. */
  setPreviewText(tab: string, file: string, text: string | undefined): Promise<void> {
    return this.dev.inTurn(async () => {
      const previousText = this.unsaved.get(file)?.text;
      if (text !== undefined && this.tabs.has(tab)) {
        this.unsaved.set(file, { tab, text });
      } else {
        this.unsaved.delete(file);
        this.summaries.release(file);
      }
      if (this.unsaved.get(file)?.text === previousText) return;
      const isPublished = this.live.map.site.posts.some((post) => post.file === file);
      if (this.unsaved.has(file) && isPublished) {
        await this.summaries.defer(file);
        clearTimeout(this.pause);
        this.pause = setTimeout(
          () => void this.dev.inTurn(() => this.catchUp()).catch(() => undefined),
          PAUSE_MILLISECONDS,
        );
      }
      this.overlay(new Map([...this.unsaved].map(([path, unsaved]) => [path, unsaved.text])));
      await this.dev.files.update([file], true);
    });
  }

  async endPreview(tab: string): Promise<void> {
    await this.dev.inTurn(() => Promise.resolve());
    for (const [file, unsaved] of [...this.unsaved]) {
      if (unsaved.tab === tab) await this.setPreviewText(tab, file, undefined);
    }
  }

  /** Sends a tab a line of JSON for each change. Its text is shown only as long as it listens. */
  subscribe(tab: string, response: ServerResponse): void {
    const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MILLISECONDS);
    this.tabs.set(tab, response);
    response
      .writeHead(200, { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' })
      .write('[]\n');
    response.on('close', () => {
      clearInterval(heartbeat);
      if (this.tabs.get(tab) === response && this.tabs.delete(tab)) void this.endPreview(tab);
    });
  }

  /** @param changed with none, any file may have. */
  notifyChanged(changed: string[]): void {
    for (const response of this.tabs.values()) response.write(`${JSON.stringify(changed)}\n`);
  }

  /** Leaves no unsaved text in the engine, whose cache is written next. */
  async close(): Promise<void> {
    clearTimeout(this.pause);
    for (const { tab } of [...this.unsaved.values()]) await this.endPreview(tab);
  }

  private async catchUp(): Promise<void> {
    const changed = this.summaries.releaseAll();
    if (changed.length > 0) await this.dev.files.update(changed, true);
  }

  /** From its next revision on, the build reads these texts in the place of their files. */
  private overlay(texts: ReadonlyMap<string, string>): void {
    this.session.fileSystem = overlayOf(this.session.root, texts);
  }

  private async inventory(): Promise<Inventory> {
    const { live } = this;
    const inventory =
      this.inventories.get(live) ?? (await Inventory.of(live.map.site, this.session.engine.createTask()));
    this.inventories.set(live, inventory);
    return inventory;
  }
}
