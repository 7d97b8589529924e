import { toTargetCall } from '../config/target-call.js';
import { readHostApp } from '../config/workspace.js';
import type { EditorOptions } from '../editor/access/origins.js';
import { runAppTarget } from '../pipeline/guest/blog-target.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { serveDev } from '../dev/dev.js';
import type { ListenOptions } from '../serve/http-server.js';
import { showProgress } from './progress.js';
import { createReadReporter } from './report.js';

function toEditorFlags({ editorPort, siteUrl, editorUrl }: EditorOptions): string[] {
  const values = { '--editor-port': editorPort, '--site-url': siteUrl, '--editor-url': editorUrl };
  return Object.entries(values).flatMap(([flag, value]) =>
    value === undefined ? [] : [flag, String(value)],
  );
}

/** @param command the Angular CLI's arguments, which are used if the blog is a guest in an app. */
export async function serveWith(
  options: BuildOptions & ListenOptions & EditorOptions,
  command: string[],
): Promise<boolean> {
  const settings = {
    ...resolveSettings({ ...options, drafts: true, future: true }, showProgress()),
    ng: { command, prints: true },
  };
  const report = createReadReporter();
  const host = await readHostApp(settings.root, command);
  if (host?.blogTarget) {
    const call = toTargetCall('serve', [...command.slice(1), ...toEditorFlags(options)], host.project);
    const { ok } = await runAppTarget(host, settings, call);
    return ok;
  }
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
