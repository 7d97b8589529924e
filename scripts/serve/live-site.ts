import { randomUUID } from 'node:crypto';
import type { Config } from '../config/config.js';
import { hashOf } from '../disk/hash.js';
import type { OutputMap } from '../outputs/output-map.js';
import { collectProblems, readOutputs } from '../pipeline/read-outputs.js';
import { startRevision } from '../pipeline/revision.js';
import type { Session } from '../pipeline/session.js';
import { type App, isAppSource, prepareApp } from '../prerender/app.js';
import type { ownUrls } from '../prerender/render-job.js';
import type { Renderer } from '../prerender/renderer.js';
import type { Problem } from '../problems/problem.js';

/** One state of a site in memory. Each file is made only when it is asked for. */
export interface LiveSite {
  map: OutputMap;
  problems: Problem[];
  /** Changes when an open page has to be loaded afresh, and can't just fetch its entry again. */
  shellHash: string;
}

/** Follows the site's files from one state to the next. */
export class LiveReader {
  private app?: App;
  /** Changes whenever a file in the public folder does. */
  private publicVersion = '';

  constructor(private readonly session: Session) {}

  async read(changed: string[]): Promise<LiveSite> {
    if (changed.some(isAppSource)) this.app = undefined;
    const firstAttempt = this.readOnce(changed);
    await Promise.allSettled([firstAttempt]);
    // After damage the engine starts with an empty cache, so a second attempt can succeed.
    return this.session.engine.isDamaged ? this.readOnce([]) : firstAttempt;
  }

  private async readOnce(changed: string[]): Promise<LiveSite> {
    const { session } = this;
    const config = await startRevision(session, { changed, isLazy: true });
    if (!config.host) this.app ??= await prepareApp(session);
    const app = config.host ? undefined : this.app;
    // The first page is asked for as soon as the site is read, so a thread loads the app in the meantime.
    if (app && changed.length === 0) session.threads.warmUp<typeof ownUrls>('ownUrls', app.folder);
    if (changed.some((path) => `${path}/`.startsWith(`${config.publicDir}/`)))
      this.publicVersion = randomUUID();

    let live: LiveSite | undefined;
    await session.engine.runCommand('dev', async (task) => {
      const map = await readOutputs(task, session, {
        groups: ['content', 'site', 'search', 'pages'],
        app,
        isLazy: true,
      });
      const deferredPaths = await map.deferredPaths();
      const problems = collectProblems(map.site, (path) => deferredPaths.has(path));
      live = { map, shellHash: this.hashShell(map, app, config), problems };
      // The command only keeps its steps in the cache. Its own result is never reused.
      task.isVolatile = true;
      return true;
    });
    return live as LiveSite;
  }

  private hashShell(map: OutputMap, app: App | undefined, { csp, head, basePath }: Config): string {
    const renderer = map.site.renderer as Renderer | undefined;
    const inputs = [app?.hash, renderer?.links, renderer?.listsKey, this.publicVersion, csp, head, basePath];
    return hashOf(JSON.stringify(inputs));
  }
}
