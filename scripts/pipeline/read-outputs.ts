import { pagePath } from '../../src/model/url.js';
import type { Task } from '../engine/step.js';
import type { OutputContext, OutputGroup } from '../outputs/output.js';
import { OutputMap, PLANNED_FILES } from '../outputs/output-map.js';
import type { App } from '../prerender/app.js';
import { headLinks } from '../prerender/head-links.js';
import type { ownUrls } from '../prerender/render-job.js';
import { Renderer } from '../prerender/renderer.js';
import type { Problem } from '../problems/problem.js';
import { PLAN } from '../site/plan.js';
import { readSite } from '../site/site.js';
import { findUnreadDocuments } from '../site/unread-documents.js';
import type { Session } from './session.js';

export interface OutputRequest {
  groups: OutputGroup[];
  /** The app that renders the pages. */
  app?: App;
  /** True if few of the files will be asked for, as in a dev server. */
  isLazy?: boolean;
}

/** Reads the site's files and returns the map of its outputs. Nothing is written but the cache. */
export async function readOutputs(
  task: Task,
  { threads, progress, root }: Session,
  { groups, app, isLazy }: OutputRequest,
): Promise<OutputMap> {
  const { config } = await task.get(PLAN);
  task.problems.push(...config.warnings);
  // The threads that compiled the posts are idle while the main thread links them, so they can load the app.
  if (app && !isLazy && threads.haveStarted) threads.warmUp<typeof ownUrls>('ownUrls', app.folder);
  const site = await readSite(task, !isLazy);
  task.problems.push(...(await findUnreadDocuments(site, task)));
  if (config.host) {
    const { checkRoutes } = await import('./guest/check-routes.js');
    task.problems.push(...checkRoutes(site, root, config.host));
  }
  const renderer = app && (await Renderer.open(site, task, { app, threads, progress }));
  // With no renderer to use the links, they are worked out only for the problems that this finds.
  if (!app && groups.includes('site')) headLinks(site, [], task.problems);
  return new OutputMap({ ...site, task, renderer }, await task.get(PLANNED_FILES), groups);
}

/**
 * Returns every problem that has been found in a site so far.
 * @param hasFile tells whether the output has a file that was not yet known when the links were checked.
 */
export function collectProblems(
  { task, sideNoteWarnings, bodies }: OutputContext,
  hasFile: (path: string) => boolean,
): Problem[] {
  const sideNoteFiles = new Set(sideNoteWarnings.map(({ file }) => file));
  const problems = task.allProblems().filter(({ file }) => !sideNoteFiles.has(file));
  problems.push(...sideNoteWarnings);
  for (const { linked } of bodies.values()) {
    for (const [problem, url] of linked.deadLinks) {
      if (!hasFile(url.slice(1)) && !hasFile(pagePath(url))) problems.push(problem);
    }
  }
  return problems;
}
