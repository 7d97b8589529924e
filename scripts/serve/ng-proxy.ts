import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EDITOR_PATH } from '../../src/model/editor.js';
import { SERVER_READER } from '../../src/model/guest.js';
import { parseJson } from '../config/parse-json.js';
import { CONTACT_PATH } from '../contact/form.js';
import { DEV_PATH } from './dev-client.js';
import { NO_STORE } from './http-server.js';

/** Says where the browser sees the app. */
export const APP_ORIGIN_HEADER = 'x-postfold-app';
/** It is in the environment of `ng serve`, and in no file. */
export const COOKIE_VARIABLE = 'POSTFOLD_DEV_COOKIE';
const PROXY_FILE = '.postfold/proxy.cjs';

/** What may be a file of the blog's. Pages, code and Vite's own paths, which have an `@`, are the app's. */
const MAYBE_OURS = `^(?![^?]*/@(?:fs|id|vite|ng)/)(?:${DEV_PATH}/|${CONTACT_PATH}$|${EDITOR_PATH}(?:[/?]|$)|[^?]*/(?:content|media|pagefind)/|[^?]*\\.(?:xml|txt|md|json|ics|csv)(?:\\?|$))`;

async function ownersRules(root: string, file: string | undefined): Promise<string> {
  if (file === undefined) return '{}';
  const path = resolve(root, file);
  return file.endsWith('.json')
    ? JSON.stringify(await parseJson(file, readFileSync(path, 'utf8')))
    : `require(${JSON.stringify(path)})`;
}

/**
 * Writes a proxy configuration for `ng serve`: the owner's rules, and after them one that asks the blog's dev server.
 * @returns its path from the root.
 */
export async function writeProxyConfig(
  root: string,
  ownersFile: string | undefined,
  address: string,
): Promise<string> {
  const code = `// Postfold writes this file at each start.
const loaded = ${await ownersRules(root, ownersFile)};
const owners = loaded.default ?? loaded;
const [maybeOurs, address, target] = ${JSON.stringify([MAYBE_OURS, address, new URL(address).origin])};
const answers = async (url, cookie = '') => (await fetch(target + url, { method: 'HEAD', headers: { cookie } })).ok;
// The JSON of a post that is not there must be a 404, and not the app's page.
const isOurs = async (url, cookie) =>
  new RegExp(maybeOurs).test(url) &&
  (url.startsWith('${DEV_PATH}/') || url.startsWith('${EDITOR_PATH}') || url.endsWith('/entry.json') || (await answers(url, cookie)));
// With a login, the app's server needs a way in to render posts, and so all of its pages are behind that login too.
const ownCookie = process.env.${COOKIE_VARIABLE};
if (ownCookie)
  globalThis[Symbol.for('${SERVER_READER.description ?? ''}')] = async (path) => {
    const response = await fetch(address + path.split('/').map(encodeURIComponent).join('/'), { headers: { cookie: ownCookie } });
    return response.ok ? response.json() : undefined;
  };
// The app's pages may hold drafts, so this overrules whichever Cache-Control the app or its dev server sets later.
function forbidStoring(response) {
  const writeHead = response.writeHead.bind(response);
  const isOther = (name) => name.toLowerCase() !== 'cache-control';
  const withoutCacheControl = (given) => {
    if (Array.isArray(given)) return given.filter((_, index) => isOther(String(given[index - (index % 2)])));
    if (!given || typeof given !== 'object') return given;
    return Object.fromEntries(Object.entries(given).filter(([name]) => isOther(name)));
  };
  response.writeHead = (...parameters) => {
    response.setHeader('Cache-Control', '${NO_STORE}');
    return writeHead(...parameters.map(withoutCacheControl));
  };
}
const context = ownCookie ? '^/' : maybeOurs;
const ours = {
  target,
  changeOrigin: true,
  async bypass({ method, url, headers, socket }, response) {
    if (ownCookie && response) forbidStoring(response);
    headers['${APP_ORIGIN_HEADER}'] = (socket.encrypted ? 'https://' : 'http://') + (headers.host ?? headers[':authority']);
    if (ownCookie && !(await answers('${DEV_PATH}/client.js', headers.cookie))) return undefined;
    return url === '${CONTACT_PATH}' || (/^(?:GET|HEAD)$/.test(method) && (await isOurs(url, headers.cookie))) ? undefined : url;
  },
};
module.exports = Array.isArray(owners) ? [...owners, { ...ours, context: [context] }] : { ...owners, [context]: ours };
`;
  mkdirSync(dirname(join(root, PROXY_FILE)), { recursive: true });
  writeFileSync(join(root, PROXY_FILE), code);
  return PROXY_FILE;
}
