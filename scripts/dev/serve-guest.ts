import type { HostApp } from '../config/workspace.js';
import type { EditorOptions } from '../editor/access/origins.js';
import { markAsBeingServed } from '../pipeline/guest/assets-folder.js';
import { withProject } from '../pipeline/guest/build-guest.js';
import type { Settings } from '../pipeline/options.js';
import { runAngularCli } from '../prerender/ng-cli.js';
import { LOGIN_COOKIE_VARIABLE, writeProxyConfig } from '../serve/ng-proxy.js';
import { type ReadReporter, serveDev } from './dev.js';

/** Removes the flag `--proxy-config` and its value from the Angular CLI's arguments. */
function withoutProxyConfig(command: string[]): string[] {
  return command.filter(
    (word, index) => !word.startsWith('--proxy-config') && command[index - 1] !== '--proxy-config',
  );
}

/**
 * For an app that `postfold ng` wraps: runs `ng serve` until it ends, with the blog's files behind its proxy. They stay
 * in memory, so that no draft is left where a build would find it.
 */
export async function serveGuest(
  settings: Settings,
  host: HostApp,
  editor: EditorOptions,
  report: ReadReporter,
  printNote: (note: string) => void,
): Promise<boolean> {
  const { root, ng } = settings;
  const { needsContentMarker = false, devServer, proxyConfig } = host.wrapper ?? {};
  markAsBeingServed(root, needsContentMarker);
  const server = await serveDev(settings, { ...editor, host: '127.0.0.1', port: 0, app: devServer }, report);
  printNote(server.editorNote);
  try {
    const proxyFile = await writeProxyConfig(root, proxyConfig, server.address);
    process.env[LOGIN_COOKIE_VARIABLE] = server.internalCookie ?? '';
    const command = [...withProject(withoutProxyConfig(ng.command), host), '--proxy-config', proxyFile];
    const { ok } = await runAngularCli(root, command, true);
    return ok;
  } finally {
    await server.close();
  }
}
