import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENT_MARKER, GUEST_ASSETS } from '../../src/model/guest.js';
import { parseJson } from './parse-json.js';

/**
 * The Angular app that `ng add` has embedded the blog in, with the options that apply to one `ng` command.
 */
export interface HostApp {
  project: string;
  /** The names of the workspace's other projects. */
  otherProjects: string[];
  sourceRoot: string;
  publicDir: string;
  baseHref: string;
  /** The folder of the whole build, and the folder in it that is served. Both are relative to the root. */
  output: { base: string; browser: string };
  /** True if some of the app's pages may be rendered only by its own server. */
  needsServer: boolean;
  /**
   * True if this build configuration needs the content marker file, and so fails when there is no content.
   */
  needsContentMarker: boolean;
  proxyConfig?: string;
  /** Where `ng serve` listens. */
  devServer?: { host: string; port: number };
}

interface BuilderOptions {
  assets?: (string | { input?: string })[];
  baseHref?: string;
  buildTarget?: string;
  fileReplacements?: { with?: string }[];
  host?: string;
  port?: number;
  index?: string | false | { input: string };
  outputMode?: string;
  outputPath?: string | { base: string; browser?: string };
  proxyConfig?: string;
  ssr?: unknown;
}

interface Target {
  builder?: string;
  options?: BuilderOptions;
  configurations?: Record<string, BuilderOptions>;
  defaultConfiguration?: string;
}

type Targets = Record<string, Target | undefined>;

interface Project {
  root?: string;
  sourceRoot?: string;
  architect?: Targets;
  targets?: Targets;
}

const FLAGS = ['base-href', 'build-target', 'host', 'output-mode', 'output-path', 'port', 'proxy-config'];

function parseFlags(command: string[]): Record<string, string | undefined> {
  const options = Object.fromEntries(FLAGS.map((name) => [name, { type: 'string' } as const]));
  return parseArgs({
    args: command,
    options: { ...options, configuration: { type: 'string', short: 'c' } },
    strict: false,
  }).values as Record<string, string | undefined>;
}

/** Merges a target's options with those of the configurations in `names`, a comma-separated list. */
function resolveOptions(
  { options, configurations, defaultConfiguration }: Target = {},
  names = defaultConfiguration,
): BuilderOptions {
  return (names ?? '')
    .split(',')
    .reduce((all, name) => ({ ...all, ...configurations?.[name.trim()] }), options ?? {});
}

async function readBaseHref(file: string): Promise<string | undefined> {
  if (!existsSync(file)) return undefined;
  const { elementsOf, parseDocument } = await import('../html-document.js');
  const base = elementsOf(parseDocument(readFileSync(file, 'utf8'))).find(
    ({ tagName }) => tagName === 'base',
  );
  return base?.attrs.find(({ name }) => name === 'href')?.value;
}

const targetsOf = ({ architect, targets }: Project): Targets => architect ?? targets ?? {};

function hasBlog(project: Project): boolean {
  const { options, configurations = {} } = targetsOf(project).build ?? {};
  return [options, ...Object.values(configurations)].some((candidate) =>
    candidate?.assets?.some((asset) => typeof asset === 'object' && asset.input === GUEST_ASSETS),
  );
}

/** @param command the arguments of `ng`, such as `['build', '-c', 'staging']`. */
export async function readHostApp(root: string, command: string[]): Promise<HostApp | undefined> {
  const file = join(root, 'angular.json');
  const text = existsSync(file) ? readFileSync(file, 'utf8').replace(/^\ufeff/, '') : '';
  if (!text.includes(GUEST_ASSETS)) return undefined;
  const { projects = {} } = (await parseJson('angular.json', text)) as { projects?: Record<string, Project> };
  const [name, project] = Object.entries(projects).find(([, candidate]) => hasBlog(candidate)) ?? [];
  if (name === undefined || !project) return undefined;

  const flags = parseFlags(command);
  const targets = targetsOf(project);
  const serve = command[0] === 'serve' ? resolveOptions(targets.serve, flags.configuration) : undefined;
  const configuration = serve
    ? (flags['build-target'] ?? serve.buildTarget)?.split(':')[2]
    : flags.configuration;
  const build = resolveOptions(targets.build, configuration);
  const sourceRoot = project.sourceRoot ?? posix.join(project.root ?? '', 'src');
  const index = typeof build.index === 'object' ? build.index.input : build.index;
  const outputPath = flags['output-path'] ?? build.outputPath ?? `dist/${name}`;
  const defaultBrowserFolder = targets.build?.builder?.endsWith(':application') ? 'browser' : '';
  const { base, browser = defaultBrowserFolder } =
    typeof outputPath === 'string' ? { base: outputPath } : outputPath;
  const outputMode = flags['output-mode'] ?? build.outputMode;
  const indexFile = join(root, typeof index === 'string' ? index : `${sourceRoot}/index.html`);
  return {
    project: name,
    otherProjects: Object.keys(projects).filter((other) => other !== name),
    sourceRoot,
    publicDir: posix.join(project.root ?? '', 'public'),
    baseHref: flags['base-href'] ?? build.baseHref ?? (await readBaseHref(indexFile)) ?? '/',
    output: { base, browser: join(base, browser) },
    needsServer: outputMode ? outputMode === 'server' : Boolean(build.ssr),
    needsContentMarker:
      build.fileReplacements?.some((replacement) => replacement.with === CONTENT_MARKER) ?? false,
    proxyConfig: flags['proxy-config'] ?? serve?.proxyConfig,
    devServer: serve && {
      host: flags.host ?? serve.host ?? 'localhost',
      port: Number(flags.port ?? serve.port ?? 4200),
    },
  };
}
