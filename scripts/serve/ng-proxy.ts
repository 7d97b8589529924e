import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EDITOR_PATH } from '../../src/model/editor.js';
import { parseJson } from '../config/parse-json.js';
import { CONTACT_PATH } from '../contact/form.js';
import { DEV_PATH } from './dev-client.js';

/** Says where the browser sees the app. */
export const APP_ORIGIN_HEADER = 'x-postfold-app';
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
  target: string,
): Promise<string> {
  const code = `// Postfold writes this file at each start.
const loaded = ${await ownersRules(root, ownersFile)};
const owners = loaded.default ?? loaded;
const [context, target] = ${JSON.stringify([MAYBE_OURS, target])};
// The JSON of a post that is not there must be a 404, and not the app's page.
const isOurs = async (url, cookie = '') =>
  url.startsWith('${DEV_PATH}/') || url.startsWith('${EDITOR_PATH}') || url.endsWith('/entry.json') ||
  (await fetch(target + url, { method: 'HEAD', headers: { cookie } })).ok;
const ours = {
  target,
  changeOrigin: true,
  async bypass({ method, url, headers, socket }) {
    headers['${APP_ORIGIN_HEADER}'] = (socket.encrypted ? 'https://' : 'http://') + (headers.host ?? headers[':authority']);
    return url === '${CONTACT_PATH}' || (/^(?:GET|HEAD)$/.test(method) && (await isOurs(url, headers.cookie))) ? undefined : url;
  },
};
module.exports = Array.isArray(owners) ? [...owners, { ...ours, context: [context] }] : { ...owners, [context]: ours };
`;
  mkdirSync(dirname(join(root, PROXY_FILE)), { recursive: true });
  writeFileSync(join(root, PROXY_FILE), code);
  return PROXY_FILE;
}
