import { posix } from 'node:path';
import { encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { byCodePoint } from '../../disk/paths.js';
import { asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Values } from '../foreign-site.js';
import { convertHexoTag } from '../hexo/tags.js';
import { type LiquidScope, type CustomTagHandler, LiquidRenderer } from '../liquid/renderer.js';
import { itemsOf, pickText, readDataFolder, textsOf } from '../source/data.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import { container, codeBlock, markdownify, picture } from '../text/blocks.js';
import { convertCall, convertUnknownCall, PICTURE_FILE } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { readArguments } from '../text/tags.js';
import type { JekyllConfig } from './config.js';
import { jekyllSlug } from './permalinks.js';

/** What Liquid knows of a post or page. */
export interface Drop extends Values {
  url: string;
  path: string;
}

function include(
  config: JekyllConfig,
  { name, words, original }: Parameters<CustomTagHandler>[0],
  scope: LiquidScope,
): string {
  const { source, top, values } = config;
  const [, path = '', rest = ''] =
    /^(\S*)([^]*)$/.exec(words.replace(/^(?:\{\{.*?\}\}|\S)+/, (start) => scope.render(start))) ?? [];
  const folder =
    name === 'include'
      ? (pickText(values, 'includes_dir') ?? '_includes')
      : posix.dirname(String(scope.valueOf('page.path')));
  const given = new Map<string, unknown>();
  const { named } = readArguments(rest, (word) => (given.set(`\0${word}`, scope.valueOf(word)), `\0${word}`));
  const variables = Object.fromEntries(
    Object.entries(named).map(([key, value]) => [key, given.has(value) ? given.get(value) : value]),
  );
  const found = source.readInclude(posix.join(top, folder, path));
  if (found && !/^toc\b/.test(path)) {
    const text = scope.render(found.text, { include: variables });
    return /^\s*</.test(text) && !isMarkdown(found.file)
      ? text.trim().replace(/(?<=>)\s*\n\s*(?=<)/g, (space) => (text.includes('<pre') ? space : '\n'))
      : text;
  }
  // It lies in the theme's gem.
  const texts = Object.entries(variables).flatMap(([key, value]): [string, string][] =>
    asText(value) ? [[key, String(asText(value))]] : [],
  );
  const call = { name: path, original, positional: [], named: Object.fromEntries(texts) };
  const pictures = path === 'gallery' ? itemsOf(scope.valueOf(`page.${call.named.id ?? 'gallery'}`)) : [];
  if (pictures.length === 0)
    return (
      convertCall(call, scope.work) ?? convertUnknownCall({ ...call, name: `include ${path}` }, scope.work)
    );
  const shown = pictures.map((one) =>
    picture(scope.work, pickText(one, 'image_path') ?? '', {
      alt: pickText(one, 'alt'),
      caption: pickText(one, 'title'),
    }),
  );
  return container(scope.work, 'gallery', '', `\n${shown.join('\n')}`) + (call.named.caption ?? '');
}

function jekyllTags(config: JekyllConfig, drops: Drop[]): CustomTagHandler {
  const urls = new Map(
    drops.flatMap(({ path, url }) => [
      [path, url] as const,
      [posix.basename(withoutExtension(path)), url] as const,
    ]),
  );
  return (tag, scope) => {
    const { name, words, inner } = tag;
    if (name === 'include' || name === 'include_relative' || name === 'include_cached')
      return include(config, { ...tag, name: name.replace('_cached', '') }, scope);
    if (name === 'highlight' && inner !== undefined)
      return codeBlock(
        scope.work,
        inner.replace(/^(?:[ \t]*\n)+/, '\n').replace(/(?:\n[ \t]*)+$/, '\n'),
        /^[\w+#.-]*/.exec(words)?.[0],
        {
          isNumbered: /\blinenos\b/.test(words),
          marked: /(?:mark|hl)_lines="([^"]*)"/.exec(words)?.[1],
        },
      );
    if (name === 'post_url' || name === 'link') {
      const path = scope
        .render(words)
        .trim()
        .replace(/^["'/]+|["']$/g, '');
      return (
        urls.get(path) ??
        urls.get(posix.basename(path).replace(MARKDOWN_ENDING, '')) ??
        encodePath(`/${path}`)
      );
    }
    // Octopress has Hexo's tags, or rather the other way round.
    return convertHexoTag(
      {
        ...tag,
        raw: inner,
        inner: inner === undefined ? undefined : () => inner,
        words: scope.render(words),
      },
      scope.work,
    );
  };
}

function termIndex(posts: Drop[], key: string): Record<string, Drop[]> {
  return Object.fromEntries(indexBy(posts, (post) => textsOf(post[key])));
}

/** @returns what renders a page's Liquid. */
export function jekyllTemplates(
  config: JekyllConfig,
  drops: Drop[],
  problems: Problem[],
): (body: string, page: Drop, work: Conversion) => string {
  const { values, source, top } = config;
  const [origin = '', base = ''] = ['url', 'baseurl'].map((key) => pickText(values, key)?.replace(/\/$/, ''));
  const relative = (url: unknown): string =>
    hasHostOrScheme(asText(url) ?? '') ? String(url) : `/${base}/${asText(url) ?? ''}`.replace(/\/+/g, '/');
  let current: Conversion;
  const templates = new LiquidRenderer(
    jekyllTags(config, drops),
    {
      relative_url: relative,
      absolute_url: (url: unknown) => (hasHostOrScheme(relative(url)) ? '' : origin) + relative(url),
      markdownify: (text: unknown) => markdownify(current, typeof text === 'string' ? text : ''),
      slugify: (text: unknown) => jekyllSlug(asText(text) ?? ''),
      smartify: (text: unknown) => text,
    },
    config.timeZone,
  );
  // What was not public must not come out through a loop.
  const shown = drops.filter(({ isShown }) => isShown);
  const byCollection = indexBy(shown, ({ collection }) => [asText(collection) ?? 'pages']);
  const posts = (byCollection.get('posts') ?? []).toSorted((a, b) =>
    byCodePoint(String(b.date), String(a.date)),
  );
  const site = {
    ...values,
    ...Object.fromEntries(byCollection),
    ...{
      url: origin,
      baseurl: base,
      posts,
      time: posts[0]?.date,
      tags: termIndex(posts, 'tags'),
      categories: termIndex(posts, 'categories'),
    },
    data: readDataFolder(source, posix.join(top, pickText(values, 'data_dir') ?? '_data'), problems),
    static_files: source
      .filesUnder(top)
      .filter(([, path]) => !/(?:^|\/)[_.]/.test(path) && PICTURE_FILE.test(path) && !config.isExcluded(path))
      .map(([, path]) => ({
        path: `/${path}`,
        name: posix.basename(path),
        basename: posix.parse(path).name,
        extname: posix.extname(path),
      })),
  };
  return (body, page, work) =>
    templates.page(body, { site, page, jekyll: { environment: 'production' } }, (current = work));
}
