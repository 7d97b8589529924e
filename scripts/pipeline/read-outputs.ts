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
  /** Its pages are rendered with this. */
  app?: App;
  /** Few of its files will be asked for. */
  isLazy?: boolean;
}

/** From the files of a root to the map of outputs. It writes only to the cache. */
export async function readOutputs(
  task: Task,
  { threads, progress, root }: Session,
  { groups: parts, app, isLazy }: OutputRequest,
): Promise<OutputMap> {
  const { config } = await task.get(PLAN);
  task.problems.push(...config.warnings);
  // A thread that has compiled posts would idle while this one links them.
  if (app && !isLazy && threads.haveStarted) threads.warmUp<typeof ownUrls>('ownUrls', app.folder);
  const site = await readSite(task, !isLazy);
  task.problems.push(...(await findUnreadDocuments(site, task)));
  if (config.host)
    task.problems.push(...(await import('./guest/check-routes.js')).checkRoutes(site, root, config.host));
  const renderer = app && (await Renderer.open(site, task, { app, threads, progress }));
  if (!app && parts.includes('site')) headLinks(site, [], task.problems);
  return new OutputMap({ ...site, task, renderer }, await task.get(PLANNED_FILES), parts);
}

/**
 * All that is wrong with a site so far.
 * @param answers whether the output has a file that was not known when a link to it was checked.
 */
export function problemsOfSite(
  { task, sideNoteWarnings: sideNotes, bodies }: OutputContext,
  answers: (path: string) => boolean,
): Problem[] {
  const notes = new Set(sideNotes.map(({ file }) => file));
  const problems = [...task.allProblems().filter(({ file }) => !notes.has(file)), ...sideNotes];
  for (const { linked } of bodies.values())
    for (const [problem, url] of linked.deadLinks)
      if (!answers(url.slice(1)) && !answers(pagePath(url))) problems.push(problem);
  return problems;
}
