// For an app that `postfold ng` wraps. One with Postfold's builders has app-middleware.ts in its place.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EDITOR_PATH } from '../../src/model/editor.js';
import { SERVER_READER } from '../../src/model/guest.js';
import { parseJson } from '../config/parse-json.js';
import { CONTACT_PATH } from '../contact/form.js';
import { APP_ORIGIN_HEADER, POSSIBLE_BLOG_URL } from './app-middleware.js';
import { DEV_PATH } from './dev-client.js';
import { NO_STORE } from './http-server.js';

/** The login cookie is passed in the environment of `ng serve`, so that it is never written to a file. */
export const LOGIN_COOKIE_VARIABLE = 'POSTFOLD_DEV_COOKIE';
const PROXY_FILE = '.postfold/proxy.cjs';

/** Returns a JavaScript expression for the rules in the app's own proxy configuration. */
async function appRulesExpression(root: string, file: string | undefined): Promise<string> {
  if (file === undefined) return '{}';
  const path = resolve(root, file);
  return file.endsWith('.json')
    ? JSON.stringify(await parseJson(file, readFileSync(path, 'utf8')))
    : `require(${JSON.stringify(path)})`;
}

/**
 * Writes a proxy configuration for `ng serve`: the app's own rules, followed by a rule for the blog's dev server.
 * @returns its path, relative to the root.
 */
export async function writeProxyConfig(
  root: string,
  appProxyFile: string | undefined,
  address: string,
): Promise<string> {
  const code = `// Postfold writes this file at each start.
const loaded = ${await appRulesExpression(root, appProxyFile)};
const appRules = loaded.default ?? loaded;
const possibleBlogUrl = ${JSON.stringify(POSSIBLE_BLOG_URL.source)};
const address = ${JSON.stringify(address)};
const target = ${JSON.stringify(new URL(address).origin)};

async function blogServes(url, cookie = '') {
  const response = await fetch(target + url, { method: 'HEAD', headers: { cookie } });
  return response.ok;
}

async function isBlogUrl(url, cookie) {
  if (!new RegExp(possibleBlogUrl).test(url)) return false;
  if (url.startsWith('${DEV_PATH}/') || url.startsWith('${EDITOR_PATH}')) return true;
  // The JSON of a post that is not there must be a 404, and not the app's page.
  return url.endsWith('/entry.json') || blogServes(url, cookie);
}

// With a login, the app's server needs a cookie to render posts, and so all of its pages are behind that login too.
const loginCookie = process.env.${LOGIN_COOKIE_VARIABLE};
if (loginCookie) {
  globalThis[Symbol.for('${SERVER_READER.description ?? ''}')] = async (path) => {
    const encodedPath = path.split('/').map(encodeURIComponent).join('/');
    const response = await fetch(address + encodedPath, { headers: { cookie: loginCookie } });
    return response.ok ? response.json() : undefined;
  };
}

// An argument of writeHead may hold headers, as an object or as a flat list of names and values.
function withoutCacheControl(argument) {
  const isKept = (name) => name.toLowerCase() !== 'cache-control';
  if (Array.isArray(argument)) return argument.filter((_, index) => isKept(String(argument[index - (index % 2)])));
  if (!argument || typeof argument !== 'object') return argument;
  return Object.fromEntries(Object.entries(argument).filter(([name]) => isKept(name)));
}

// The app's pages may hold drafts, so this overrules whichever Cache-Control the app or its dev server sets later.
function forbidStoring(response) {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (...parameters) => {
    response.setHeader('Cache-Control', '${NO_STORE}');
    return writeHead(...parameters.map(withoutCacheControl));
  };
}

// Returns undefined to send a request to the blog's server, or its URL to leave it to the app.
async function bypass({ method, url, headers, socket }, response) {
  if (loginCookie && response) forbidStoring(response);
  const scheme = socket.encrypted ? 'https://' : 'http://';
  headers['${APP_ORIGIN_HEADER}'] = scheme + (headers.host ?? headers[':authority']);
  const needsLogin = loginCookie && !(await blogServes('${DEV_PATH}/client.js', headers.cookie));
  if (needsLogin || url === '${CONTACT_PATH}') return undefined;
  const isRead = method === 'GET' || method === 'HEAD';
  return isRead && (await isBlogUrl(url, headers.cookie)) ? undefined : url;
}

const context = loginCookie ? '^/' : possibleBlogUrl;
const blogRule = { target, changeOrigin: true, bypass };
module.exports = Array.isArray(appRules)
  ? [...appRules, { ...blogRule, context: [context] }]
  : { ...appRules, [context]: blogRule };
`;
  mkdirSync(dirname(join(root, PROXY_FILE)), { recursive: true });
  writeFileSync(join(root, PROXY_FILE), code);
  return PROXY_FILE;
}
