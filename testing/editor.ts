import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveSettings } from '../scripts/pipeline/options.js';
import { serveDev } from '../scripts/dev/dev.js';
import { until } from './site.js';

/** Calls the editor's server over HTTP, as the editor's app does. */
export class EditorClient {
  constructor(
    public origin,
    public cookie = '',
  ) {}

  static async of(siteAddress) {
    const { headers } = await fetch(new URL('/_editor', siteAddress), { redirect: 'manual' });
    return new EditorClient(new URL(headers.get('location')).origin);
  }

  send(path, body, headers = {}) {
    const editorHeaders = { origin: this.origin, 'x-postfold-editor': '1', cookie: this.cookie };
    return fetch(`${this.origin}/_editor/api/${path}`, {
      method: 'POST',
      body,
      headers: { ...editorHeaders, ...headers },
    });
  }

  async fetchJson(path, body) {
    const response = await this.send(path, body);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  call = (name, argument = {}) => this.fetchJson(name, JSON.stringify(argument));
  upload = (file, name, bytes) => this.fetchJson(`upload?${new URLSearchParams({ file, name })}`, bytes);

  async edit(file, change) {
    const { version } = await this.call('open', { file });
    return this.call('save', { file, base: version, text: await change(version.text) });
  }

  setField = (file, name, value) =>
    this.edit(file, async (text) =>
      Object.values(await this.call('setField', { file, text, name, value })).join(''),
    );
}

export const textIn = (site, file) => readFileSync(join(site.root, file), 'utf8');

/** Returns a function that starts a dev server in this process. The servers are closed after each spec. */
export function useEditor() {
  const servers = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));
  return async (site, options = {}) => {
    const settings = resolveSettings({ root: site.root, drafts: true, future: true });
    const server = await serveDev(settings, { host: '127.0.0.1', port: 0, ...options }, () => undefined);
    servers.push(server);
    const client = await EditorClient.of(server.address).catch(() => new EditorClient(''));
    return Object.assign(client, { site: server.address, note: server.editorNote });
  };
}

/** Returns a function that starts `postfold dev` as a child process. The processes are ended after each spec. */
export function useDevCommand() {
  const servers = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));
  return async (site, env = {}, port = '0') => {
    const server = await site.start(['dev', '--port', port], /http:\S+(?=\n)/, env);
    servers.push(server);
    const edit = (file) => `${server.match}_editor/edit?file=${encodeURIComponent(file)}`;
    return { ...server, address: server.match, port: new URL(server.match).port, edit };
  };
}

export const markdownBox = (page, name = 'Markdown') => page.getByRole('textbox', { name, exact: true });
export const shownPage = (page) => page.frameLocator('iframe').locator('.pf-body');
export const typedText = async (page) =>
  (await markdownBox(page).locator('.cm-line').allTextContents()).join('\n');
export const showsText = (page, text) =>
  until(async () => (await typedText(page)) === text).catch(async () => {
    throw new Error(`The text is ${JSON.stringify(await typedText(page))}, not ${JSON.stringify(text)}.`);
  });

/** Types at the end of a line of the body, counted from 0. */
export async function typeAt(page, line, text) {
  await markdownBox(page).press('Control+Home');
  for (let down = 0; down < line; down++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('End');
  await page.keyboard.type(text);
}

export async function saveWithKeys(page) {
  await page.locator('.save-state:text-is("Unsaved")').waitFor();
  await page.keyboard.press('Control+s');
  await page.locator('.save-state:text-is("Saved")').waitFor();
}

/** Presses Tab until the control has the focus. */
export async function tabTo(page, control, key = 'Tab') {
  await control.waitFor();
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; !(await hasFocus()); presses++) {
    if (presses > 60) throw new Error(`The keyboard does not reach ${control}.`);
    await page.keyboard.press(key);
  }
}
