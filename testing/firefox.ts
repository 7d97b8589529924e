import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';

/** Firefox goes to loopback directly and to all else through the proxy, with no way round it. */
const onlyLoopback = (port) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
});

/**
 * Gives a suite a Firefox that reaches only this machine. Its pages are closed after each spec.
 * Playwright drives only its own build of Firefox; Puppeteer speaks WebDriver BiDi, which every build has.
 */
export function useFirefox() {
  const proxy = createServer((socket) => socket.destroy());
  const contexts = [];
  let browser;
  beforeAll(async () => {
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: process.env.FIREFOX_BIN,
      defaultViewport: { width: 1280, height: 720 },
      timeout: 120_000,
      extraPrefsFirefox: { ...onlyLoopback(proxy.address().port), 'ui.systemUsesDarkTheme': 0 },
    });
  });
  afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));
  afterAll(async () => {
    await browser?.close();
    proxy.close();
  });
  return async (address, prepare = undefined) => {
    contexts.push(await browser.createBrowserContext());
    const page = await contexts.at(-1).newPage();
    const errors = [];
    const requests = [];
    page.on(
      'console',
      (message) => ['error', 'warn'].includes(message.type()) && errors.push(message.text()),
    );
    page.on('pageerror', (cause) => errors.push(String(cause)));
    // Unlike Chromium, it reports a data: address as a request.
    page.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()));
    // Firefox shows these two in its console, but does not report them as messages.
    page.on(
      'response',
      (response) => response.status() >= 400 && errors.push(`${response.status()} ${response.url()}`),
    );
    await page.evaluateOnNewDocument(
      `addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI))`,
    );
    await prepare?.(page);
    const response = await page.goto(address);
    await hydrated(page);
    return { page, errors, requests, response };
  };
}

/** Angular takes the `ngh` attribute off each component as it hydrates it. */
export const hydrated = (page) => page.waitForSelector('router-outlet + :not([ngh])');

export const heading = (page, text) =>
  page.waitForFunction((wanted) => document.querySelector('h1')?.textContent.trim() === wanted, {}, text);
