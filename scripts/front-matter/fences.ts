import { LIMITS } from '../problems/limits.js';
import { lineCounter } from '../problems/lines.js';
import { fail } from '../problems/problem.js';

export type FrontMatterLanguage = 'yaml' | 'toml' | 'json';

export interface FrontMatterBlock {
  language: FrontMatterLanguage;
  text: string;
  /** The line of the file that `text` starts on. */
  line: number;
  bodyOffset: number;
}

const OPENING = /^\s*?^[^\S\n]*(-{3,}|\+{3,}|;;;)[^\S\n]*([a-z]*)[^\S\n]*\n/imy;
const KEY_LINE = /^[^\S\n]*(?:["']?[\p{L}_][\p{L}\p{N} _.-]*["']?[^\S\n]*[:=](?!\/\/)|\{\s*")/mu;
const USUAL_KEY = /^[^\S\n]*(?:title|date|draft|published|layout)[^\S\n]*[:=]/im;

function closingFence(fence: string, indented: boolean): RegExp {
  const mark = fence.startsWith('-') ? '(?:-{3,}|\\.{3})' : fence.startsWith('+') ? '\\+{3,}' : ';;;';
  return new RegExp(`^${indented ? '[^\\S\\n]*' : ''}${mark}[^\\S\\n]*(?:\\n|$)`, 'gm');
}

/** An indented fence closes too, unless it is a line of a multi-line value. */
function findClosing(text: string, start: number, fence: string): RegExpExecArray | null {
  const search = (pattern: RegExp): RegExpExecArray | null =>
    Object.assign(pattern, { lastIndex: start }).exec(text);
  const loose = search(closingFence(fence, true));
  const inValue = loose && /[|>][+-]?[^\S\n]*\n|"""|'''/.test(text.slice(start, loose.index));
  return (inValue ? search(closingFence(fence, false)) : null) ?? loose;
}

function fenced(text: string, file: string): FrontMatterBlock | undefined {
  OPENING.lastIndex = 0;
  const opening = OPENING.exec(text.slice(0, 4096));
  if (!opening) return undefined;
  const [{ length: start }, fence = '', label = ''] = opening;
  const line = lineCounter(text)(start);
  const place = { file, line: line - 1 };
  const language =
    label.toLowerCase().replace('yml', 'yaml') ||
    (fence === ';;;' ? 'json' : fence.startsWith('+') ? 'toml' : 'yaml');
  if (/^(?:js|javascript|node|coffee|coffeescript|cson|ts)$/.test(language)) {
    fail(place, 'Front matter that is code is never run.', 'Write it as YAML, TOML or JSON.');
  }
  if (language !== 'yaml' && language !== 'toml' && language !== 'json') return undefined;
  const closing = findClosing(text, start, fence);
  if (!closing) {
    if (
      !KEY_LINE.test(
        text
          .slice(start, start + 1024)
          .trimStart()
          .split('\n', 1)[0] ?? '',
      ) &&
      !USUAL_KEY.test(text.slice(0, 1024))
    )
      return undefined;
    fail(place, 'The front matter is never closed.', `Put a line of "${fence}" after its last key.`);
  }
  const block = text.slice(start, closing.index);
  if (Buffer.byteLength(block) > LIMITS.frontMatterBytes) {
    fail(
      place,
      `The front matter is larger than ${LIMITS.frontMatterBytes / 1024} kB.`,
      'Move the bulk of it into the body or a file.',
    );
  }
  if (block.split('\n', LIMITS.frontMatterLines + 1).length > LIMITS.frontMatterLines) {
    fail(
      place,
      `The front matter has more than ${LIMITS.frontMatterLines} lines.`,
      'Move the bulk of it into the body or a file.',
    );
  }
  // Prose between two rules is not front matter.
  const isProse =
    language === 'yaml' &&
    !KEY_LINE.test(block) &&
    (/^[^\S\n]*[^\s#{]/m.test(block) || /^\n+#+ .*\n\n/.test(block));
  return isProse ? undefined : { language, text: block, line, bodyOffset: closing.index + closing[0].length };
}

/** Hugo's JSON front matter: an object at the top of the file, with no fences. */
function bareJson(text: string, file: string): FrontMatterBlock | undefined {
  if (!/^\s*\{\s*"[^"\n]*"\s*:/.test(text)) return undefined;
  let depth = 0;
  for (const token of text.slice(0, LIMITS.frontMatterBytes).matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    depth += token[0] === '{' ? 1 : token[0] === '}' ? -1 : 0;
    if (depth === 0)
      return { language: 'json', text: text.slice(0, token.index + 1), line: 1, bodyOffset: token.index + 1 };
  }
  return fail(
    { file, line: 1 },
    `The JSON front matter is not closed within ${LIMITS.frontMatterBytes / 1024} kB.`,
    'End it with "}".',
  );
}

/** Keys that missed their opening fence would be published as text, `draft: true` among them. */
function refuseLostFrontMatter(text: string, file: string): void {
  const top = /^([\s\S]{0,2000}?)^[^\S\n]*(?:-{2,}|\+{3}|[–—]+-*)[^\S\n]*\n/my;
  const above = top.exec(
    text.replace(/^\s*(?:<!--[\s\S]{0,1000}?-->\s*)?(?:[-–—+]{1,3}[^\S\n]*\n)?/, ''),
  )?.[1];
  const lines = above?.split('\n').filter((line) => line.trim() !== '') ?? [];
  if (above && USUAL_KEY.test(above) && lines.every((line) => KEY_LINE.test(line) || /^[\s-]/.test(line))) {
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
const KEEPS_BACK = String.raw`(?:draft|private)"?\s*[:=]\s*"?(?:true|yes)|published"?\s*[:=]\s*"?(?:false|no)`;
const DRAFT_KEY = new RegExp(String.raw`(?:^|,)[^\S\n]*"?(?:${KEEPS_BACK})\b`, 'im');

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
  const block = fenced(text, file) ?? bareJson(text, file);
  if (block) return block;
  refuseLostFrontMatter(text, file);
  refuseUnreadDraft(text, file);
  return undefined;
}
