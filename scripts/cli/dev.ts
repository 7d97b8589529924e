import { readHostApp } from '../config/workspace.js';
import type { EditorOptions } from '../editor/access/origins.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import type { Problem } from '../problems/problem.js';
import { serveDev } from '../dev/dev.js';
import type { ListenOptions } from '../serve/http-server.js';
import { showProgress } from './progress.js';
import { createProblemPrinter, formatProblemCounts } from './report.js';

/** @param command the Angular CLI's arguments, which are used if the blog is a guest in an app. */
export async function serveWith(
  options: BuildOptions & ListenOptions & EditorOptions,
  command: string[],
): Promise<boolean> {
  const printNew = createProblemPrinter();
  const settings = {
    ...resolveSettings({ ...options, drafts: true, future: true }, showProgress()),
    ng: { command, prints: true },
  };
  const report = (problems: Problem[], milliseconds: number): void => {
    printNew(problems);
    console.log(
      `Read the site in ${Math.round(milliseconds)} ms: ${formatProblemCounts(problems) || 'no problems'}.`,
    );
  };
  const host = await readHostApp(settings.root, command);
  if (host) {
    const { serveGuest } = await import('../dev/serve-guest.js');
    return serveGuest(settings, host, options, report, console.log);
  }
  const { address, editorNote } = await serveDev(settings, options, report);
  console.log(`Serving the site, drafts too, at ${address}\n${editorNote}`);
  return true;
}

export function run(options: BuildOptions & ListenOptions & EditorOptions): Promise<boolean> {
  return serveWith(options, ['serve', '--port', String(options.port), '--host', options.host]);
}
