import { pagePath, tidyUrl } from '../../src/model/url.js';
import { PLANNED_FILES } from '../outputs/output-map.js';
import type { Problem } from '../problems/problem.js';
import type { Site } from '../site/site.js';
import { collectProblems, readOutputs } from './read-outputs.js';
import { startRevision } from './revision.js';
import type { Session } from './session.js';

/** What a site has and what is wrong with it, found without making any file or picture. */
export interface Survey {
  site: Site;
  problems: Problem[];
  /** Whether a decoded path, with no base path, has a page, a redirect or a file. */
  servesPath(path: string): boolean;
}

export async function surveySite(session: Session): Promise<Survey> {
  await startRevision(session, { isLazy: true });
  const task = session.engine.createTask();
  const { site } = await readOutputs(task, session, { groups: [], isLazy: true });
  const plannedFiles = await task.get(PLANNED_FILES);
  const paths = new Set([...plannedFiles.byPath.keys(), ...site.urls.map(pagePath)]);
  return {
    site,
    problems: collectProblems(site, () => false),
    servesPath: (path) => paths.has(pagePath(tidyUrl(path))) || paths.has(path.slice(1)),
  };
}
