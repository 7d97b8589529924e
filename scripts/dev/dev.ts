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

/** Open pages fetch their entry in this time, before a long list of warnings is gone through. */
const PAGES_FIRST_MILLISECONDS = 40;

export interface DevServer extends RunningServer {
  /** Where the editor is, or why it is off. */
  editorNote: string;
  /** Lets a program in, where there is a login. */
  internalCookie?: string;
}

export async function serveDev(
  settings: Settings,
  listening: ListenOptions & EditorOptions,
  report: (problems: Problem[], milliseconds: number) => void,
): Promise<DevServer> {
  const door = new EditorHost(settings.root, listening);
  const { notes } = recoverTransactions(settings.root);
  const session = openSession(settings);
  const files = new DevFiles(new LiveReader(session), settings.root);
  const save = (): void => {
    session.engine.save();
  };
  const watcher = await watchSite(settings, async (changed, watchProblems) => {
    const start = performance.now();
    const problems = await files.update(changed);
    const end = performance.now();
    door.notifyChanged(changed);
    if (changed.length === 0) save();
    else await sleep(PAGES_FIRST_MILLISECONDS);
    report(sortProblems([...problems, ...watchProblems]), end - start);
  });
  // Not after each edit, which it would slow down.
  process.once('exit', save);
  const stop = async (): Promise<void> => {
    await door.close();
    await watcher.close();
    process.off('exit', save);
    save();
    await closeSession(session);
  };
  try {
    const server = await serveSite(files, listening, door);
    const close = (): Promise<void> => server.close().then(stop);
    const editorNote = await door
      .start({ session, files, inTurn: watcher.runExclusive }, server.address)
      .catch(async (cause: unknown) => {
        await server.close();
        throw cause;
      });
    // Starts the renderer before the first reader waits for it.
    files.get('index.html').catch(() => undefined);
    return {
      address: server.address,
      editorNote: [editorNote, ...notes].join('\n'),
      internalCookie: door.internalCookie,
      close,
    };
  } catch (cause) {
    await stop();
    throw cause;
  }
}
