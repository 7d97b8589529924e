import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { EDITOR_PATH } from '../../src/model/editor.js';
import { isBelow } from '../../src/model/url.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { hashOf } from '../disk/hash.js';
import { fail } from '../problems/problem.js';
import { DEV_PATH } from '../serve/dev-client.js';
import { closeServer, listen, type ListenOptions, NO_STORE, sendError } from '../serve/http-server.js';
import type { RequestGuard } from '../serve/site-server.js';
import { LOGIN_WATCH_SCRIPT } from './access/login-watch.js';
import { Logins } from './access/logins.js';
import { type EditorOptions, isLoopback, Origins } from './access/origins.js';
import { readStoredPassword } from './access/password.js';
import type { EditorServer } from './server.js';
import type { DevSite } from './editor-state.js';

/** The range of the editor's default port. It lies below the ports that operating systems assign by themselves. */
const DEFAULT_PORTS = { first: 20_000, count: 10_000 };

/**
 * Connects the editor to `postfold dev`. It opens the editor's port and guards the site's server with the login. The
 * rest of the editor is loaded on the first request to that port.
 */
export class EditorHost implements RequestGuard {
  readonly hostNames: string[];
  private readonly origins: Origins;
  private readonly logins?: Logins;
  private readonly host: string;
  private readonly disabledReason?: string;
  private server?: Server;
  private editor?: Promise<EditorServer>;

  constructor(
    private readonly root: string,
    private readonly options: ListenOptions & EditorOptions,
  ) {
    this.origins = new Origins(options);
    const { proxiedHostName, isSecure } = this.origins;
    this.hostNames = proxiedHostName === undefined ? [] : [proxiedHostName];
    this.host = options.app?.host ?? options.host;
    if (readStoredPassword(root) !== undefined) {
      this.logins = new Logins(root, isSecure);
    } else if (proxiedHostName !== undefined) {
      fail({}, 'Behind a proxy, the editor needs a password.', 'Run "postfold password".');
    } else if (!isLoopback(this.host)) {
      this.disabledReason =
        'The editor is off, as other machines can reach this server. "postfold password" turns it on.';
    }
  }

  get isPrivate(): boolean {
    return this.logins !== undefined;
  }

  get internalCookie(): string | undefined {
    return this.logins?.internalCookie;
  }

  /** Opens the editor's port, and returns a message that says where the editor is or why it is off. */
  async start(dev: DevSite, siteAddress: string): Promise<string> {
    const { origins, logins, disabledReason } = this;
    if (disabledReason) return disabledReason;
    origins.setSiteAddress(siteAddress);
    const hostNames = [this.host, ...this.hostNames];
    this.server = createServer((request, response) => {
      this.editor ??= import('./server.js').then(
        ({ EditorServer }) => new EditorServer(dev, { origins, logins, hostNames }),
      );
      this.editor.then((editor) => editor.handleRequest(request, response)).catch(() => response.destroy());
    });
    origins.editorPort = await this.listen(this.server);
    const pageScript = readFileSync(join(POSTFOLD_ROOT, 'lib/editor-on-page.js'), 'utf8');
    dev.files.pageScript = `const EDITOR_ORIGIN = ${origins.editorOriginExpression};\n${pageScript}`;
    if (logins) dev.files.pageScript += LOGIN_WATCH_SCRIPT;
    const message = `Write in the browser at ${EDITOR_PATH}, or by the "Edit" link on any page.`;
    return logins
      ? `${message} It asks for the password, and needs port ${origins.editorPort} too.`
      : message;
  }

  intercept(request: IncomingMessage, response: ServerResponse): boolean {
    const { url = '/', headers } = request;
    const isForEditor = isBelow(url.split('?')[0] ?? '', EDITOR_PATH);
    if (isForEditor && this.disabledReason) {
      sendError(response, 403, this.disabledReason);
      return true;
    }
    if (isForEditor) {
      this.origins.updateFromRequest(request);
      this.redirectToEditor(request, response, url);
      return true;
    }
    if (!this.logins || this.logins.isLoggedIn(headers.cookie)) {
      if (url.startsWith(`${DEV_PATH}/events`)) this.logins?.endOnLogOut(headers.cookie, response);
      return false;
    }
    if (headers.accept?.includes('text/html')) {
      this.redirectToEditor(request, response, `${EDITOR_PATH}/login?next=${encodeURIComponent(url)}`);
    } else {
      sendError(response, 401, `Log in first, at ${EDITOR_PATH}.`);
    }
    return true;
  }

  /** Tells the open editor tabs which files the watcher has seen change. */
  notifyChanged(changed: string[]): void {
    void this.editor?.then((editor) => {
      editor.state.notifyChanged(changed);
    });
  }

  async close(): Promise<void> {
    if (this.server) await closeServer(this.server);
    await this.editor?.then((editor) => editor.state.close());
  }

  private redirectToEditor(siteRequest: IncomingMessage, response: ServerResponse, path: string): void {
    const location = this.origins.editorOriginForSiteRequest(siteRequest) + path;
    response.writeHead(302, { Location: location, 'Cache-Control': NO_STORE }).end();
  }

  /** A browser stores unsaved text by origin, so a site gets the same port each time, as long as that port is free. */
  private async listen(server: Server): Promise<number> {
    const host = this.host === 'localhost' ? '127.0.0.1' : this.host;
    const listenOn = (port: number): Promise<number> => listen(server, { host, port }, '--editor-port');
    if (this.options.editorPort !== undefined) return listenOn(this.options.editorPort);
    const siteHash = parseInt(hashOf(this.root).slice(0, 8), 16);
    const defaultPort = DEFAULT_PORTS.first + (siteHash % DEFAULT_PORTS.count);
    return listenOn(defaultPort)
      .catch(() => listenOn(defaultPort + 1))
      .catch(() => listenOn(0));
  }
}
