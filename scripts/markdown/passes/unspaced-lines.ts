import { type HtmlElement, type HtmlNode, type HtmlText, isInline, isVerbatim } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** Chinese and Japanese characters and their punctuation. Korean has spaces between its words. */
const WIDE =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}\\u3001-\\u303f\\u30fb\\u30fc\\uff01-\\uff9f';
/** Other scripts use these too. */
const SHARED = '“”‘’…—';
/** Two characters between which a line break is dropped. */
const UNSPACED_PAIR = new RegExp(`^(?:[${WIDE}][${WIDE}${SHARED}]|[${SHARED}][${WIDE}])$`, 'u');

const MAYBE_UNSPACED = /[\u3001-\u9fff\uff01-\uff9f]|[\ud840-\ud888]/;
const LINE_BREAK = /\n[ \t]*/g;

function lastCodePoint(text = ''): string {
  return Array.from(text.slice(-2)).at(-1) ?? '';
}

function firstCodePoint(text = ''): string {
  return Array.from(text.slice(0, 2))[0] ?? '';
}

/** @param run has the texts of one block, which may have links and emphasis between them. */
function joinRun(run: HtmlText[]): void {
  for (const [index, node] of run.entries()) {
    const { value } = node;
    node.value = value.replace(LINE_BREAK, (lineBreak, start: number) => {
      const end = start + lineBreak.length;
      const before = start > 0 ? value.slice(Math.max(0, start - 2), start) : run[index - 1]?.value;
      const after = end < value.length ? value.slice(end, end + 2) : run[index + 1]?.value;
      return UNSPACED_PAIR.test(lastCodePoint(before) + firstCodePoint(after)) ? '' : lineBreak;
    });
  }
}

/** A browser shows a line break as a space, which Chinese and Japanese have none of. */
export function joinUnspacedLines(tree: HtmlElement, { markdown }: RenderContext, { meta }: PassState): void {
  if (meta.language.startsWith('ko') || !MAYBE_UNSPACED.test(markdown)) return;
  let run: HtmlText[] = [];
  const endRun = (): void => {
    joinRun(run);
    run = [];
  };
  const visit = (node: HtmlNode): void => {
    if (node.type === 'text' && node.value !== '') run.push(node);
    if (node.type !== 'element') return;
    const isBreak = !isInline(node) || isVerbatim(node);
    if (isBreak) endRun();
    if (!isVerbatim(node)) node.children.forEach(visit);
    if (isBreak) endRun();
  };
  visit(tree);
}
