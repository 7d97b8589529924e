import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { servePreview } from '../scripts/serve/preview.js';
import flags from './browser-flags.json' with { type: 'json' };

export const preview = (out) => servePreview(out, { host: '127.0.0.1', port: 0 });

/** Gives a suite a browser that reaches only this machine. Its pages are closed after each spec. */
export function useBrowser() {
  let browser;
  beforeAll(
    async () => (browser = await chromium.launch({ executablePath: process.env.CHROME_BIN, args: flags })),
  );
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(() => browser.close());
  return async (address, options = {}, prepare = undefined) => {
    const page = await (await browser.newContext(options)).newPage();
    const errors = [];
    const requests = [];
    page.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()),
    );
    page.on('pageerror', (cause) => errors.push(String(cause)));
    page.on('request', (request) => requests.push(request.url()));
    await prepare?.(page);
    const response = await page.goto(address);
    if (options.javaScriptEnabled !== false && (await page.$('pf-root router-outlet'))) await hydrated(page);
    return { page, errors, requests, response };
  };
}

/** Angular takes the `ngh` attribute off each component as it hydrates it. */
export const hydrated = (page) => page.waitForSelector('router-outlet + :not([ngh])', { state: 'attached' });

export const heading = (page, text) =>
  page.getByRole('heading', { level: 1, name: text, exact: true }).waitFor();

export async function violations(page) {
  await page.evaluate(axe.source);
  const results = await page.evaluate('axe.run()');
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`);
}
