import { existsSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { relativePosix } from '../disk/paths.js';

/** The Angular app that has the blog, with the options of one build. Its paths are relative to the blog's root. */
export interface HostApp {
  project: string;
  /** The folder of `angular.json` or `nx.json`. */
  workspaceRoot: string;
  sourceRoot: string;
  publicDir: string;
  baseHref: string;
  /** The folder of the whole build, and the folder in it that is served. */
  output: { base: string; browser: string };
  /** True if some of the app's pages may be rendered only by its own server. */
  needsServer: boolean;
  /** The name of the target that has the builder `postfold:build`. An app has either this or `wrapper`. */
  blogTarget?: string;
  wrapper?: WrapperOptions;
}

/** What `postfold ng` needs to know of an app that has the blog's assets in its own build options. */
export interface WrapperOptions {
  /** True if this build configuration needs the content marker file, and so fails when there is no content. */
  needsContentMarker: boolean;
  proxyConfig?: string;
  /** Where `ng serve` listens. */
  devServer?: { host: string; port: number };
}

/** The options of Angular's builder that matter to the blog. */
export interface AppBuildOptions {
  baseHref?: string;
  index?: string | false | { input: string };
  outputMode?: string;
  outputPath?: string | { base: string; browser?: string };
  ssr?: unknown;
}

/** An app as its workspace describes it. `root` and `sourceRoot` are relative to `workspaceRoot`, which is absolute. */
export interface AppDefinition {
  name: string;
  workspaceRoot: string;
  root?: string;
  sourceRoot?: string;
  builder?: string;
  options: AppBuildOptions;
}

async function readBaseHref(file: string): Promise<string | undefined> {
  if (!existsSync(file)) return undefined;
  const { elementsOf, parseDocument } = await import('../html-document.js');
  const base = elementsOf(parseDocument(readFileSync(file, 'utf8'))).find(
    ({ tagName }) => tagName === 'base',
  );
  return base?.attrs.find(({ name }) => name === 'href')?.value;
}

export async function describeHostApp(blogRoot: string, app: AppDefinition): Promise<HostApp> {
  const { name, workspaceRoot, root = '', sourceRoot = posix.join(root, 'src'), options } = app;
  const fromBlog = (...path: string[]): string =>
    relativePosix(blogRoot, resolve(workspaceRoot, ...path)) || '.';
  const index = typeof options.index === 'object' ? options.index.input : options.index;
  const indexFile = join(workspaceRoot, typeof index === 'string' ? index : `${sourceRoot}/index.html`);
  const outputPath = options.outputPath ?? `dist/${name}`;
  const output = typeof outputPath === 'string' ? { base: outputPath } : outputPath;
  const browser = output.browser ?? (app.builder?.endsWith(':application') ? 'browser' : '');
  return {
    project: name,
    workspaceRoot: fromBlog(),
    sourceRoot: fromBlog(sourceRoot),
    publicDir: fromBlog(root, 'public'),
    baseHref: options.baseHref ?? (await readBaseHref(indexFile)) ?? '/',
    output: { base: fromBlog(output.base), browser: fromBlog(output.base, browser) },
    needsServer: options.outputMode ? options.outputMode === 'server' : Boolean(options.ssr),
  };
}
