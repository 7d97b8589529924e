import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';
import { encodePath } from '../src/model/url.js';
import flags from '../testing/browser-flags.json' with { type: 'json' };
import { findBrowser } from '../tools/find-browser.js';
import { postfoldCommand } from './trials.js';

const SAVES = 11;
const TYPED = 'abcdefghijklmnopqrstu';

/** Starts `postfold dev`, and hands over a browser's page once the server is there. */
async function withDev<T>(
  cwd: string,
  work: (page: Page, address: string, started: number) => Promise<T>,
): Promise<T> {
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: flags });
  const page = await browser.newPage();
  const [program = '', ...parameters] = postfoldCommand('dev', '--port', '0');
  const started = Date.now();
  const server = spawn(program, parameters, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const address = await new Promise<string>((resolve) => {
      server.stdout.on('data', (data) => {
        const [found] = /http:\S+(?=\/\n)/.exec(String(data)) ?? [];
        if (found) resolve(found);
      });
    });
    return await work(page, address, started);
  } finally {
    server.kill();
    await Promise.all([once(server, 'exit'), browser.close()]);
  }
}

/** The seconds from starting with no cache until a post's page has loaded, with its picture. */
export function timeFirstPage(cwd: string, url: string): Promise<number> {
  rmSync(join(cwd, '.postfold'), { recursive: true, force: true });
  return withDev(cwd, async (page, address, started) => {
    await page.goto(address + url);
    await page.waitForFunction(`document.querySelector('.prose img').naturalWidth > 0`);
    return (Date.now() - started) / 1000;
  });
}

/** The seconds from writing a post's file until its open page has the new text, for each of a few saves. */
export function timeSaveToScreen(cwd: string, post: { source: string; url: string }): Promise<number[]> {
  return withDev(cwd, async (page, address) => {
    await page.goto(address + encodePath(post.url));
    const times: number[] = [];
    for (let save = 0; save < SAVES; save++) {
      const seen = page.evaluate<number>(
        `new Promise((resolve) => new MutationObserver(() => document.body.textContent.includes('Save ${save}.') && resolve(Date.now())).observe(document, { childList: true, subtree: true }))`,
      );
      await sleep(700);
      const saved = Date.now();
      appendFileSync(join(cwd, post.source), `\nSave ${save}.\n`);
      times.push(((await seen) - saved) / 1000);
    }
    return times;
  });
}

/**
 * The seconds from each of a few keys going down in the editor until the page beside it has that letter.
 * @param place a key in the title changes the site's lists too.
 */
export function timeKeyToScreen(cwd: string, source: string, place: 'text' | 'title'): Promise<number[]> {
  return withDev(cwd, async (page, address) => {
    await page.goto(`${address}/_editor/edit?file=${encodeURIComponent(source)}`, { timeout: 120_000 });
    await page.frameLocator('iframe').locator('.pf-body').waitFor();
    await page.getByLabel(place === 'text' ? 'Markdown' : 'Title', { exact: true }).press('Control+End');
    await page.keyboard.insertText(place === 'text' ? '\n\nTyped:' : ' Typed:');
    await page.evaluate(
      `addEventListener('keydown', ({ timeStamp }) => (window.pressed = performance.timeOrigin + timeStamp), true)`,
    );
    const times: number[] = [];
    for (let count = 1; count <= TYPED.length; count++) {
      const seen = page
        .frames()[1]
        ?.evaluate<number>(
          `new Promise((resolve) => new MutationObserver((_, observer) => document.querySelector('article').textContent.includes('Typed:${TYPED.slice(0, count)}') && resolve(Date.now(), observer.disconnect())).observe(document, { childList: true, subtree: true, characterData: true }))`,
        );
      await sleep(400);
      await page.keyboard.press(TYPED.charAt(count - 1));
      times.push((((await seen) ?? NaN) - (await page.evaluate<number>('pressed'))) / 1000);
    }
    return times;
  }).finally(() => {
    rmSync(join(cwd, '.postfold-editor'), { recursive: true, force: true });
  });
}

/** The seconds until the dashboard shows its posts, or until it shows those that a search leaves. */
export function timeDashboard(cwd: string, until: 'listed' | 'searched'): Promise<number[]> {
  return withDev(cwd, async (page, address) => {
    const times: number[] = [];
    const shows = (pattern: string): Promise<unknown> =>
      page.evaluate(
        `new Promise(function look(resolve) { ${pattern}.test(document.querySelector('.count')?.textContent) ? resolve() : requestAnimationFrame(() => look(resolve)); })`,
      );
    for (let run = 0; run <= SAVES; run++) {
      let start = Date.now();
      await page.goto(`${address}/_editor/`, { timeout: 120_000 });
      await shows('/ of /');
      if (until === 'searched') {
        await page.getByLabel('Search').focus();
        start = Date.now();
        await page.keyboard.insertText('post-1');
        await shows('/^\\s*(\\d+) of (?!\\1\\b)/');
      }
      if (run > 0) times.push((Date.now() - start) / 1000);
    }
    return times;
  });
}
