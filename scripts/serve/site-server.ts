import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { posix } from 'node:path';
import compression from 'compression';
import { decodePath, encodePath, cdnAliasOf } from '../../src/model/url.js';
import { hashOf } from '../disk/hash.js';
import { reasonOf } from '../problems/problem.js';
import { headersFor } from '../write/http-headers.js';
import { answerContactPost, isContactPost } from './contact-route.js';
import {
  closeServer,
  isAllowedHost,
  listen,
  type ListenOptions,
  NO_STORE,
  sendError,
} from './http-server.js';
import { resolveRequestPath } from './url-rule.js';

export interface ServedFile {
  content: string | Uint8Array;
  immutable?: boolean;
}

/** The files of a site, on disk or in memory. */
export interface ServedFiles {
  basePath(): string;
  /** @param path is decoded, and relative to the output folder. */
  get(path: string): Promise<ServedFile | undefined>;
  /** The site's folder and its form's endpoint, if messages are to be taken. */
  contact?(): { root: string; endpoint?: string };
  /** May answer a request that is not for a file. Returns true if it did. */
  intercept?(request: IncomingMessage, response: ServerResponse): boolean;
}

export interface RunningServer {
  address: string;
  close(): Promise<void>;
}

/** Sees each request before the site does. */
export interface RequestGuard {
  /** The host names that are allowed besides the server's own. */
  readonly hostNames: string[];
  /** True if the site lies behind a password. */
  readonly isPrivate: boolean;
  /** Returns true if the guard has answered the request itself. */
  intercept(request: IncomingMessage, response: ServerResponse): boolean;
}

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Understands a single range that has a start. `end` is inclusive, as in HTTP. */
function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const match = /^bytes=(\d+)-(\d*)$/.exec(header ?? '');
  if (!match) return undefined;
  const [, first, last] = match;
  const start = Number(first);
  const end = Math.min(last ? Number(last) : Infinity, size - 1);
  return start <= end ? { start, end } : undefined;
}

function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  path: string,
  { content, immutable }: ServedFile,
): void {
  const bytes = Buffer.from(content);
  const production = headersFor(path, immutable, bytes);
  const cacheControl = String(response.getHeader('Cache-Control') ?? production.cacheControl);
  const headers = {
    'Content-Type': production.contentType,
    'Cache-Control': cacheControl,
    ETag: `"${hashOf(bytes)}"`,
    'X-Content-Type-Options': 'nosniff',
    'Accept-Ranges': 'bytes',
  };
  if (status === 200 && request.headers['if-none-match'] === headers.ETag) {
    response.writeHead(304, headers).end();
    return;
  }
  const range = status === 200 ? parseRange(request.headers.range, bytes.length) : undefined;
  if (range) {
    response.writeHead(206, {
      ...headers,
      'Content-Range': `bytes ${range.start}-${range.end}/${bytes.length}`,
      'Cache-Control': `${cacheControl}, no-transform`,
    });
    response.end(bytes.subarray(range.start, range.end + 1));
    return;
  }
  response.writeHead(status, { ...headers, 'Content-Length': bytes.length }).end(bytes);
}

/** The files that may answer a request: the one at its path, then those that a deploy also stores at that path. */
function listCandidates(requestPath: string, basePath: string): string[] {
  const fullPath = decodePath(resolveRequestPath(requestPath) ?? '');
  if (!fullPath.startsWith(`${basePath}/`) || fullPath.includes('\0')) return [];
  const path = fullPath.slice(basePath.length + 1);
  const aliased = [`${path}/index.html`, posix.dirname(path)].filter((other) => cdnAliasOf(other) === path);
  return [path, ...aliased];
}

async function answerFileRequest(
  request: IncomingMessage,
  response: ServerResponse,
  files: ServedFiles,
): Promise<void> {
  const [requestPath = '/'] = (request.url ?? '/').split('?');
  const basePath = files.basePath();
  if (basePath && requestPath === '/') {
    response.writeHead(302, { Location: `${encodePath(basePath)}/` }).end();
    return;
  }
  for (const path of listCandidates(requestPath, basePath)) {
    const file = await files.get(path);
    if (file) {
      sendFile(request, response, 200, path, file);
      return;
    }
  }
  const notFoundPage = await files.get('404.html');
  sendFile(request, response, 404, '404.html', notFoundPage ?? { content: 'Not found' });
}

/** Serves a site as production does: clean URLs, real 404s and compression. */
export async function serveSite(
  files: ServedFiles,
  listening: ListenOptions,
  guard?: RequestGuard,
): Promise<RunningServer> {
  const compress = compression() as Middleware;
  const server = createServer((request, response) => {
    if (guard?.isPrivate) response.setHeader('Cache-Control', NO_STORE);
    if (!isAllowedHost(request, [listening.host, ...(guard?.hostNames ?? [])])) {
      sendError(response, 403, 'This server does not answer to that host name. Name it with --host.');
      return;
    }
    if (guard?.intercept(request, response)) return;
    const contact = files.contact?.();
    if (contact && isContactPost(request, contact.endpoint)) {
      answerContactPost(request, response, contact.root).catch(() => response.destroy());
      return;
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      sendError(response, 405, 'Only GET and HEAD are served.');
      return;
    }
    if (files.intercept?.(request, response)) return;
    compress(request, response, () => {
      answerFileRequest(request, response, files).catch((cause: unknown) => {
        sendError(response, 500, reasonOf(cause));
      });
    });
  });
  const port = await listen(server, listening);
  const host = isIP(listening.host) === 6 ? `[${listening.host}]` : listening.host;
  return {
    address: `http://${host}:${port}${encodePath(files.basePath())}/`,
    close: () => closeServer(server),
  };
}
