import type { IncomingMessage, ServerResponse } from 'node:http';
import { EDITOR_HEADER, EDITOR_PATH, MAX_UPLOAD_MEGABYTES } from '../../src/model/editor.js';
import { errorCode } from '../disk/paths.js';
import { LIMITS } from '../problems/limits.js';
import { error, fail, type Problem, ProblemError, reasonOf } from '../problems/problem.js';
import { parseHostName, isAllowedHost, NO_STORE, sendError } from '../serve/http-server.js';
import { handleLogin, LOGIN_PATH } from './access/login-page.js';
import type { Logins } from './access/logins.js';
import { isLoopback, type Origins } from './access/origins.js';
import { readBody } from './access/read-body.js';
import { dispatchCall } from './calls/dispatch.js';
import { EditorApp } from './editor-app.js';
import { upload } from './store/upload.js';
import { type DevSite, EditorState } from './editor-state.js';

const CALLS_PATH = `${EDITOR_PATH}/api/`;
const MEGABYTE = 1024 * 1024;
/** A merge has three texts, and JSON makes each longer. */
const MOST_CALL_BYTES = 8 * LIMITS.postBytes;

export interface EditorAccess {
  origins: Origins;
  logins?: Logins;
  hostNames: string[];
}

const DISK_FAULTS: Record<string, [message: string, mend: string]> = {
  ENOSPC: ['The disk is full.', 'Make room on it, and try again.'],
  EDQUOT: ['Your share of the disk is full.', 'Make room on it, and try again.'],
  EROFS: ["The disk can't be written to.", "Ask the site's owner to check it."],
  EACCES: ['The file or its folder may not be written.', 'Check its permissions, and try again.'],
};

function explained(cause: unknown): Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  return [error({}, ...(DISK_FAULTS[errorCode(cause) ?? ''] ?? [`${reasonOf(cause)}.`, 'Try again.']))];
}

function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(value ?? null));
}

/** Answers on the editor's own origin, and only to pages of that origin. */
export class EditorServer {
  readonly state: EditorState;
  private readonly app = new EditorApp();

  constructor(
    dev: DevSite,
    private readonly access: EditorAccess,
  ) {
    this.state = new EditorState(dev);
  }

  async handleRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Cache-Control', NO_STORE);
    const refusal = this.refusalOf(request);
    if (refusal) {
      sendError(response, 403, refusal);
      return;
    }
    const { origins, logins } = this.access;
    const site = origins.siteOriginFor(request);
    const { pathname, search, searchParams } = new URL(`http://editor${request.url ?? ''}`);
    response.setHeaders(
      new Map([
        [
          'Content-Security-Policy',
          `default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; media-src blob:; frame-src ${site.includes('[') ? 'http:' : site}; object-src 'none'; base-uri 'self'; frame-ancestors 'none'`,
        ],
        ['Cross-Origin-Resource-Policy', 'same-origin'],
        ['Cross-Origin-Opener-Policy', 'same-origin'],
        // Else a page on the site's port could join this one by `document.domain`, or share its thread.
        ['Origin-Agent-Cluster', '?1'],
        ['Referrer-Policy', 'same-origin'],
        ['X-Content-Type-Options', 'nosniff'],
      ]),
    );
    const isCall = pathname.startsWith(CALLS_PATH);
    const isIn = logins?.isLoggedIn(request.headers.cookie) ?? true;
    const redirect = (Location: string): void => void response.writeHead(302, { Location }).end();
    if (logins && pathname === LOGIN_PATH) {
      const next = /^\/[!-~]*$/.exec(searchParams.get('next') ?? '')?.[0] ?? `${EDITOR_PATH}/`;
      const target = next.startsWith(EDITOR_PATH) ? next : site + next;
      if (isIn && request.method === 'GET') redirect(target);
      else await handleLogin(request, response, logins, target);
    } else if (isCall && (request.method !== 'POST' || !request.headers[EDITOR_HEADER]))
      sendError(response, 403, 'Only the editor may ask this.');
    else if (isCall && !isIn) sendError(response, 401, 'Log in first.');
    else if (isCall) await this.call(pathname.slice(CALLS_PATH.length), searchParams, request, response);
    else if (!pathname.startsWith(`${EDITOR_PATH}/`)) redirect(`${EDITOR_PATH}/${search}`);
    else if (!isIn) redirect(`${LOGIN_PATH}?next=${encodeURIComponent(pathname + search)}`);
    else await this.app.send(pathname.slice(EDITOR_PATH.length + 1), response, { mayBeStored: !logins });
  }

  private refusalOf(request: IncomingMessage): string | undefined {
    const { origins, logins, hostNames } = this.access;
    const { headers, method } = request;
    if (!isAllowedHost(request, hostNames) || !URL.canParse(`http://${headers.host ?? ''}`))
      return 'The editor does not answer to that host name.';
    const name = parseHostName(headers.host);
    const isRelayed =
      headers['x-forwarded-for'] ?? headers.forwarded ?? !(isLoopback(name) || name.endsWith('.localhost'));
    if (!logins && isRelayed)
      return 'From another machine, the editor needs a password. Run "postfold password".';
    if (method === 'GET' || method === 'HEAD') return undefined;
    return method === 'POST' && headers.origin === origins.editorOriginFor(request)
      ? undefined
      : 'Only the editor may ask this.';
  }

  private async call(
    name: string,
    query: URLSearchParams,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { state: bench, access } = this;
    if (name === 'events') {
      access.logins?.endOnLogOut(request.headers.cookie, response);
      bench.subscribe(query.get('tab') ?? '', response);
      return;
    }
    try {
      if (name === 'upload') {
        const bytes =
          (await readBody(request, MAX_UPLOAD_MEGABYTES * MEGABYTE)) ??
          fail({}, `This file is larger than ${MAX_UPLOAD_MEGABYTES} MB.`, 'Export it in a smaller size.');
        const added = await upload(bench.content, query.get('file') ?? '', query.get('name') ?? '', bytes);
        await bench.refresh();
        sendJson(response, 200, added);
        return;
      }
      const body =
        (await readBody(request, MOST_CALL_BYTES)) ?? fail({}, 'This text is too large.', 'Split it.');
      sendJson(
        response,
        200,
        await dispatchCall(name, JSON.parse(body.toString()), { state: bench, access, request, response }),
      );
    } catch (cause) {
      sendJson(response, 422, explained(cause));
    }
  }
}
