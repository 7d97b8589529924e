import type { PostMeta } from '../../../src/model/post.js';
import type { PluginPage } from '../../config/plugin.js';
import { pluginFailure } from '../../config/plugin-failure.js';
import type { HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

export function createPluginPage(context: RenderContext, meta: PostMeta, pluginName: string): PluginPage {
  return {
    file: context.file,
    meta,
    warn: (message, mend) => {
      context.warn(context.firstLine, `The plugin "${pluginName}" says: ${message}`, mend);
    },
  };
}

export function runPluginPasses(tree: HtmlElement, context: RenderContext, state: PassState): void {
  const meta = { ...state.meta, title: state.title ?? state.meta.title };
  for (const plugin of context.config.plugins) {
    try {
      plugin.html?.(tree, createPluginPage(context, meta, plugin.name));
    } catch (cause) {
      throw pluginFailure(plugin, 'html', context.file, cause);
    }
  }
}
