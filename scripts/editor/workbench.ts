import type { ServerResponse } from 'node:http';
import { Task } from '../engine/task.js';
import { COMPILED, SUMMARY, summaryOfFile } from '../markdown/compiled.js';
import type { Session } from '../pipeline/session.js';
import { fail, type Problem, ProblemError } from '../problems/problem.js';
import type { DevFiles } from '../serve/dev-files.js';
import type { LiveSite } from '../serve/live-site.js';
import type { Watcher } from '../serve/watch.js';
import { Inventory } from './posts/inventory.js';
import { ContentFiles } from './store/content-files.js';
import { recoverChanges } from './store/journal.js';

/** What the dev server lends the editor. */
export interface DevSite {
  session: Session;
  files: DevFiles;
  inTurn: Watcher['inTurn'];
}

/** Reads the site from the disk again. The given texts stand in for their files, for this one look. */
type Look = (texts?: Map<string, string>) => Promise<Inventory>;

/** A proxy closes a connection that stays silent. */
const HEARTBEAT_MILLISECONDS = 25_000;
/** After this long without a key, lists get a post's new title and excerpt. */
const PAUSE_MILLISECONDS = 1000;

/** The live site, and the editor's tabs that lay their text over it. */
export class Workbench {
  /** Where the files are that were renamed here, for the tabs that have them open. */
  readonly moves = new Map<string, string>();
  private readonly tabs = new Map<string, ServerResponse>();
  /** Which tab's text stands in for a file. */
  private readonly typists = new Map<string, string>();
  private readonly inventories = new WeakMap<LiveSite, Inventory>();
  private pause?: NodeJS.Timeout;

  constructor(private readonly dev: DevSite) {}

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
  rearrange<T>(
    work: (inventory: Inventory, content: ContentFiles, lookAgain: Look) => T | Promise<T>,
  ): Promise<T> {
    const look: Look = async (texts = new Map<string, string>()) => {
      for (const [file, text] of texts) this.session.unsaved.set(file, Buffer.from(text));
      try {
        await this.dev.files.update([], true);
        return await this.inventory();
      } finally {
        this.session.unsaved.clear();
      }
    };
    return this.dev.inTurn(async () => {
      const { notes, isSettled } = recoverChanges(this.session.root);
      if (!isSettled) fail({}, 'Nothing can be added, moved or deleted yet.', notes.join(' '));
      this.session.unsaved.clear();
      this.session.lagging.clear();
      this.typists.clear();
      try {
        return await work(await look(), this.content, look);
      } finally {
        await this.dev.files.update([], true);
        this.tell([]);
      }
    });
  }

  /** Takes in changed files now, ahead of the watcher. */
  async refresh(): Promise<void> {
    await this.dev.inTurn(() => this.dev.files.update([], true));
  }

  /** Shows a tab's text in the place of a file's, or with none the file's own again. */
  show(tab: string, file: string, text: string | undefined): Promise<void> {
    return this.dev.inTurn(async () => {
      const { unsaved, lagging, engine } = this.session;
      const bytes = text !== undefined && this.tabs.has(tab) ? Buffer.from(text) : undefined;
      const isSame = bytes ? bytes.equals(unsaved.get(file) ?? Buffer.alloc(1)) : !unsaved.has(file);
      if (bytes) {
        unsaved.set(file, bytes);
        this.typists.set(file, tab);
      } else for (const map of [unsaved, lagging, this.typists]) map.delete(file);
      if (isSame) return;
      if (bytes && this.live.map.site.posts.some((post) => post.file === file)) {
        lagging.set(file, await new Task(engine).get(SUMMARY, file));
        clearTimeout(this.pause);
        this.pause = setTimeout(
          () => void this.dev.inTurn(() => this.catchUp()).catch(() => undefined),
          PAUSE_MILLISECONDS,
        );
      }
      await this.dev.files.update([file], true);
    });
  }

  async withdraw(tab: string): Promise<void> {
    await this.dev.inTurn(() => Promise.resolve());
    for (const [file, typist] of [...this.typists]) if (typist === tab) await this.show(tab, file, undefined);
  }

  /** Sends a tab a line of JSON for each change. Its text is shown only as long as it listens. */
  follow(tab: string, response: ServerResponse): void {
    const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MILLISECONDS);
    this.tabs.set(tab, response);
    response
      .writeHead(200, { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' })
      .write('[]\n');
    response.on('close', () => {
      clearInterval(heartbeat);
      if (this.tabs.get(tab) === response && this.tabs.delete(tab)) void this.withdraw(tab);
    });
  }

  /** @param changed with none, any file may have. */
  tell(changed: string[]): void {
    for (const response of this.tabs.values()) response.write(`${JSON.stringify(changed)}\n`);
  }

  /** Leaves no unsaved text in the engine, whose cache is written next. */
  async close(): Promise<void> {
    clearTimeout(this.pause);
    for (const tab of new Set(this.typists.values())) await this.withdraw(tab);
  }

  private async catchUp(): Promise<void> {
    const [{ lagging, engine }, behind] = [this.session, [] as string[]];
    const summaries = [...lagging];
    lagging.clear();
    for (const [file, old] of summaries)
      if (JSON.stringify(old) !== JSON.stringify(summaryOfFile(await new Task(engine).get(COMPILED, file))))
        behind.push(file);
    if (behind.length > 0) await this.dev.files.update(behind, true);
  }

  private async inventory(): Promise<Inventory> {
    const { live } = this;
    const inventory =
      this.inventories.get(live) ?? (await Inventory.of(live.map.site, new Task(this.session.engine)));
    this.inventories.set(live, inventory);
    return inventory;
  }
}
