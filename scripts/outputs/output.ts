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
  /** The routes that the site's owner has added, which may have no entry. */
  customRouteUrls: string[];
  hash(url: string): string | Promise<string>;
  /** Does the slow part of `html`, which is quickest for many pages at once. */
  prepare(url: string): Promise<unknown>;
  html(url: string): Promise<string>;
}

/** Everything that output files are made from. */
export interface OutputContext extends Site {
  task: Task;
  /** There is no renderer for a blog inside an app, or in a command that makes no pages. */
  renderer?: PageRenderer;
}

/**
 * A path of the output, and a function that makes its bytes. A file with neither `key` nor `hash` is made in every
 * build, so that its bytes can be compared.
 */
export interface PlannedFile {
  path: string;
  make(site: OutputContext): Content | Promise<Content>;
  /** Must change whenever the bytes do, as long as the config stays the same. */
  key?(site: OutputContext): string;
  /** Must change whenever the bytes do, even if the cause is a change to the config. */
  hash?(site: OutputContext): string | Promise<string>;
  /** Does slow work for `make`. It is started for all files at once. */
  prepare?(site: OutputContext): Promise<unknown> | undefined;
  /** True if the file's name changes with its content, so that it may be cached for good. */
  immutable?: boolean;
  /** The URLs of the posts that the file belongs to. When they leave the site, so does the file. */
  owners?: string[];
  /** True if the file is a prerendered route. */
  page?: boolean;
}

/** A file of the built site. Its bytes are read only if the output folder lacks them. */
export interface OutputFile extends Pick<PlannedFile, 'path' | 'immutable' | 'owners' | 'page'> {
  hash: string;
  prepare?(): Promise<unknown> | undefined;
  read(): Content | Promise<Content>;
  /** True if the file's path would give a hidden post away. */
  hidden?: boolean;
}

/** `postfold content` writes only the group `content`, and `postfold check` leaves out `search` and `pages`. */
export type OutputGroup = 'content' | 'site' | 'search' | 'pages';

export interface Output<Entries extends v.ObjectEntries = v.ObjectEntries> extends ConfigExtension<Entries> {
  /** What messages call this output. */
  name: string;
  group: OutputGroup;
  /** The files that are known from the plan alone. Links are checked against these. */
  files?(plan: Plan, settings: Values<Entries>, problems: Problem[]): PlannedFile[];
  /** The files that are known only once the posts are linked, or after work of their own. */
  deferredFiles?(site: OutputContext, settings: Values<Entries>): PlannedFile[] | Promise<PlannedFile[]>;
  /** The folder that holds all deferred files, so that a request for any other file does not start that work. */
  deferredFolder?: string;
}

type Values<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an output may have no settings
export function defineOutput<Entries extends v.ObjectEntries = {}>(output: Output<Entries>): Output<Entries> {
  return output;
}
