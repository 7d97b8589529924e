import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { eachFence } from '../../markdown/fences.js';
import type { Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { fenceLabel, link, codeBlock } from '../text/blocks.js';
import { convertAnyCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import {
  INLINE_CODE_MASK,
  escapeMarkdown,
  isInCodeBlock,
  maskCodeAndMath,
  maskTemplateCode,
} from '../text/prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import { convertHexoTag, type HexoTag, readOption } from './tags.js';

export interface HexoScope {
  /** Finds a post by its file name or its title. */
  findPost(name: string): { url: string; title: string } | undefined;
  /** Reads a file in `code_dir`. */
  readCode(path: string): string | undefined;
  variables: Values;
}

const BLOCK_TAG = /\{%-?\s*(end)?([\w-]+)[^]{0,2000}?%\}/.source;
const OUTPUT = /\{\{[^\n]{0,500}?\}\}/.source;
const COMMENT = /\{#\s[^]*?#\}/.source;
const TAG = new RegExp(`${BLOCK_TAG}|${OUTPUT}|${COMMENT}`, 'g');

/** The arguments are `[title] path`, among the options. */
function convertIncludedCode(words: string, scope: HexoScope, conversion: Conversion): string | undefined {
  const titleWords = words
    .replace(/\b(?:lang|from|to):\S+/g, '')
    .trim()
    .split(/\s+/);
  const path = titleWords.pop() ?? '';
  const code = scope.readCode(path);
  if (code === undefined) return undefined;
  const firstLine = Number(readOption(words, 'from') ?? 1);
  const lastLine = Number(readOption(words, 'to') ?? Infinity);
  const lines = code
    .trimEnd()
    .split('\n')
    .slice(firstLine - 1, lastLine);
  const language = readOption(words, 'lang') ?? posix.extname(path).slice(1);
  return codeBlock(conversion, lines.join('\n'), language, {
    title: titleWords.join(' ') || posix.basename(path),
  });
}

/** Converts the tags that refer to the site's other posts and files. */
function convertSiteTag(
  { name, words }: HexoTag,
  scope: HexoScope,
  conversion: Conversion,
): string | undefined {
  const [first = '', ...others] = readArguments(words).positional;
  // A flag after the first argument only tells Hexo whether to escape the text.
  const rest = others.filter((word) => word !== 'true' && word !== 'false');
  if (name === 'post_link' || name === 'post_path') {
    const [target = '', anchor] = first.split('#');
    const post = scope.findPost(target);
    if (!post) return undefined;
    const url = encodePath(post.url) + (anchor ? `#${anchor}` : '');
    return name === 'post_path' ? url : link(url, escapeMarkdown(rest.join(' ') || post.title));
  }
  if (name === 'asset_path') return encodePath(first);
  if (name === 'asset_link') return link(first, escapeMarkdown(rest.join(' ') || first));
  if (name === 'url_for' || name === 'full_url_for') return link(rest[0] ?? first, first);
  if (name === 'include_code') return convertIncludedCode(words, scope, conversion);
  return undefined;
}

/** Hexo reads the words after a fence's language as its caption. */
function captionFences(markdown: string): string {
  const lines = markdown.split('\n');
  eachFence([...lines], ({ first, label }) => {
    const [, language, title] = /^([\w+#-]+) +([^{=]+)$/.exec(label) ?? [];
    if (!language || !title) return;
    const newLabel = fenceLabel(language, { title: title.replace(/\s*https?:\/\/.*/, '') });
    lines[first] = (lines[first] ?? '').replace(label, () => newLabel);
  });
  return lines.join('\n');
}

/** Some themes' tags separate their arguments with commas, and then an argument may have spaces. */
function readThemeArguments(words: string): ReturnType<typeof readArguments> {
  const isCommaSeparated = /^[^\s"',]+ ?,/.test(words) && !/["']/.test(words);
  if (!isCommaSeparated) return readArguments(words);
  const values = words.split(',').map((value) => value.trim());
  return { named: {}, positional: values.filter(Boolean) };
}

/** An output is named `{{`, and a comment `{#`. */
function findTags(body: string): Tag[] {
  const prose = maskTemplateCode(body).replace(/(?<=<code>)[^\n]*?(?=<\/code>)/g, (code) =>
    INLINE_CODE_MASK.repeat(code.length),
  );
  return [...prose.matchAll(TAG)].map((match) => {
    const [whole, endPrefix, name] = match;
    const range = { start: match.index, end: match.index + whole.length };
    if (!name) return { ...range, name: whole.slice(0, 2), kind: 'alone' };
    return { ...range, name, kind: endPrefix ? 'close' : 'open' };
  });
}

/** Converts Hexo's tags and variables, except in code, where Hexo leaves them alone. */
export function convertHexoBody(markdown: string, scope: HexoScope, conversion: Conversion): string {
  const body = captionFences(markdown);
  const tags = findTags(body);
  const masked = tags.length > 0 ? maskCodeAndMath(body) : '';

  const convertOutput = (original: string, start: number): string => {
    const expression = original.slice(2, -2).trim();
    const value = /^(["'])(.*)\1$/.exec(expression)?.[2] ?? pickText(scope.variables, expression);
    if (value !== undefined) return value;
    // Double braces occur in TeX too. Hexo would have failed on those, so they are text.
    const isVariable = /^[a-z_][\w.]*\s*(?:[|(].*)?$/i.test(expression);
    if (!isVariable || masked[start] === INLINE_CODE_MASK || isInCodeBlock(body, start)) return original;
    conversion.reportUnconverted('variable', original);
    return '';
  };
  const convertTag = ({ name, start }: Tag, original: string, content?: TagContent): string => {
    if (name === '{#') return conversion.keepPrivate(original.slice(2, -2));
    if (name === '{{') return convertOutput(original, start);
    if (name === 'raw') return content?.raw ?? '';
    const words = original.replace(/^\{%-?\s*[\w-]+|-?%\}$/g, '').trim();
    const tag = { name, words, original, raw: content?.raw, inner: content && (() => content.converted()) };
    return (
      convertSiteTag(tag, scope, conversion) ??
      convertHexoTag(tag, conversion) ??
      convertAnyCall({ ...tag, ...readThemeArguments(words) }, conversion)
    );
  };
  return replaceTags(body, tags, convertTag, (name) => /^(?:raw|code|codeblock)$/.test(name));
}
