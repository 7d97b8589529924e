import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  EDITOR_HEADER,
  EDITOR_PATH,
  MAX_UPLOAD_MEGABYTES,
  type UploadResult,
} from '../../src/model/editor.js';
import { errorCode } from '../disk/paths.js';
import { LIMITS } from '../problems/limits.js';
import { error, fail, type Problem, ProblemError, reasonOf } from '../problems/problem.js';
import { parseHostName, isAllowedHost, NO_STORE, sendError } from '../serve/http-server.js';
import type { EditorAccess } from './access/editor-access.js';
import { handleLogin, LOGIN_PATH } from './access/login-page.js';
import { isLoopback } from './access/origins.js';
import { readBody } from './access/read-body.js';
import { dispatchCall } from './calls/dispatch.js';
import { EditorApp } from './editor-app.js';
import { upload } from './store/upload.js';
import { type DevSite, EditorState } from './editor-state.js';

const CALLS_PATH = `${EDITOR_PATH}/api/`;
const MEGABYTE = 1024 * 1024;
/** The largest call is a merge. It carries three texts, and JSON escapes make each of them longer. */
const MAX_CALL_BYTES = 8 * LIMITS.postBytes;
const PRINTABLE_PATH = /^\/[!-~]*$/;

const DISK_ERRORS: Record<string, [message: string, mend: string]> = {
  ENOSPC: ['The disk is full.', 'Make room on it, and try again.'],
  EDQUOT: ['Your share of the disk is full.', 'Make room on it, and try again.'],
  EROFS: ["The disk can't be written to.", "Ask the site's owner to check it."],
  EACCES: ['The file or its folder may not be written.', 'Check its permissions, and try again.'],
};

function explainError(cause: unknown): Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  const diskError = DISK_ERRORS[errorCode(cause) ?? ''];
  return [diskError ? error({}, ...diskError) : error({}, `${reasonOf(cause)}.`, 'Try again.')];
}

function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(value ?? null));
}

function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { Location: location }).end();
}

function setSecurityHeaders(response: ServerResponse, siteOrigin: string): void {
  // A content security policy can't name an IPv6 address.
  const frameSource = siteOrigin.includes('[') ? 'http:' : siteOrigin;
  const policy = [
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    'media-src blob:',
    `frame-src ${frameSource}`,
    "object-src 'none'",
    "base-uri 'self'",
    "frame-ancestors 'none'",
  ];
  response.setHeader('Content-Security-Policy', policy.join('; '));
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
  // Without this, a page on the site's port could reach this one through `document.domain`, or share its thread.
  response.setHeader('Origin-Agent-Cluster', '?1');
  response.setHeader('Referrer-Policy', 'same-origin');
  response.setHeader('X-Content-Type-Options', 'nosniff');
}

/** Where the browser goes after logging in: to the path in `?next=`, in the editor or on the site. */
function urlAfterLogin(query: URLSearchParams, siteOrigin: string): string {
  const path = PRINTABLE_PATH.exec(query.get('next') ?? '')?.[0] ?? `${EDITOR_PATH}/`;
  return path.startsWith(EDITOR_PATH) ? path : siteOrigin + path;
}

/** Serves the editor's app and its calls. It has an origin of its own, and takes calls only from pages of that origin. */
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
    const refusal = this.reasonToRefuse(request);
    if (refusal) {
      sendError(response, 403, refusal);
      return;
    }
    const { origins, logins } = this.access;
    const siteOrigin = origins.siteOriginFor(request);
    const { pathname, search, searchParams } = new URL(`http://editor${request.url ?? ''}`);
    setSecurityHeaders(response, siteOrigin);
    const isLoggedIn = logins?.isLoggedIn(request.headers.cookie) ?? true;

    if (logins && pathname === LOGIN_PATH) {
      const nextUrl = urlAfterLogin(searchParams, siteOrigin);
      if (isLoggedIn && request.method === 'GET') redirect(response, nextUrl);
      else await handleLogin(request, response, logins, nextUrl);
    } else if (pathname.startsWith(CALLS_PATH)) {
      const isFromEditor = request.method === 'POST' && Boolean(request.headers[EDITOR_HEADER]);
      if (!isFromEditor) sendError(response, 403, 'Only the editor may ask this.');
      else if (!isLoggedIn) sendError(response, 401, 'Log in first.');
      else await this.handleCall(pathname.slice(CALLS_PATH.length), searchParams, request, response);
    } else if (!pathname.startsWith(`${EDITOR_PATH}/`)) {
      redirect(response, `${EDITOR_PATH}/${search}`);
    } else if (!isLoggedIn) {
      redirect(response, `${LOGIN_PATH}?next=${encodeURIComponent(pathname + search)}`);
    } else {
      await this.app.send(pathname.slice(EDITOR_PATH.length + 1), response, { isCacheable: !logins });
    }
  }

  private reasonToRefuse(request: IncomingMessage): string | undefined {
    const { origins, logins, hostNames } = this.access;
    const { headers, method } = request;
    if (!isAllowedHost(request, hostNames) || !URL.canParse(`http://${headers.host ?? ''}`))
      return 'The editor does not answer to that host name.';
    const hostName = parseHostName(headers.host);
    const isLocalName = isLoopback(hostName) || hostName.endsWith('.localhost');
    const isRemote = headers['x-forwarded-for'] ?? headers.forwarded ?? !isLocalName;
    if (!logins && isRemote)
      return 'From another machine, the editor needs a password. Run "postfold password".';
    if (method === 'GET' || method === 'HEAD') return undefined;
    const isSameOriginPost = method === 'POST' && headers.origin === origins.editorOriginFor(request);
    return isSameOriginPost ? undefined : 'Only the editor may ask this.';
  }

  private async handleCall(
    name: string,
    query: URLSearchParams,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { state, access } = this;
    if (name === 'events') {
      access.logins?.endOnLogOut(request.headers.cookie, response);
      state.subscribe(query.get('tab') ?? '', response);
      return;
    }
    try {
      if (name === 'upload') {
        sendJson(response, 200, await this.receiveUpload(query, request));
        return;
      }
      const body = await readBody(request, MAX_CALL_BYTES);
      if (!body) fail({}, 'This text is too large.', 'Split it.');
      const argument: unknown = JSON.parse(body.toString());
      sendJson(response, 200, await dispatchCall(name, argument, { state, access, request, response }));
    } catch (cause) {
      sendJson(response, 422, explainError(cause));
    }
  }

  private async receiveUpload(query: URLSearchParams, request: IncomingMessage): Promise<UploadResult> {
    const bytes = await readBody(request, MAX_UPLOAD_MEGABYTES * MEGABYTE);
    if (!bytes)
      fail({}, `This file is larger than ${MAX_UPLOAD_MEGABYTES} MB.`, 'Export it in a smaller size.');
    const result = await upload(this.state.content, query.get('file') ?? '', query.get('name') ?? '', bytes);
    await this.state.refresh();
    return result;
  }
}
