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

/** Below the ports that systems hand out. */
const USUAL_PORTS = { first: 20_000, count: 10_000 };

/** The editor as `postfold dev` sees it. The rest of it is loaded when someone opens it. */
export class EditorHost implements RequestGuard {
  readonly hostNames: string[];
  private readonly origins: Origins;
  private readonly logins?: Logins;
  private readonly host: string;
  private readonly offBecause?: string;
  private server?: Server;
  private editor?: Promise<EditorServer>;

  constructor(
    private readonly root: string,
    private readonly options: ListenOptions & EditorOptions,
  ) {
    this.origins = new Origins(options);
    const { proxiedHostName: proxiedName, isSecure } = this.origins;
    this.hostNames = proxiedName === undefined ? [] : [proxiedName];
    this.host = options.app?.host ?? options.host;
    if (readStoredPassword(root) !== undefined) this.logins = new Logins(root, isSecure);
    else if (proxiedName !== undefined)
      fail({}, 'Behind a proxy, the editor needs a password.', 'Run "postfold password".');
    else if (!isLoopback(this.host))
      this.offBecause =
        'The editor is off, as other machines can reach this server. "postfold password" turns it on.';
  }

  get isPrivate(): boolean {
    return this.logins !== undefined;
  }

  get internalCookie(): string | undefined {
    return this.logins?.internalCookie;
  }

  /** @returns what to tell the user. */
  async start(dev: DevSite, siteAddress: string): Promise<string> {
    const { origins, logins, offBecause } = this;
    if (offBecause) return offBecause;
    origins.setSiteAddress(siteAddress);
    const hostNames = [this.host, ...this.hostNames];
    this.server = createServer((request, response) => {
      this.editor ??= import('./server.js').then(
        ({ EditorServer }) => new EditorServer(dev, { origins, logins, hostNames }),
      );
      this.editor.then((editor) => editor.handleRequest(request, response)).catch(() => response.destroy());
    });
    origins.editorPort = await this.listen(this.server);
    dev.files.pageScript = `const EDITOR_ORIGIN = ${origins.editorOriginExpression};\n${readFileSync(join(POSTFOLD_ROOT, 'lib/editor-on-page.js'), 'utf8')}`;
    if (logins) dev.files.pageScript += LOGIN_WATCH_SCRIPT;
    const where = `Write in the browser at ${EDITOR_PATH}, or by the "Edit" link on any page.`;
    return logins ? `${where} It asks for the password, and needs port ${origins.editorPort} too.` : where;
  }

  answers(request: IncomingMessage, response: ServerResponse): boolean {
    const { url = '/', headers } = request;
    const isForEditor = isBelow(url.split('?')[0] ?? '', EDITOR_PATH);
    const sendTo = (path: string): void =>
      void response
        .writeHead(302, {
          Location: this.origins.editorOriginFor(request, true) + path,
          'Cache-Control': NO_STORE,
        })
        .end();
    if (isForEditor && this.offBecause) sendError(response, 403, this.offBecause);
    else if (isForEditor) {
      this.origins.updateFromRequest(request);
      sendTo(url);
    } else if (!this.logins || this.logins.isLoggedIn(headers.cookie)) {
      if (url.startsWith(`${DEV_PATH}/events`)) this.logins?.endOnLogOut(headers.cookie, response);
      return false;
    } else if (headers.accept?.includes('text/html'))
      sendTo(`${EDITOR_PATH}/login?next=${encodeURIComponent(url)}`);
    else sendError(response, 401, `Log in first, at ${EDITOR_PATH}.`);
    return true;
  }

  /** @param changed the files that a watcher has seen change. */
  notifyChanged(changed: string[]): void {
    void this.editor?.then((editor) => {
      editor.state.notifyChanged(changed);
    });
  }

  async close(): Promise<void> {
    if (this.server) await closeServer(this.server);
    await this.editor?.then((editor) => editor.state.close());
  }

  /** A browser keeps unsaved text by origin, so a site gets the same port each time, while that is free. */
  private async listen(server: Server): Promise<number> {
    const at = (port: number): Promise<number> =>
      listen(server, { host: this.host === 'localhost' ? '127.0.0.1' : this.host, port }, '--editor-port');
    if (this.options.editorPort !== undefined) return at(this.options.editorPort);
    const usual = USUAL_PORTS.first + (parseInt(hashOf(this.root).slice(0, 8), 16) % USUAL_PORTS.count);
    return at(usual)
      .catch(() => at(usual + 1))
      .catch(() => at(0));
  }
}
