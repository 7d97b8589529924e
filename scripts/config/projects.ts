// Reads a workspace's projects from its files, for the commands that run without Angular's CLI or Nx.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { relativePosix } from '../disk/paths.js';
import type { AppBuildOptions } from './host-app.js';
import { parseJson } from './parse-json.js';

export interface TargetOptions extends AppBuildOptions {
  assets?: (string | { input?: string })[];
  blogRoot?: string;
  buildTarget?: string;
  fileReplacements?: { with?: string }[];
  host?: string;
  port?: number;
  proxyConfig?: string;
}

export interface Target {
  builder?: string;
  /** Nx's word for `builder`. */
  executor?: string;
  options?: TargetOptions;
  configurations?: Record<string, TargetOptions>;
  defaultConfiguration?: string;
}

export interface Project {
  name: string;
  root: string;
  sourceRoot?: string;
  targets: Record<string, Target | undefined>;
}

type StoredProject = Partial<Project> & { architect?: Project['targets'] };

/** How many folders deep an Nx project is looked for. */
const MAX_PROJECT_DEPTH = 4;
const NOT_SEARCHED = /^(?:\.|(?:node_modules|dist|tmp|src)$)/;

export const isNxWorkspace = (folder: string): boolean => existsSync(join(folder, 'nx.json'));

/** Gives an empty string for a file that is missing, or that does not mention Postfold. */
function readIfRelevant(file: string): string {
  const text = existsSync(file) ? readFileSync(file, 'utf8').replace(/^\ufeff/, '') : '';
  return text.includes('postfold') ? text : '';
}

function toProject(name: string, { root = '', sourceRoot, architect, targets }: StoredProject): Project {
  return { name, root, sourceRoot, targets: architect ?? targets ?? {} };
}

/** The projects in a folder's `angular.json`, if any of them may have a blog. */
export async function readAngularProjects(folder: string): Promise<Project[]> {
  const text = readIfRelevant(join(folder, 'angular.json'));
  if (!text) return [];
  const { projects = {} } = (await parseJson('angular.json', text)) as {
    projects?: Record<string, StoredProject>;
  };
  return Object.entries(projects).map(([name, project]) => toProject(name, project));
}

/** The Nx projects in and below a folder that may have a blog. */
export async function readNxProjects(
  workspaceRoot: string,
  folder = workspaceRoot,
  depth = 0,
): Promise<Project[]> {
  const projects: Project[] = [];
  const text = readIfRelevant(join(folder, 'project.json'));
  if (text) {
    const root = relativePosix(workspaceRoot, folder);
    const file = relativePosix(workspaceRoot, join(folder, 'project.json'));
    const expanded = text.replaceAll('{workspaceRoot}/', '').replaceAll('{projectRoot}', root || '.');
    const stored = (await parseJson(file, expanded)) as StoredProject;
    projects.push(toProject(stored.name ?? basename(folder), { ...stored, root }));
  }
  if (depth === MAX_PROJECT_DEPTH) return projects;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory() || NOT_SEARCHED.test(entry.name)) continue;
    projects.push(...(await readNxProjects(workspaceRoot, join(folder, entry.name), depth + 1)));
  }
  return projects;
}

/** Merges a target's options with those of the configurations in `names`, a comma-separated list. */
export function resolveOptions(
  { options, configurations, defaultConfiguration }: Target = {},
  names = defaultConfiguration,
): TargetOptions {
  return (names ?? '')
    .split(',')
    .reduce((all, name) => ({ ...all, ...configurations?.[name.trim()] }), options ?? {});
}
