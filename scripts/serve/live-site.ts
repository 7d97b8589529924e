import { randomUUID } from 'node:crypto';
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
  private publicVersion = '';

  constructor(private readonly session: Session) {}

  async read(changed: string[]): Promise<LiveSite> {
    if (changed.some(isAppSource)) this.app = undefined;
    const first = this.attempt(changed);
    await Promise.allSettled([first]);
    return this.session.engine.isDamaged ? this.attempt([]) : first;
  }

  private async attempt(changed: string[]): Promise<LiveSite> {
    const { session } = this;
    const { host, publicDir, csp, head, basePath } = await startRevision(session, { changed, isLazy: true });
    const app = host ? undefined : (this.app ??= await prepareApp(session));
    // The first page is asked for as soon as the site is read.
    if (app && changed.length === 0) session.threads.warmUp<typeof ownUrls>('ownUrls', app.folder);
    if (changed.some((path) => `${path}/`.startsWith(`${publicDir}/`))) this.publicVersion = randomUUID();
    let live: LiveSite | undefined;
    await session.engine.runCommand('dev', async (task) => {
      const map = await readOutputs(task, session, {
        groups: ['content', 'site', 'search', 'pages'],
        app,
        isLazy: true,
      });
      const later = await map.deferredPaths();
      const renderer = map.site.renderer as Renderer | undefined;
      const shell = hashOf(
        JSON.stringify([
          app?.hash,
          renderer?.links,
          renderer?.listsKey,
          this.publicVersion,
          csp,
          head,
          basePath,
        ]),
      );
      live = { map, shellHash: shell, problems: collectProblems(map.site, (path) => later.has(path)) };
      // Nothing recalls this command.
      task.isVolatile = true;
      return true;
    });
    return live as LiveSite;
  }
}
