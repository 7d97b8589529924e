import { type HtmlElement, type HtmlNode, isInline, isVerbatim, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** Opening and closing double quotes, then single ones. */
const QUOTES: Record<string, string[] | undefined> = {
  de: ['„', '“', '‚', '‘'],
  cs: ['„', '“', '‚', '‘'],
  pl: ['„', '”', '‚', '’'],
  fr: ['«\u202f', '\u202f»', '“', '”'],
  es: ['«', '»', '“', '”'],
  it: ['«', '»', '“', '”'],
  ru: ['«', '»', '„', '“'],
  sv: ['”', '”', '’', '’'],
  ja: ['「', '」', '『', '』'],
};

export function applySmartQuotes(
  tree: HtmlElement,
  { config }: RenderContext,
  { meta: { language } }: PassState,
): void {
  if (!config.markdown.smartQuotes) return;
  const [open = '“', close = '”', openSingle = '‘', closeSingle = '’'] =
    QUOTES[language.split('-')[0] ?? ''] ?? [];
  let before = ' ';
  let inDouble = false;
  let inSingle = false;
  const curl = (quote: string, previous: string, next: string): string => {
    const opens =
      /[\s([{–—"'/-]/.test(previous) && !/\s/.test(next) && !(quote === '"' ? inDouble : inSingle);
    // 5" and 6' are measures.
    if (/\d/.test(previous) && !(quote === '"' ? inDouble : inSingle || /\p{L}/u.test(next))) return quote;
    if (quote === '"') {
      inDouble = opens || (!inDouble && !/\s/.test(next || ' '));
      return inDouble ? open : close;
    }
    if (opens ? /\d/.test(next) : !inSingle || /\p{L}/u.test(next)) return '’';
    inSingle = opens;
    return opens ? openSingle : closeSingle;
  };
  const visit = (node: HtmlNode): void => {
    if (node.type === 'text') {
      const { value } = node;
      node.value = value.replace(/["']/g, (quote, at: number) =>
        curl(quote, value[at - 1] ?? before, value[at + 1] ?? ''),
      );
      before = value.at(-1) ?? before;
    } else if (node.type === 'element') {
      if (!isInline(node) && node.tag !== 'br' && !isVerbatim(node)) {
        before = ' ';
        inDouble = false;
        inSingle = false;
      }
      if (isVerbatim(node) || (node.tag === 'a' && /^(?:\w+:\/\/|www\.)\S+$/.test(textContent(node))))
        before = 'x';
      else node.children.forEach(visit);
    }
  };
  visit(tree);
}
