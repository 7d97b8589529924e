import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { asText } from '../../front-matter/key-reader.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Values } from '../foreign-site.js';
import { convertHexoTag } from '../hexo/tags.js';
import type { CustomTag, CustomTagHandler, LiquidScope } from '../liquid/renderer.js';
import { asItems, pickText } from '../source/data.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import { container, codeBlock, picture } from '../text/blocks.js';
import { convertCall, convertUnknownCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import { readArguments } from '../text/tags.js';
import type { JekyllConfig } from './config.js';
import type { Drop } from './documents.js';

/** A parameter with no quotes is a Liquid expression, whose value may be of any type. */
function readIncludeParameters(words: string, scope: LiquidScope): Values {
  // readArguments yields only text, so a marker stands in for each evaluated value.
  const valuesByMarker = new Map<string, unknown>();
  const { named } = readArguments(words, (expression) => {
    const marker = `\0${expression}`;
    valuesByMarker.set(marker, scope.evaluate(expression));
    return marker;
  });
  return Object.fromEntries(
    Object.entries(named).map(([key, text]) => [
      key,
      valuesByMarker.has(text) ? valuesByMarker.get(text) : text,
    ]),
  );
}

/** Empty lines and indentation between tags would end the HTML block in CommonMark. */
function tightenHtml(html: string): string {
  return html.includes('<pre') ? html.trim() : html.trim().replace(/(?<=>)\s*\n\s*(?=<)/g, '\n');
}

/** An include that lies in the theme's gem is not in the source, so it is converted by its name. */
function convertThemeInclude(path: string, original: string, parameters: Values, scope: LiquidScope): string {
  const { conversion } = scope;
  const textEntries = Object.entries(parameters).flatMap(([key, value]): [string, string][] => {
    const text = asText(value);
    return text ? [[key, text]] : [];
  });
  const named = Object.fromEntries(textEntries);
  const galleryItems = path === 'gallery' ? asItems(scope.evaluate(`page.${named.id ?? 'gallery'}`)) : [];
  if (galleryItems.length === 0) {
    const call = { name: path, original, positional: [], named };
    return (
      convertCall(call, conversion) ?? convertUnknownCall({ ...call, name: `include ${path}` }, conversion)
    );
  }
  const pictures = galleryItems.map((item) =>
    picture(conversion, pickText(item, 'image_path') ?? '', {
      alt: pickText(item, 'alt'),
      caption: pickText(item, 'title'),
    }),
  );
  return container(conversion, 'gallery', '', `\n${pictures.join('\n')}`) + (named.caption ?? '');
}

function convertInclude(
  { name, words, original }: CustomTag,
  scope: LiquidScope,
  config: JekyllConfig,
): string {
  // The path may have variables in it.
  const resolved = words.replace(/^(?:\{\{.*?\}\}|\S)+/, (path) => scope.render(path));
  const [, path = '', rest = ''] = /^(\S*)([^]*)$/.exec(resolved) ?? [];
  const folder =
    name === 'include_relative'
      ? posix.dirname(String(scope.evaluate('page.path')))
      : (pickText(config.values, 'includes_dir') ?? '_includes');
  const parameters = readIncludeParameters(rest, scope);
  const included = config.source.readInclude(posix.join(config.root, folder, path));
  if (!included || /^toc\b/.test(path)) return convertThemeInclude(path, original, parameters, scope);
  const text = scope.render(included.text, { include: parameters });
  return /^\s*</.test(text) && !isMarkdown(included.file) ? tightenHtml(text) : text;
}

function convertHighlight(words: string, inner: string, conversion: Conversion): string {
  const code = inner.replace(/^(?:[ \t]*\n)+/, '\n').replace(/(?:\n[ \t]*)+$/, '\n');
  const language = /^[\w+#.-]*/.exec(words)?.[0];
  return codeBlock(conversion, code, language, {
    isNumbered: /\blinenos\b/.test(words),
    marked: /(?:mark|hl)_lines="([^"]*)"/.exec(words)?.[1],
  });
}

export function createTagHandler(config: JekyllConfig, drops: Drop[]): CustomTagHandler {
  const urls = new Map<string, string>();
  for (const { path, url } of drops) {
    urls.set(path, url);
    urls.set(posix.basename(withoutExtension(path)), url);
  }
  const resolveLink = (target: string): string => {
    const path = target.trim().replace(/^["'/]+|["']$/g, '');
    return (
      urls.get(path) ?? urls.get(posix.basename(path).replace(MARKDOWN_ENDING, '')) ?? encodePath(`/${path}`)
    );
  };
  return (tag, scope) => {
    const { name, words, inner } = tag;
    if (['include', 'include_relative', 'include_cached'].includes(name))
      return convertInclude(tag, scope, config);
    if (name === 'highlight' && inner !== undefined) return convertHighlight(words, inner, scope.conversion);
    if (name === 'post_url' || name === 'link') return resolveLink(scope.render(words));
    // Hexo took its tags from Octopress, which is built on Jekyll.
    const hexoTag = {
      ...tag,
      raw: inner,
      inner: inner === undefined ? undefined : () => inner,
      words: scope.render(words),
    };
    return convertHexoTag(hexoTag, scope.conversion);
  };
}
