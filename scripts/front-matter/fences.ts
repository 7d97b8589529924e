import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail, type Place } from '../problems/problem.js';

export type FrontMatterLanguage = 'yaml' | 'toml' | 'json';

export interface FrontMatterBlock {
  language: FrontMatterLanguage;
  text: string;
  /** The line of the file that `text` starts on. */
  line: number;
  bodyOffset: number;
}

/** Any white space within a line. */
const SPACE = String.raw`[^\S\n]*`;
const FENCE = String.raw`-{3,}|\+{3,}|;;;`;
const OPENING = new RegExp(String.raw`^\s*?^${SPACE}(${FENCE})${SPACE}([a-z]*)${SPACE}\n`, 'imy');
const KEY = String.raw`["']?[\p{L}_][\p{L}\p{N} _.-]*["']?`;
const KEY_LINE = new RegExp(String.raw`^${SPACE}(?:${KEY}${SPACE}[:=](?!\/\/)|\{\s*")`, 'mu');
const COMMON_KEY = new RegExp(`^${SPACE}(?:title|date|draft|published|layout)${SPACE}[:=]`, 'im');
const MULTILINE_VALUE_START = /[|>][+-]?[^\S\n]*\n|"""|'''/;
const CODE_LANGUAGE = /^(?:js|javascript|node|coffee|coffeescript|cson|ts)$/;

function closingMarkOf(fence: string): string {
  if (fence.startsWith('-')) return String.raw`(?:-{3,}|\.{3})`;
  return fence.startsWith('+') ? String.raw`\+{3,}` : ';;;';
}

/** Finds the closing fence. It may be indented, unless it would then be a line of a multi-line value. */
function findClosing(text: string, start: number, fence: string): RegExpExecArray | null {
  const search = (indent: string): RegExpExecArray | null => {
    const pattern = new RegExp(`^${indent}${closingMarkOf(fence)}${SPACE}(?:\\n|$)`, 'gm');
    pattern.lastIndex = start;
    return pattern.exec(text);
  };
  const firstFence = search(SPACE);
  const mayBeInValue = firstFence && MULTILINE_VALUE_START.test(text.slice(start, firstFence.index));
  return mayBeInValue ? (search('') ?? firstFence) : firstFence;
}

/** @param label the word after the fence, as in `---json`. */
function languageOf(fence: string, label: string): string {
  if (label) return label.toLowerCase().replace('yml', 'yaml');
  if (fence === ';;;') return 'json';
  return fence.startsWith('+') ? 'toml' : 'yaml';
}

/** Tells front matter that was never closed from a text that begins with a rule. */
function hasKeysAfter(text: string, start: number): boolean {
  const [firstLine = ''] = text
    .slice(start, start + 1024)
    .trimStart()
    .split('\n', 1);
  return KEY_LINE.test(firstLine) || COMMON_KEY.test(text.slice(0, 1024));
}

function refuseLargeBlock(block: string, place: Place): void {
  const mend = 'Move the bulk of it into the body or a file.';
  if (Buffer.byteLength(block) > LIMITS.frontMatterBytes) {
    fail(place, `The front matter is larger than ${LIMITS.frontMatterBytes / 1024} kB.`, mend);
  }
  if (block.split('\n', LIMITS.frontMatterLines + 1).length > LIMITS.frontMatterLines) {
    fail(place, `The front matter has more than ${LIMITS.frontMatterLines} lines.`, mend);
  }
}

/** Prose or a heading between two rules is not front matter. */
function isProse(block: string): boolean {
  if (KEY_LINE.test(block)) return false;
  return /^[^\S\n]*[^\s#{]/m.test(block) || /^\n+#+ .*\n\n/.test(block);
}

function findFencedBlock(text: string, file: string): FrontMatterBlock | undefined {
  OPENING.lastIndex = 0;
  const opening = OPENING.exec(text.slice(0, 4096));
  if (!opening) return undefined;
  const [openingText, fence = '', label = ''] = opening;
  const start = openingText.length;
  const line = lineCounter(text)(start);
  const place = { file, line: line - 1 };

  const language = languageOf(fence, label);
  if (CODE_LANGUAGE.test(language)) {
    fail(place, 'Front matter that is code is never run.', 'Write it as YAML, TOML or JSON.');
  }
  if (language !== 'yaml' && language !== 'toml' && language !== 'json') return undefined;

  const closing = findClosing(text, start, fence);
  if (!closing) {
    if (!hasKeysAfter(text, start)) return undefined;
    fail(place, 'The front matter is never closed.', `Put a line of "${fence}" after its last key.`);
  }
  const block = text.slice(start, closing.index);
  refuseLargeBlock(block, place);
  if (language === 'yaml' && isProse(block)) return undefined;
  return { language, text: block, line, bodyOffset: closing.index + closing[0].length };
}

/** Finds Hugo's JSON front matter, which is an object at the top of the file with no fences. */
function findUnfencedJson(text: string, file: string): FrontMatterBlock | undefined {
  if (!/^\s*\{\s*"[^"\n]*"\s*:/.test(text)) return undefined;
  let depth = 0;
  for (const token of text.slice(0, LIMITS.frontMatterBytes).matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token[0] === '{') depth++;
    if (token[0] === '}') depth--;
    if (depth === 0)
      return { language: 'json', text: text.slice(0, token.index + 1), line: 1, bodyOffset: token.index + 1 };
  }
  return fail(
    { file, line: 1 },
    `The JSON front matter is not closed within ${LIMITS.frontMatterBytes / 1024} kB.`,
    'End it with "}".',
  );
}

const LEADING_HTML_COMMENT = String.raw`(?:<!--[\s\S]{0,1000}?-->\s*)?`;
const MISTYPED_OPENING = new RegExp(String.raw`^\s*${LEADING_HTML_COMMENT}(?:[-–—+]{1,3}${SPACE}\n)?`);
const FENCE_OR_DASHES = String.raw`(?:-{2,}|\+{3}|[–—]+-*)`;
const TEXT_ABOVE_FENCE = new RegExp(
  String.raw`^([\s\S]{0,2000}?)^${SPACE}${FENCE_OR_DASHES}${SPACE}\n`,
  'my',
);

/** Keys whose opening fence is missing would be published as text, even `draft: true`. */
function refuseMissingOpeningFence(text: string, file: string): void {
  TEXT_ABOVE_FENCE.lastIndex = 0;
  const above = TEXT_ABOVE_FENCE.exec(text.replace(MISTYPED_OPENING, ''))?.[1];
  if (!above || !COMMON_KEY.test(above)) return;
  const lines = above.split('\n').filter((line) => line.trim() !== '');
  if (lines.every((line) => KEY_LINE.test(line) || /^[\s-]/.test(line))) {
    fail(
      { file, line: 1 },
      'This looks like front matter, but the file does not start with its fence.',
      'Make "---" the first line.',
    );
  }
}

const LEADING_COMMENTS = /^(?:\s*(?:(?:#|\/\/).*\n|<!--[^]*?-->|\/\*[^]*?\*\/))*\s*/;
const LEADING_CODE_FENCE = /^\s*`{3,}(?:md|markdown)?[^\S\n]*\n/;
const FENCED_KEYS = /^(---|\+\+\+)[^\S\n]*\n([^]*?)^\1/my;
const BRACED_KEYS = /^(\{)(?![{%#<])([^]*?)(?:^\}|\}$)/my;
const DRAFT_SETTING = String.raw`(?:draft|private)"?\s*[:=]\s*"?(?:true|yes)|published"?\s*[:=]\s*"?(?:false|no)`;
const DRAFT_KEY = new RegExp(String.raw`(?:^|,)[^\S\n]*"?(?:${DRAFT_SETTING})\b`, 'im');

/** A comment or a code fence above the front matter, or loose JSON, would turn a draft into a published text. */
function refuseUnreadDraft(text: string, file: string): void {
  const top = text.slice(0, 4096);
  const lead = LEADING_CODE_FENCE.test(top) ? LEADING_CODE_FENCE : LEADING_COMMENTS;
  const rest = top.replace(lead, '');
  FENCED_KEYS.lastIndex = 0;
  BRACED_KEYS.lastIndex = 0;
  const keys = (FENCED_KEYS.exec(rest) ?? BRACED_KEYS.exec(rest))?.[2] ?? '';
  if (DRAFT_KEY.test(keys))
    fail(
      { file, line: 1 },
      'This looks like the front matter of a draft, but it would be published as text.',
      'Remove what is above it. In JSON, put the keys in quotes and leave out comments.',
    );
}

export function findFrontMatter(text: string, file: string): FrontMatterBlock | undefined {
  const block = findFencedBlock(text, file) ?? findUnfencedJson(text, file);
  if (block) return block;
  refuseMissingOpeningFence(text, file);
  refuseUnreadDraft(text, file);
  return undefined;
}
