import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';
import { encodePath } from '../src/model/url.js';
import flags from '../testing/browser-flags.json' with { type: 'json' };
import { findBrowser } from '../tools/find-browser.js';
import { removeFolders } from './files.js';
import { postfoldCommand } from './trials.js';

const RUN_COUNT = 11;
const TYPED_LETTERS = 'abcdefghijklmnopqrstu';
/** Matches "12 of 7500", but not "7500 of 7500". */
const FILTERED_COUNT = /^\s*(\d+) of (?!\1\b)/;

/** A script for the browser that resolves to the time at which an element first contains a text. */
function timeOfTextScript(selector: string, text: string): string {
  return `new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('${selector}').textContent.includes('${text}')) return;
      resolve(Date.now());
      observer.disconnect();
    });
    observer.observe(document, { childList: true, subtree: true, characterData: true });
  })`;
}

/** A script for the browser that resolves once the dashboard's count of posts matches a pattern. */
function waitForCountScript(pattern: RegExp): string {
  return `new Promise(function poll(resolve) {
    if (${String(pattern)}.test(document.querySelector('.count')?.textContent)) resolve();
    else requestAnimationFrame(() => poll(resolve));
  })`;
}

/** Starts `postfold dev` and a browser, and runs `action` once the server is listening. */
async function withDevServer<T>(
  cwd: string,
  action: (page: Page, address: string, started: number) => Promise<T>,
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
    return await action(page, address, started);
  } finally {
    server.kill();
    await Promise.all([once(server, 'exit'), browser.close()]);
  }
}

/** The seconds from starting with no cache until a post's page has loaded, with its picture. */
export function timeFirstPage(cwd: string, url: string): Promise<number> {
  removeFolders(cwd, '.postfold');
  return withDevServer(cwd, async (page, address, started) => {
    await page.goto(address + url);
    await page.waitForFunction(`document.querySelector('.prose img').naturalWidth > 0`);
    return (Date.now() - started) / 1000;
  });
}

/** The seconds from writing a post's file until its open page has the new text, for each of a few saves. */
export function timeSaveToScreen(cwd: string, post: { source: string; url: string }): Promise<number[]> {
  return withDevServer(cwd, async (page, address) => {
    await page.goto(address + encodePath(post.url));
    const times: number[] = [];
    for (let save = 0; save < RUN_COUNT; save++) {
      const shownAt = page.evaluate<number>(timeOfTextScript('body', `Save ${save}.`));
      await sleep(700);
      const savedAt = Date.now();
      appendFileSync(join(cwd, post.source), `\nSave ${save}.\n`);
      times.push(((await shownAt) - savedAt) / 1000);
    }
    return times;
  });
}

/**
 * The seconds from each of a few keys going down in the editor until the page beside it has that letter.
 * @param place matters because typing in the title also changes the site's lists.
 */
export function timeKeyToScreen(cwd: string, source: string, place: 'text' | 'title'): Promise<number[]> {
  return withDevServer(cwd, async (page, address) => {
    await page.goto(`${address}/_editor/edit?file=${encodeURIComponent(source)}`, { timeout: 120_000 });
    await page.frameLocator('iframe').locator('.pf-body').waitFor();
    await page.getByLabel(place === 'text' ? 'Markdown' : 'Title', { exact: true }).press('Control+End');
    await page.keyboard.insertText(place === 'text' ? '\n\nTyped:' : ' Typed:');
    await page.evaluate(
      `addEventListener('keydown', ({ timeStamp }) => (window.pressed = performance.timeOrigin + timeStamp), true)`,
    );
    const times: number[] = [];
    for (let count = 1; count <= TYPED_LETTERS.length; count++) {
      const preview = page.frames()[1];
      const expectedText = `Typed:${TYPED_LETTERS.slice(0, count)}`;
      const shown = preview?.evaluate<number>(timeOfTextScript('article', expectedText));
      await sleep(400);
      await page.keyboard.press(TYPED_LETTERS.charAt(count - 1));
      const shownAt = (await shown) ?? NaN;
      const pressedAt = await page.evaluate<number>('pressed');
      times.push((shownAt - pressedAt) / 1000);
    }
    return times;
  }).finally(() => {
    removeFolders(cwd, '.postfold-editor');
  });
}

/** The seconds until the dashboard shows its posts, or until it shows those that a search leaves. */
export function timeDashboard(cwd: string, until: 'listed' | 'searched'): Promise<number[]> {
  return withDevServer(cwd, async (page, address) => {
    const times: number[] = [];
    for (let run = 0; run <= RUN_COUNT; run++) {
      let start = Date.now();
      await page.goto(`${address}/_editor/`, { timeout: 120_000 });
      await page.evaluate(waitForCountScript(/ of /));
      if (until === 'searched') {
        await page.getByLabel('Search').focus();
        start = Date.now();
        await page.keyboard.insertText('post-1');
        await page.evaluate(waitForCountScript(FILTERED_COUNT));
      }
      // The first run only warms up.
      if (run > 0) times.push((Date.now() - start) / 1000);
    }
    return times;
  });
}
