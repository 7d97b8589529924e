// The public API of the `postfold` package. Programs depend on every name here, so none may change.
import type { PostfoldConfig } from './outputs/config-type.js';
import type { BuildOptions } from './pipeline/options.js';
import type { Problem } from './problems/problem.js';

export type { PostMeta, PostSummary } from '../src/model/post.js';
export type { HtmlElement, HtmlNode, Plugin } from './config/plugin.js';
export { contentTree } from './outputs/content-tree.js';
export { sections } from './outputs/sections.js';
export type { BuildOptions, PostfoldConfig, Problem };

export function defineConfig(config: PostfoldConfig): PostfoldConfig {
  return config;
}

/**
 * Builds the whole site, as `postfold build` does. It prints nothing, and returns errors and warnings in
 * `problems`.
 */
export async function build(options: BuildOptions = {}): Promise<{ ok: boolean; problems: Problem[] }> {
  const [{ runBuild }, { resolveSettings }, { withSession }] = await Promise.all([
    import('./pipeline/build.js'),
    import('./pipeline/options.js'),
    import('./pipeline/session.js'),
  ]);
  const { ok, problems } = await withSession(resolveSettings(options), (session) =>
    runBuild('site', session),
  );
  return { ok, problems };
}
