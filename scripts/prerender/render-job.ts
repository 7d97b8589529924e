import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { KeptApp, Prerenderer } from '../../src/model/prerenderer.js';
import { reasonOf } from '../problems/problem.js';

export interface PageToRender {
  href: string;
  /** The JSON that only this page reads, by path. */
  ownJson: Record<string, string>;
  /** If this is set, the page may be rendered by an app that has rendered other pages of this language and round. */
  language?: string;
}

export interface RenderJob {
  appFolder: string;
  template: string;
  /** The JSON that any page may read, by path. */
  sharedJson: Record<string, string>;
  /** The same for all the jobs that render pages of one state of the site. */
  roundId: string;
  pages: PageToRender[];
}

export type RenderResult = { html: string; reads: string[] } | { failure: string };

let currentRoundId = '';
/** Running apps that wait for their next page, by language. */
const idleApps = new Map<string, KeptApp[]>();

async function loadPrerenderer(appFolder: string): Promise<Prerenderer> {
  const url = pathToFileURL(join(appFolder, 'server/server.mjs')).href;
  const module = (await import(url)) as { default: Prerenderer };
  return module.default;
}

/** Returns the URLs of the routes that the app has besides the blog's. */
export async function ownUrls(appFolder: string): Promise<string[]> {
  const prerenderer = await loadPrerenderer(appFolder);
  return prerenderer.ownUrls();
}

function getIdleApps(roundId: string, language: string): KeptApp[] {
  if (roundId !== currentRoundId) {
    // The apps of an earlier round hold that round's JSON.
    for (const apps of idleApps.values()) {
      for (const app of apps.splice(0)) app.close();
    }
    idleApps.clear();
    currentRoundId = roundId;
  }
  const apps = idleApps.get(language) ?? [];
  idleApps.set(language, apps);
  return apps;
}

async function renderHtml(
  prerenderer: Prerenderer,
  { template, roundId }: RenderJob,
  { href, language }: PageToRender,
  readJson: (path: string) => unknown,
): Promise<string> {
  if (language === undefined) return prerenderer.render(template, href, readJson);
  const idle = getIdleApps(roundId, language);
  const app = idle.pop() ?? prerenderer.keep?.(template);
  if (!app) return prerenderer.render(template, href, readJson);
  const html = await app.render(href, readJson);
  idle.push(app);
  return html;
}

async function renderPage(
  prerenderer: Prerenderer,
  job: RenderJob,
  page: PageToRender,
): Promise<RenderResult> {
  const reads = new Set<string>();
  const readJson = (path: string): unknown => {
    reads.add(path);
    const text = page.ownJson[path] ?? job.sharedJson[path];
    return text === undefined ? undefined : JSON.parse(text);
  };
  try {
    const html = await renderHtml(prerenderer, job, page, readJson);
    return { html, reads: [...reads].sort() };
  } catch (cause) {
    return { failure: reasonOf(cause) };
  }
}

export async function renderBatch(job: RenderJob): Promise<RenderResult[]> {
  const prerenderer = await loadPrerenderer(job.appFolder);
  // The pages are rendered concurrently, because a render spends much of its time waiting for timers.
  return Promise.all(job.pages.map((page) => renderPage(prerenderer, job, page)));
}
