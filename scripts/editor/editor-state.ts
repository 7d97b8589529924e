import type { ServerResponse } from 'node:http';
import type { Session } from '../pipeline/session.js';
import { fail, type Problem, ProblemError } from '../problems/problem.js';
import type { DevFiles } from '../serve/dev-files.js';
import type { LiveSite } from '../serve/live-site.js';
import type { Watcher } from '../serve/watch.js';
import { Forecast } from './posts/forecast.js';
import { Inventory } from './posts/inventory.js';
import { DeferredSummaries } from './preview/deferred-summaries.js';
import { createOverlay } from './preview/overlay.js';
import { ContentFiles } from './store/content-files.js';
import { recoverTransactions } from './store/journal.js';

/** The parts of the dev server that the editor uses. */
export interface DevSite {
  session: Session;
  files: DevFiles;
  inTurn: Watcher['runExclusive'];
}

/** Reads the site from the disk again. If `texts` is given, those texts replace their files for this reading only. */
type ReloadInventory = (texts?: Map<string, string>) => Promise<Inventory>;

/** How often an empty line is sent to each tab, because a proxy closes a connection that stays silent. */
const HEARTBEAT_MS = 25_000;
/** When typing has paused for this long, lists get the post's new title and excerpt. */
const TYPING_PAUSE_MS = 1000;

/** The state that the editor's calls share: the live site, the open tabs, and the unsaved text that they preview. */
export class EditorState {
  /** The new path of each file that was renamed in the editor, so that a tab with the old path open can follow. */
  readonly renamedFiles = new Map<string, string>();
  private readonly tabs = new Map<string, ServerResponse>();
  /** For each file with unsaved changes, the text that the preview shows and the tab in which it is typed. */
  private readonly unsaved = new Map<string, { tab: string; text: string }>();
  private readonly summaries: DeferredSummaries;
  private readonly inventories = new WeakMap<LiveSite, Inventory>();
  private pauseTimer?: NodeJS.Timeout;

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

  /** Runs `action` with the current inventory. The site is not updated until it has finished. */
  withInventory<T>(action: (inventory: Inventory) => T | Promise<T>): Promise<T> {
    return this.dev.inTurn(async () => action(await this.inventory()));
  }

  /** Runs `action` with a forecast that starts from the files on disk. Unsaved text stays in the preview. */
  withForecast<T>(action: (forecast: Forecast) => Promise<T>): Promise<T> {
    return this.dev.inTurn(async () => {
      await this.dev.files.update([], true);
      return action(new Forecast(await this.inventory(), this.content, new Set(this.unsaved.keys())));
    });
  }

  /**
   * Like `withInventory`, for an action that adds, moves or removes files. Unsaved text is taken out of the preview
   * first, so the action sees only what is on disk.
   */
  withSavedFiles<T>(
    action: (inventory: Inventory, content: ContentFiles, reload: ReloadInventory) => T | Promise<T>,
  ): Promise<T> {
    const reload: ReloadInventory = async (texts = new Map<string, string>()) => {
      this.setOverlay(texts);
      try {
        await this.dev.files.update([], true);
        return await this.inventory();
      } finally {
        this.setOverlay(new Map());
      }
    };
    return this.dev.inTurn(async () => {
      const { notes, isSettled } = recoverTransactions(this.session.root);
      if (!isSettled) fail({}, 'Nothing can be added, moved or deleted yet.', notes.join(' '));
      this.unsaved.clear();
      this.summaries.releaseAll();
      try {
        const inventory = await reload();
        return await action(inventory, this.content, reload);
      } finally {
        await this.dev.files.update([], true);
        this.notifyChanged([]);
      }
    });
  }

  /** Reads changed files now, without waiting for the watcher. */
  async refresh(): Promise<void> {
    await this.dev.inTurn(() => this.dev.files.update([], true));
  }

  /** Previews a tab's text in the place of a file. Without a text, the preview goes back to the file on disk. */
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
        clearTimeout(this.pauseTimer);
        this.pauseTimer = setTimeout(
          () => void this.dev.inTurn(() => this.applyDeferredSummaries()).catch(() => undefined),
          TYPING_PAUSE_MS,
        );
      }
      this.setOverlay(new Map([...this.unsaved].map(([path, unsaved]) => [path, unsaved.text])));
      await this.dev.files.update([file], true);
    });
  }

  /** Takes all of a tab's unsaved text out of the preview. */
  async endPreview(tab: string): Promise<void> {
    // Previews that are already queued must run first, or their text would stay behind.
    await this.dev.inTurn(() => Promise.resolve());
    for (const [file, unsaved] of [...this.unsaved]) {
      if (unsaved.tab === tab) await this.setPreviewText(tab, file, undefined);
    }
  }

  /** Streams a line of JSON to the tab for each change. The tab's text is previewed only while this stream is open. */
  subscribe(tab: string, response: ServerResponse): void {
    const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MS);
    this.tabs.set(tab, response);
    response
      .writeHead(200, { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' })
      .write('[]\n');
    response.on('close', () => {
      clearInterval(heartbeat);
      // The tab may have connected again in the meantime.
      if (this.tabs.get(tab) !== response) return;
      this.tabs.delete(tab);
      void this.endPreview(tab);
    });
  }

  /** Tells each tab which files have changed. An empty list means that any file may have. */
  notifyChanged(changed: string[]): void {
    for (const response of this.tabs.values()) response.write(`${JSON.stringify(changed)}\n`);
  }

  /** Takes all unsaved text out of the engine, because its cache is written next. */
  async close(): Promise<void> {
    clearTimeout(this.pauseTimer);
    for (const { tab } of [...this.unsaved.values()]) await this.endPreview(tab);
  }

  private async applyDeferredSummaries(): Promise<void> {
    const changed = this.summaries.releaseAll();
    if (changed.length > 0) await this.dev.files.update(changed, true);
  }

  /** From its next revision on, the build reads these texts in the place of their files. */
  private setOverlay(texts: ReadonlyMap<string, string>): void {
    this.session.fileSystem = createOverlay(this.session.root, texts);
  }

  private async inventory(): Promise<Inventory> {
    const { live } = this;
    const inventory =
      this.inventories.get(live) ?? (await Inventory.create(live.map.site, this.session.engine.createTask()));
    this.inventories.set(live, inventory);
    return inventory;
  }
}
