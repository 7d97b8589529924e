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

const MAX_ATTEMPTS = 30;
/** Each attempt parses the whole text again, so a long text gets fewer attempts. */
const MAX_PARSED_CHARACTERS = 60_000;
/** Only JSX and code are looked for, so emphasis and GitHub's extensions need no parsing. */
const OPTIONS = {
  extensions: [mdxjs(), { disable: { null: ['attention'] } }, math({ singleDollarTextMath: false })],
  mdastExtensions: [mdxFromMarkdown(), mathFromMarkdown()],
};

const HTML_COMMENT = /<!--[^]*?-->/.source;
const HEADING_ID = /\{#[^\s{}]+\}/.source;
const DIRECTIVE = /^[ \t>]*::.*/.source;
const AUTOLINK = /<(?:https?|mailto):[^\s<>]+>/.source;
const UNCLOSED_VOID_TAG = /<(?:br|hr|img|input|source)\b[^<>{}]*(?<!\/)>/.source;
const TEX_WITH_COMMAND_OR_SCRIPT = /[^$`\n]*[\\^_][^$`\n]*/.source;
const TEX_WITH_GROUP = /[^$`\n]*\w\{[^$`\n]*(?<!\s)/.source;
const INLINE_TEX = String.raw`(?<![\w$\\])\$(?![\s{])(?:${TEX_WITH_COMMAND_OR_SCRIPT}|${TEX_WITH_GROUP})\$(?!\w)`;
/** A site's plugins or an older MDX accepted these, but the parser refuses them or takes them for code. */
const NOT_MDX = new RegExp(
  [HTML_COMMENT, HEADING_ID, DIRECTIVE, AUTOLINK, UNCLOSED_VOID_TAG, INLINE_TEX].join('|'),
  'gm',
);

const COMPLETE_TEMPLATE_LITERAL = /^`(?:[^`\\$]|\\[^]|\$(?!\{))*`$/;

interface ParseError {
  place?: { offset?: number; start?: { offset?: number } };
  reason?: string;
}

/** Hides the characters that start JSX or code from the parser, without changing any offset. */
const maskSyntax = (text: string): string => text.replace(/[<{}]/g, '_');

function toOffset(text: string, line: number, column: number): number {
  const lineStart = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  return lineStart + column - 1;
}

/** The offset of the `<` or `{` that caused a parse error, or -1. */
function findErrorOffset(text: string, { place, reason = '' }: ParseError): number {
  // The message for an unclosed element says where that element starts.
  const [, line, column] = /`<\w[^`]*>` \((\d+):(\d+)/.exec(reason) ?? [];
  if (line) return toOffset(text, Number(line), Number(column));
  const offset = place?.start?.offset ?? place?.offset ?? -1;
  if (/brace|acorn|expression/.test(reason)) return text.lastIndexOf('{', offset);
  return offset < 0 ? -1 : Math.max(text.lastIndexOf('<', offset), text.lastIndexOf('{', offset));
}

/** The parser strips indentation from a template literal, which often holds code. */
function restoreTemplateLiteral(literal: TemplateLiteral, text: string): void {
  const original = text.slice(...(literal.range ?? [0, 0]));
  // In a quotation, each line starts with a `>` that is not part of the literal.
  const isInQuotation = /^.*(?:\n>.*)+$/.test(original);
  if (!COMPLETE_TEMPLATE_LITERAL.test(original) || isInQuotation) return;
  literal.quasis = (parseExpressionAt(original, 0, { ecmaVersion: 'latest' }) as TemplateLiteral).quasis;
}

/** A prop's value may have had characters masked. */
function restoreAttribute(attribute: MdxJsxAttribute, text: string, masked: string): void {
  const start = attribute.position?.start.offset;
  const end = attribute.position?.end.offset;
  const original = text.slice(start, end);
  if (original === masked.slice(start, end)) return;
  attribute.value = decodeHTMLAttribute(original.replace(/^[^"']*["']|["']$/g, ''));
}

function restoreTexts(value: unknown, text: string, masked: string): void {
  if (typeof value !== 'object' || value === null) return;
  const node = value as Root | MdxJsxAttribute | TemplateLiteral;
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) {
    restoreTemplateLiteral(node, text);
  } else if (node.type === 'mdxJsxAttribute' && typeof node.value === 'string') {
    restoreAttribute(node, text, masked);
  } else {
    for (const [key, child] of Object.entries(value)) {
      if (key !== 'position' && key !== 'loc') restoreTexts(child, text, masked);
    }
  }
}

/**
 * Parses MDX leniently: a character that causes an error is masked, and so read as text.
 * @returns a tree whose offsets are those of the text, or undefined if there are too many errors.
 */
export function parseMdx(text: string): Root | undefined {
  let masked = replaceInProse(text, NOT_MDX, ([whole = '']) => maskSyntax(whole));
  const attempts = Math.min(MAX_ATTEMPTS, MAX_PARSED_CHARACTERS / text.length);
  for (let attempt = 0; attempt < attempts; attempt++) {
    try {
      const tree = fromMarkdown(masked, OPTIONS);
      if (masked !== text || text.includes('`')) restoreTexts(tree, text, masked);
      return tree;
    } catch (cause) {
      const offset = findErrorOffset(masked, cause as ParseError);
      if (offset < 0) break;
      masked = masked.slice(0, offset) + maskSyntax(masked.charAt(offset)) + masked.slice(offset + 1);
    }
  }
  return undefined;
}
