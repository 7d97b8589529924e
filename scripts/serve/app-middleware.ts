import {
  type IncomingHttpHeaders,
  type IncomingMessage,
  request as send,
  type ServerResponse,
} from 'node:http';
import { pipeline } from 'node:stream';
import { EDITOR_PATH } from '../../src/model/editor.js';
import { encodePath } from '../../src/model/url.js';
import { CONTACT_PATH } from '../contact/form.js';
import { DEV_PATH } from './dev-client.js';
import { NO_STORE } from './http-server.js';

/** The header that tells the blog's dev server at which origin the browser sees the app. */
export const APP_ORIGIN_HEADER = 'x-postfold-app';

/** Vite's own paths, which always belong to the app. */
const VITE_PATH = '[^?]*/@(?:fs|id|vite|ng)/';
const TOOL_PATHS = [`${DEV_PATH}/`, `${EDITOR_PATH}(?:[/?]|$)`];
const BLOG_PATHS = [
  ...TOOL_PATHS,
  `${CONTACT_PATH}$`,
  '[^?]*/(?:content|media|pagefind)/',
  '[^?]*\\.(?:xml|txt|md|json|ics|csv)(?:\\?|$)',
];
/** Matches the URLs that may be files of the blog. Pages and code belong to the app. */
export const POSSIBLE_BLOG_URL = new RegExp(`^(?!${VITE_PATH})(?:${BLOG_PATHS.join('|')})`);
/** Matches the URLs of the editor and of the script that updates open pages. */
const TOOL_URL = new RegExp(`^(?:${TOOL_PATHS.join('|')})`);
const ENTRY_URL = /\/content\/(?:.*\/)?entry\.json$/;
/** These describe one connection. The app's server may speak HTTP/2, which forbids the names and adds the colons. */
const CONNECTION_HEADER = /^(?::|(?:connection|keep-alive|transfer-encoding|host)$)/;

/** The blog's dev server, which listens on loopback behind the app's. */
export interface BlogServer {
  address: string;
  /** The cookie that gets past the login, if there is one. */
  internalCookie?: string;
}

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (cause?: unknown) => void,
) => void;

function withoutConnectionHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !CONNECTION_HEADER.test(name)));
}

function forward(request: IncomingMessage, response: ServerResponse, { address }: BlogServer): void {
  const { method, url: path, headers, socket } = request;
  const scheme = 'encrypted' in socket && socket.encrypted ? 'https' : 'http';
  const appOrigin = `${scheme}://${headers.host ?? String(headers[':authority'])}`;
  const forwardedHeaders = { ...withoutConnectionHeaders(headers), [APP_ORIGIN_HEADER]: appOrigin };
  const forwarded = send(address, { method, path, headers: forwardedHeaders, agent: false }, (answer) => {
    response.writeHead(answer.statusCode ?? 502, withoutConnectionHeaders(answer.headers));
    // If either side closes, this closes the other.
    pipeline(answer, response, () => undefined);
  });
  forwarded.on('error', () => response.destroy());
  request.pipe(forwarded);
}

/** An argument of `writeHead` may hold headers, as an object or as a flat list of names and values. */
function withoutCacheControl(argument: unknown): unknown {
  const isKept = (name: unknown): boolean => String(name).toLowerCase() !== 'cache-control';
  if (Array.isArray(argument)) return argument.filter((_, index) => isKept(argument[index - (index % 2)]));
  if (!argument || typeof argument !== 'object') return argument;
  return Object.fromEntries(Object.entries(argument).filter(([name]) => isKept(name)));
}

/** The app's pages may hold drafts, so this overrules whichever `Cache-Control` the app or its server sets later. */
function forbidStoring(response: ServerResponse): void {
  const writeHead = response.writeHead.bind(response) as (...parameters: unknown[]) => ServerResponse;
  response.writeHead = (...parameters: unknown[]) => {
    response.setHeader('Cache-Control', NO_STORE);
    return writeHead(...parameters.map(withoutCacheControl));
  };
}

async function isServed(url: string, cookie: string | undefined, { address }: BlogServer): Promise<boolean> {
  const headers = { cookie: cookie ?? '' };
  const answer = await fetch(new URL(address).origin + url, { method: 'HEAD', headers, redirect: 'manual' });
  return answer.ok;
}

async function isForBlog(
  { method, url = '/', headers }: IncomingMessage,
  blog: BlogServer,
): Promise<boolean> {
  // With a login, the app's server can render drafts, so all of its pages are behind that login too.
  if (blog.internalCookie && !(await isServed(`${DEV_PATH}/client.js`, headers.cookie, blog))) return true;
  if (url === CONTACT_PATH) return true;
  const isRead = method === 'GET' || method === 'HEAD';
  if (!isRead || !url.startsWith('/') || !POSSIBLE_BLOG_URL.test(url)) return false;
  // The JSON of a post that is not there must be a 404, and not the app's page.
  return TOOL_URL.test(url) || ENTRY_URL.test(url) || isServed(url, headers.cookie, blog);
}

/**
 * Makes the middleware that puts the blog's files into an app's dev server.
 * @param isProxied tells whether one of the app's proxy rules takes a URL. Angular applies those after any middleware.
 */
export function createAppMiddleware(blog: BlogServer, isProxied: (url: string) => boolean): Middleware {
  return (request, response, next) => {
    const { url = '/' } = request;
    if (isProxied(url) && !TOOL_URL.test(url)) {
      next();
      return;
    }
    if (blog.internalCookie) forbidStoring(response);
    isForBlog(request, blog).then((isBlogRequest) => {
      if (isBlogRequest) forward(request, response, blog);
      else next();
    }, next);
  };
}

/** Makes the function with which the app's server reads the blog's JSON from behind the login. */
export function createServerReader({ address, internalCookie = '' }: BlogServer) {
  return async (path: string): Promise<unknown> => {
    const answer = await fetch(address + encodePath(path), { headers: { cookie: internalCookie } });
    return answer.ok ? answer.json() : undefined;
  };
}
