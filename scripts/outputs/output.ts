import type * as v from 'valibot';
import type { ConfigExtension } from '../config/extension.js';
import type { Task } from '../engine/step.js';
import type { Problem } from '../problems/problem.js';
import type { Plan } from '../site/plan.js';
import type { Site } from '../site/site.js';

export type Content = string | Uint8Array;

/** Makes the pages of a site, with a compiled app. */
export interface PageRenderer {
  /** The app's scripts, styles and fonts. */
  assets: PlannedFile[];
  /** The owner's routes, which may have no entry. */
  ownUrls: string[];
  hash(url: string): string | Promise<string>;
  /** Does the slow part of `html`, which is quickest for many pages at once. */
  prepare(url: string): Promise<unknown>;
  html(url: string): Promise<string>;
}

/** What files are made of. */
export interface OutputContext extends Site {
  task: Task;
  /** A blog in an app has none, nor has a command that makes no pages. */
  renderer?: PageRenderer;
}

/** A path of the output, and a way to make its bytes. Without a key or a hash they are made at each build, to be compared. */
export interface PlannedFile {
  path: string;
  make(site: OutputContext): Content | Promise<Content>;
  /** Changes whenever the bytes do, for one config. */
  key?(site: OutputContext): string;
  /** The same for any config. */
  hash?(site: OutputContext): string | Promise<string>;
  /** Slow work for `make`, which is started for all files at once. */
  prepare?(site: OutputContext): Promise<unknown> | undefined;
  /** Its name changes with its content, so it may be cached for good. */
  immutable?: boolean;
  /** The URLs of the posts that it leaves the site with. */
  owners?: string[];
  /** It is a prerendered route. */
  page?: boolean;
}

/** `postfold content` writes the first alone, and `check` leaves out the last two. */
export type OutputGroup = 'content' | 'site' | 'search' | 'pages';

export interface Output<Entries extends v.ObjectEntries = v.ObjectEntries> extends ConfigExtension<Entries> {
  /** As a message calls it. */
  name: string;
  group: OutputGroup;
  /** The files that the plan alone tells of. Links are checked against these. */
  files?(plan: Plan, settings: Values<Entries>, problems: Problem[]): PlannedFile[];
  /** Those that are known only once the posts are linked, or after work of their own. */
  deferredFiles?(site: OutputContext, settings: Values<Entries>): PlannedFile[] | Promise<PlannedFile[]>;
  /** Where all of those lie, so that a request for another file does not start that work. */
  deferredFolder?: string;
}

type Values<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an output may have no settings
export function defineOutput<Entries extends v.ObjectEntries = {}>(output: Output<Entries>): Output<Entries> {
  return output;
}
