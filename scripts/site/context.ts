import type { Config } from '../config/config.js';
import { CONFIG } from '../config/config-input.js';
import type { Task } from '../engine/step.js';
import type { Problem } from '../problems/problem.js';
import { SiteFiles } from '../sources/site-files.js';

/** What the steps that turn files into a site work with. */
export interface SiteContext {
  task: Task;
  config: Config;
  siteFiles: SiteFiles;
  problems: Problem[];
}

export function createSiteContext(task: Task): SiteContext {
  return { task, config: task.read(CONFIG), siteFiles: new SiteFiles(task), problems: task.problems };
}
