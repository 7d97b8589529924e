import type { HostApp } from '../config/workspace.js';
import type { EditorOptions } from '../editor/access/origins.js';
import { markAsBeingServed } from '../pipeline/guest/assets-folder.js';
import { withProject } from '../pipeline/guest/build-guest.js';
import type { Settings } from '../pipeline/options.js';
import { runAngularCli } from '../prerender/ng-cli.js';
import type { Problem } from '../problems/problem.js';
import { serveDev } from './dev.js';
import { COOKIE_VARIABLE, writeProxyConfig } from '../serve/ng-proxy.js';

const withoutProxy = (command: string[]): string[] =>
  command.filter(
    (word, index) => !word.startsWith('--proxy-config') && command[index - 1] !== '--proxy-config',
  );

/**
 * Runs `ng serve` until it ends, with the blog's files behind its proxy. They stay in memory, so that no draft lies
 * where a build would find it.
 */
export async function serveGuest(
  settings: Settings,
  host: HostApp,
  editor: EditorOptions,
  report: (problems: Problem[], milliseconds: number) => void,
  say: (note: string) => void,
): Promise<boolean> {
  const { root, ng } = settings;
  markAsBeingServed(root, host.needsContentMarker);
  const server = await serveDev(
    settings,
    { ...editor, host: '127.0.0.1', port: 0, app: host.devServer },
    report,
  );
  say(server.editorNote);
  try {
    const proxy = await writeProxyConfig(root, host.proxyConfig, server.address);
    process.env[COOKIE_VARIABLE] = server.internalCookie ?? '';
    return (
      await runAngularCli(
        root,
        [...withProject(withoutProxy(ng.command), host), '--proxy-config', proxy],
        true,
      )
    ).ok;
  } finally {
    await server.close();
  }
}
