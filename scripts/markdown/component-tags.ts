import { eachElement, eachProseText, type HtmlElement } from './html/tree.js';
import type { RenderContext } from './render-context.js';

/** Angular's `[input]`, `(output)`, `*directive` and `#reference`. */
const BINDING_NAME = /^[[(*#]/;
const TAG_WITH_BINDING = /<([a-z][a-z\d-]*)\s(?:[^<>]{0,500}\s)?[[(*#]/g;

/** The build can't see which components an app has. It goes by Angular's usual prefix, and by the config's list. */
export function isComponent(tag: string, listed: string[]): boolean {
  return tag.startsWith('app-') || listed.includes(tag);
}

export function hasComponents({ markdown, config }: RenderContext): boolean {
  return ['app-', ...config.markdown.components].some((start) => markdown.includes(`<${start}`));
}

/** Warns of template syntax, which a post has none of, and of components that sanitizing is about to remove. */
export function checkComponents(tree: HtmlElement, context: RenderContext): void {
  const { components, html } = context.config.markdown;
  const warnOfBinding = (tag: string): void => {
    context.warn(
      context.lines.ofText(`<${tag}`),
      `<${tag} has Angular's template syntax, which a post can't use.`,
      'Give the component plain attributes, such as start="3".',
    );
  };
  const removedTags = new Set<string>();
  eachElement(tree, ({ tag, attributes }) => {
    if (!isComponent(tag, components)) return;
    if (html === 'sanitize' && !components.includes(tag)) removedTags.add(tag);
    else if (Object.keys(attributes).some((name) => BINDING_NAME.test(name))) warnOfBinding(tag);
  });
  // Markdown may take a tag with such an attribute for plain text.
  eachProseText(tree, ({ value }) => {
    for (const [, tag = ''] of value.matchAll(TAG_WITH_BINDING)) {
      if (isComponent(tag, components)) warnOfBinding(tag);
    }
    return undefined;
  });
  for (const tag of removedTags) {
    context.warn(
      context.lines.ofText(`<${tag}`),
      `<${tag}> is removed, as this site sanitizes; its children stay.`,
      `Add "${tag}" to "markdown.components" in the config to allow it.`,
    );
  }
}
