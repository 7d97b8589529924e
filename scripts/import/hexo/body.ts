import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { eachFence } from '../../markdown/fences.js';
import type { Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { fenceLabel, link, codeBlock } from '../text/blocks.js';
import { convertAnyCall } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import {
  INLINE_CODE_MASK,
  escapeMarkdown,
  isInCodeBlock,
  maskCodeAndMath,
  maskTemplateCode,
} from '../text/prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import { convertHexoTag, type HexoTag } from './tags.js';

export interface HexoSite {
  /** By a post's file name or title. */
  post(name: string): { url: string; title: string } | undefined;
  /** The text of a file in `code_dir`. */
  code(path: string): string | undefined;
  variables: Values;
}

function siteTag({ name, words }: HexoTag, site: HexoSite, work: Conversion): string | undefined {
  const [first = '', ...rest] = readArguments(words).positional.filter(
    (word, index) => index === 0 || !/^(?:true|false)$/.test(word),
  );
  const [target = '', anchor] = first.split('#');
  const post = name.startsWith('post_') ? site.post(target) : undefined;
  const url = post && encodePath(post.url) + (anchor ? `#${anchor}` : '');
  if (name === 'post_link') return url && link(url, escapeMarkdown(rest.join(' ') || post.title));
  if (name === 'post_path') return url;
  if (name === 'asset_path') return encodePath(first);
  if (name === 'asset_link') return link(first, escapeMarkdown(rest.join(' ') || first));
  if (/^(?:full_)?url_for$/.test(name)) return link(rest[0] ?? first, first);
  if (name !== 'include_code') return undefined;
  const option = (key: string): string | undefined => new RegExp(`\\b${key}:(\\S+)`).exec(words)?.[1];
  const parts = words
    .replace(/\b(?:lang|from|to):\S+/g, '')
    .trim()
    .split(/\s+/);
  const path = parts.pop() ?? '';
  const lines = site
    .code(path)
    ?.trimEnd()
    .split('\n')
    .slice(Number(option('from') ?? 1) - 1, Number(option('to') ?? Infinity));
  return (
    lines &&
    codeBlock(work, lines.join('\n'), option('lang') ?? posix.extname(path).slice(1), {
      title: parts.join(' ') || posix.basename(path),
    })
  );
}

/** Hexo reads the words after a fence's language as its caption. */
function captionFences(markdown: string): string {
  const lines = markdown.split('\n');
  eachFence([...lines], ({ first, label }) => {
    const [, language, title] = /^([\w+#-]+) +([^{=]+)$/.exec(label) ?? [];
    if (language && title)
      lines[first] = (lines[first] ?? '').replace(label, () =>
        fenceLabel(language, { title: title.replace(/\s*https?:\/\/.*/, '') }),
      );
  });
  return lines.join('\n');
}

/** Themes' tags part their arguments with commas, and then an argument may have spaces. */
function argumentsOf(words: string): ReturnType<typeof readArguments> {
  return /^[^\s"',]+ ?,/.test(words) && !/["']/.test(words)
    ? {
        named: {},
        positional: words
          .split(',')
          .map((part) => part.trim())
          .filter(Boolean),
      }
    : readArguments(words);
}

/** Hexo's tags and variables, which it leaves alone in code. */
export function convertHexoBody(written: string, site: HexoSite, work: Conversion): string {
  const body = captionFences(written);
  const prose = maskTemplateCode(body).replace(/(?<=<code>)[^\n]*?(?=<\/code>)/g, (code) =>
    INLINE_CODE_MASK.repeat(code.length),
  );
  const tags = [
    ...prose.matchAll(/\{%-?\s*(end)?([\w-]+)[^]{0,2000}?%\}|\{\{[^\n]{0,500}?\}\}|\{#\s[^]*?#\}/g),
  ].flatMap(({ index, 0: whole, 1: isEnd, 2: name }): Tag[] => [
    {
      start: index,
      end: index + whole.length,
      name: name ?? whole.slice(0, 2),
      kind: !name ? 'alone' : isEnd ? 'close' : 'open',
    },
  ]);
  const listings = tags.length > 0 ? maskCodeAndMath(body) : '';
  const convert = ({ name, start }: Tag, original: string, content?: TagContent): string => {
    if (name === '{#') return work.keepPrivate(original.slice(2, -2));
    if (name === '{{') {
      const expression = original.slice(2, -2).trim();
      const value = /^(["'])(.*)\1$/.exec(expression)?.[2] ?? pickText(site.variables, expression);
      // As in TeX, where Hexo would have stopped.
      if (value === undefined && !/^[a-z_][\w.]*\s*(?:[|(].*)?$/i.test(expression)) return original;
      if (value === undefined && (listings[start] === INLINE_CODE_MASK || isInCodeBlock(body, start)))
        return original;
      if (value === undefined) work.reportUnconverted('variable', original);
      return value ?? '';
    }
    if (name === 'raw') return content?.raw ?? '';
    const words = original.replace(/^\{%-?\s*[\w-]+|-?%\}$/g, '').trim();
    const tag = { name, words, original, raw: content?.raw, inner: content && (() => content.converted()) };
    return (
      siteTag(tag, site, work) ??
      convertHexoTag(tag, work) ??
      convertAnyCall({ ...tag, ...argumentsOf(words) }, work)
    );
  };
  return replaceTags(body, tags, convert, (name) => /^(?:raw|code|codeblock)$/.test(name));
}
