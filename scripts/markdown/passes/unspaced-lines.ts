import { type HtmlElement, type HtmlNode, type HtmlText, isInline, isVerbatim } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** Chinese and Japanese characters and their punctuation. Korean has spaces between its words. */
const WIDE =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}\\u3001-\\u303f\\u30fb\\u30fc\\uff01-\\uff9f';
/** Other scripts use these too. */
const SHARED = '“”‘’…—';
const JOINED = new RegExp(`^(?:[${WIDE}][${WIDE}${SHARED}]|[${SHARED}][${WIDE}])$`, 'u');

const MAYBE_UNSPACED = /[\u3001-\u9fff\uff01-\uff9f]|[\ud840-\ud888]/;

const lastOf = (text: string): string => Array.from(text.slice(-2)).at(-1) ?? '';
const firstOf = (text: string): string => Array.from(text.slice(0, 2))[0] ?? '';

/** @param run the texts of one block, which may have links and emphasis between them. */
function joinRun(run: HtmlText[]): void {
  run.forEach((node, index) => {
    node.value = node.value.replace(/\n[ \t]*/g, (whole, at: number, all: string) => {
      const before = lastOf(at > 0 ? all.slice(Math.max(0, at - 2), at) : (run[index - 1]?.value ?? ''));
      const end = at + whole.length;
      const after = firstOf(end < all.length ? all.slice(end, end + 2) : (run[index + 1]?.value ?? ''));
      return JOINED.test(before + after) ? '' : whole;
    });
  });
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
