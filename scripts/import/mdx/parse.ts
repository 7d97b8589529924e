import { parseExpressionAt } from 'acorn';
import { decodeHTMLAttribute } from 'entities/decode';
import type { TemplateLiteral } from 'estree';
import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mathFromMarkdown } from 'mdast-util-math';
import { mdxFromMarkdown, type MdxJsxAttribute } from 'mdast-util-mdx';
import { math } from 'micromark-extension-math';
import { mdxjs } from 'micromark-extension-mdxjs';
import { replaceInProse } from '../text/prose.js';

const MOST_MENDS = 30;
/** Each mend has the text read again, so a long one gets fewer. */
const MOST_REREAD = 60_000;
/** Only JSX and code are looked for, so emphasis and GitHub's extensions need no parsing. */
const OPTIONS = {
  extensions: [mdxjs(), { disable: { null: ['attention'] } }, math({ singleDollarTextMath: false })],
  mdastExtensions: [mdxFromMarkdown(), mathFromMarkdown()],
};
/** What a site's plugins or an older MDX took, and today's parser refuses or would take for code. */
const NO_MDX =
  /<!--[^]*?-->|\{#[^\s{}]+\}|^[ \t>]*::.*|<(?:https?|mailto):[^\s<>]+>|<(?:br|hr|img|input|source)\b[^<>{}]*(?<!\/)>|(?<![\w$\\])\$(?![\s{])(?:[^$`\n]*[\\^_][^$`\n]*|[^$`\n]*\w\{[^$`\n]*(?<!\s))\$(?!\w)/gm;

const masked = (text: string, from: number, length: number): string =>
  text.slice(0, from) + text.slice(from, from + length).replace(/[<{}]/g, '_') + text.slice(from + length);

/** The offset of the `<` or `{` that the parser stumbled over. */
function culprit(text: string, cause: unknown): number {
  const { place, reason = '' } = cause as {
    place?: { offset?: number; start?: { offset?: number } };
    reason?: string;
  };
  const [, line, column] = /`<\w[^`]*>` \((\d+):(\d+)/.exec(reason) ?? [];
  if (line)
    return (
      text.split('\n', Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0) + Number(column) - 1
    );
  const at = place?.start?.offset ?? place?.offset ?? -1;
  if (/brace|acorn|expression/.test(reason)) return text.lastIndexOf('{', at);
  return at < 0 ? -1 : Math.max(text.lastIndexOf('<', at), text.lastIndexOf('{', at));
}

/** The parser takes indentation from a template literal, which often holds code, and a prop may have masked signs. */
function restoreTexts(node: unknown, text: string, readable: string): void {
  if (typeof node !== 'object' || node === null) return;
  const found = node as Root | MdxJsxAttribute | TemplateLiteral;
  if (found.type === 'TemplateLiteral' && found.expressions.length === 0) {
    const written = text.slice(...(found.range ?? [0, 0]));
    // In a quotation, its lines start with signs that are no part of it.
    if (/^`(?:[^`\\$]|\\[^]|\$(?!\{))*`$/.test(written) && !/^.*(?:\n>.*)+$/.test(written))
      found.quasis = (parseExpressionAt(written, 0, { ecmaVersion: 'latest' }) as TemplateLiteral).quasis;
  } else if (found.type === 'mdxJsxAttribute' && typeof found.value === 'string') {
    const range = [found.position?.start.offset, found.position?.end.offset];
    if (text.slice(...range) !== readable.slice(...range))
      found.value = decodeHTMLAttribute(text.slice(...range).replace(/^[^"']*["']|["']$/g, ''));
  } else
    for (const [key, child] of Object.entries(node))
      if (key !== 'position' && key !== 'loc') restoreTexts(child, text, readable);
}

/** The tree's offsets are those of the text. A sign that is no MDX is read as text; nothing if there are too many. */
export function parseMdx(text: string): Root | undefined {
  let readable = replaceInProse(text, NO_MDX, ([whole = '']) => masked(whole, 0, whole.length));
  for (let mends = 0; mends < Math.min(MOST_MENDS, MOST_REREAD / text.length); mends++) {
    try {
      const tree = fromMarkdown(readable, OPTIONS);
      if (readable !== text || text.includes('`')) restoreTexts(tree, text, readable);
      return tree;
    } catch (cause) {
      const at = culprit(readable, cause);
      if (at < 0) break;
      readable = masked(readable, at, 1);
    }
  }
  return undefined;
}
