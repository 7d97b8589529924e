import { setTimeout as sleep } from 'node:timers/promises';
import type { EditorOptions } from '../editor/access/origins.js';
import { EditorHost } from '../editor/editor-host.js';
import { recoverTransactions } from '../editor/store/journal.js';
import type { Settings } from '../pipeline/options.js';
import { closeSession, openSession } from '../pipeline/session.js';
import { type Problem, sortProblems } from '../problems/problem.js';
import { DevFiles } from '../serve/dev-files.js';
import type { ListenOptions } from '../serve/http-server.js';
import { LiveReader } from '../serve/live-site.js';
import { type RunningServer, serveSite } from '../serve/site-server.js';
import { watchSite } from '../serve/watch.js';

/** Gives open pages time to fetch their entry before a long list of warnings is sorted and printed. */
const REPORT_DELAY_MS = 40;

/** Is told after each read of the site what its problems are and how long the read took. */
export type ReadReporter = (problems: Problem[], milliseconds: number) => void;

export interface DevServer extends RunningServer {
  /** Where the editor is, or why it is off. */
  editorNote: string;
  /** The cookie with which another program gets past the login, if there is one. */
  internalCookie?: string;
}

export async function serveDev(
  settings: Settings,
  listening: ListenOptions & EditorOptions,
  report: ReadReporter,
): Promise<DevServer> {
  const editor = new EditorHost(settings.root, listening);
  const { notes } = recoverTransactions(settings.root);
  const session = openSession(settings);
  const files = new DevFiles(new LiveReader(session), settings.root);
  const saveCache = (): void => {
    session.engine.save();
  };
  const watcher = await watchSite(settings, async (changed, watchProblems) => {
    const start = performance.now();
    const problems = await files.update(changed);
    const end = performance.now();
    editor.notifyChanged(changed);
    if (changed.length === 0) saveCache();
    else await sleep(REPORT_DELAY_MS);
    report(sortProblems([...problems, ...watchProblems]), end - start);
  });
  // The cache is saved at the start and at the end. Saving it after each edit would slow edits down.
  process.once('exit', saveCache);

  let server: RunningServer | undefined;
  const close = async (): Promise<void> => {
    await server?.close();
    await editor.close();
    await watcher.close();
    process.off('exit', saveCache);
    saveCache();
    await closeSession(session);
  };
  try {
    server = await serveSite(files, listening, editor);
    const editorNote = await editor.start({ session, files, inTurn: watcher.runExclusive }, server.address);
    // Starts the renderer before the first reader waits for it.
    files.get('index.html').catch(() => undefined);
    return {
      address: server.address,
      editorNote: [editorNote, ...notes].join('\n'),
      internalCookie: editor.internalCookie,
      close,
    };
  } catch (cause) {
    await close();
    throw cause;
  }
}
