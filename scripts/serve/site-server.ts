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
  /** @param path from the top of the output, decoded. */
  get(path: string): Promise<ServedFile | undefined>;
  /** The site's folder and its form's endpoint, if messages are to be taken. */
  contact?(): { root: string; endpoint?: string };
  /** Answers a request that is not for a file, if it is one that it knows. */
  intercept?(request: IncomingMessage, response: ServerResponse): boolean;
}

export interface RunningServer {
  address: string;
  close(): Promise<void>;
}

/** Stands before a site. */
export interface RequestGuard {
  /** The names that it is reached by, besides the server's own. */
  readonly hostNames: string[];
  /** True if the site lies behind a password. */
  readonly isPrivate: boolean;
  /** Whether it has answered the request itself. */
  answers(request: IncomingMessage, response: ServerResponse): boolean;
}

function send(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  path: string,
  { content, immutable }: ServedFile,
): void {
  const bytes = Buffer.from(content);
  const { contentType, cacheControl: asInProduction } = headersFor(path, immutable, bytes);
  const cacheControl = String(response.getHeader('Cache-Control') ?? asInProduction);
  const headers = {
    'Content-Type': contentType,
    'Cache-Control': cacheControl,
    ETag: `"${hashOf(bytes)}"`,
    'X-Content-Type-Options': 'nosniff',
    'Accept-Ranges': 'bytes',
  };
  const [, first, last] =
    (status === 200 ? /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') : null) ?? [];
  const start = Number(first);
  const end = Math.min(last ? Number(last) : Infinity, bytes.length - 1);
  if (status === 200 && request.headers['if-none-match'] === headers.ETag)
    response.writeHead(304, headers).end();
  else if (start <= end) {
    const range = {
      'Content-Range': `bytes ${start}-${end}/${bytes.length}`,
      'Cache-Control': `${cacheControl}, no-transform`,
    };
    response.writeHead(206, { ...headers, ...range }).end(bytes.subarray(start, end + 1));
  } else response.writeHead(status, { ...headers, 'Content-Length': bytes.length }).end(bytes);
}

async function answer(request: IncomingMessage, response: ServerResponse, files: ServedFiles): Promise<void> {
  const [requested = '/'] = (request.url ?? '/').split('?');
  const base = files.basePath();
  if (base && requested === '/') {
    response.writeHead(302, { Location: `${encodePath(base)}/` }).end();
    return;
  }
  const file = decodePath(resolveRequestPath(requested) ?? '');
  const path = file.startsWith(`${base}/`) && !file.includes('\0') ? file.slice(base.length + 1) : undefined;
  const twins =
    path === undefined
      ? []
      : [`${path}/index.html`, posix.dirname(path)].filter((other) => cdnAliasOf(other) === path);
  for (const candidate of path === undefined ? [] : [path, ...twins]) {
    const found = await files.get(candidate);
    if (!found) continue;
    send(request, response, 200, candidate, found);
    return;
  }
  send(request, response, 404, '404.html', (await files.get('404.html')) ?? { content: 'Not found' });
}

/** Serves a site as production does: clean URLs, real 404s and compression. */
export async function serveSite(
  files: ServedFiles,
  listening: ListenOptions,
  gate?: RequestGuard,
): Promise<RunningServer> {
  const compress = compression() as (
    request: IncomingMessage,
    response: ServerResponse,
    next: () => void,
  ) => void;
  const server = createServer((request, response) => {
    if (gate?.isPrivate) response.setHeader('Cache-Control', NO_STORE);
    const contact = files.contact?.();
    if (!isAllowedHost(request, [listening.host, ...(gate?.hostNames ?? [])]))
      sendError(response, 403, 'This server does not answer to that host name. Name it with --host.');
    else if (gate?.answers(request, response)) return;
    else if (contact && isContactPost(request, contact.endpoint))
      answerContactPost(request, response, contact.root).catch(() => response.destroy());
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      sendError(response, 405, 'Only GET and HEAD are served.');
    else if (!files.intercept?.(request, response)) {
      compress(request, response, () => {
        answer(request, response, files).catch((cause: unknown) => {
          sendError(response, 500, reasonOf(cause));
        });
      });
    }
  });
  const port = await listen(server, listening);
  const host = isIP(listening.host) === 6 ? `[${listening.host}]` : listening.host;
  return {
    address: `http://${host}:${port}${encodePath(files.basePath())}/`,
    close: () => closeServer(server),
  };
}
