import type { Source } from './source.js';

/** What the steps of `ng add` know of the app, and tell each other. */
export interface Installation {
  name: string;
  sourceRoot: string;
  /** The blog's URL, with no slash at either end. */
  path: string;
  /** The options of its build target. */
  buildOptions: Record<string, unknown>;
  /** The workspace's other projects. */
  otherProjects: string[];
  /** The variable that holds the app's routes, once it is found. */
  routes?: { source: Source; name: string };
  /** What could not be edited safely, with the lines to add. */
  manualSteps: string[];
}
