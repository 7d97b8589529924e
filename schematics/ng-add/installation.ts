import type { Source } from './source.js';

/** The state that the steps of `ng add` share. */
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
  /** Instructions for the user, for each edit that could not be made safely. */
  manualSteps: string[];
}
