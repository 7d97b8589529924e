import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { KeptApp, Prerenderer } from '../../src/model/prerenderer.js';
import { reasonOf } from '../problems/problem.js';

export interface RenderJob {
  appFolder: string;
  template: string;
  /** JSON text by path, which any page may read. */
  sharedJson: Record<string, string>;
  /** Pages that have a language may be rendered by an app that has shown others of that language and this round. */
  roundId: string;
  pages: { href: string; own: Record<string, string>; language?: string }[];
}

export type RenderResult = { html: string; reads: string[] } | { failure: string };

async function prerendererOf(app: string): Promise<Prerenderer> {
  return ((await import(pathToFileURL(join(app, 'server/server.mjs')).href)) as { default: Prerenderer })
    .default;
}

export async function ownUrls(app: string): Promise<string[]> {
  return (await prerendererOf(app)).ownUrls();
}

let kept = { round: '', idle: new Map<string, KeptApp[]>() };

/** The apps that wait for a page of this language. Those of an earlier round hold its JSON, and are closed. */
function idleApps(round: string, language: string): KeptApp[] {
  if (kept.round !== round) {
    for (const apps of kept.idle.values()) for (const app of apps.splice(0)) app.close();
    kept = { round, idle: new Map() };
  }
  return kept.idle.get(language) ?? (kept.idle.set(language, []).get(language) as KeptApp[]);
}

export async function renderBatch({
  appFolder: app,
  template,
  sharedJson: shared,
  roundId: round,
  pages,
}: RenderJob): Promise<RenderResult[]> {
  const prerenderer = await prerendererOf(app);
  // Side by side, as a render spends much of its time waiting for timers.
  return Promise.all(
    pages.map(async ({ href, own, language }) => {
      const reads = new Set<string>();
      const read = (path: string): unknown => {
        reads.add(path);
        const text = own[path] ?? shared[path];
        return text === undefined ? undefined : JSON.parse(text);
      };
      try {
        const idle = language === undefined ? undefined : idleApps(round, language);
        const running = idle && (idle.pop() ?? prerenderer.keep?.(template));
        const html = await (running ? running.render(href, read) : prerenderer.render(template, href, read));
        if (running) idle.push(running);
        return { html, reads: [...reads].sort() };
      } catch (cause) {
        return { failure: reasonOf(cause) };
      }
    }),
  );
}
