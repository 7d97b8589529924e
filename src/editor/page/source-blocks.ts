import type { EditorState } from '@codemirror/state';
import type { PageBlock } from '../../model/editor';
import { BlockScanner } from './block-scanner';
import { findCommentSpans, type Span } from './comment-spans';
import { fullSyntaxTree } from './full-syntax-tree';

/** A paragraph, list, listing or `:::` block at the top level of the body. */
export interface SourceBlock {
  from: number;
  to: number;
  text: string;
  /** The text without private comments. */
  visibleText: string;
  /** An `unseen` block renders nothing in its place: it is a comment, or the definition of a link or footnote. */
  kind: PageBlock['kind'] | 'unseen';
}

/** These are tried first, as the parser takes such blocks for ordinary paragraphs. */
const KIND_BY_TEXT: [text: RegExp, kind: SourceBlock['kind']][] = [
  [/^:::/, 'other'],
  [/^\$\$/, 'other'],
  [/^\[+_?toc_?\]+$/i, 'other'],
  [/^\[\^.*\]:/, 'unseen'],
  [/^\s*$/, 'unseen'],
  [/^\[?!\[/, 'picture'],
];

const KIND_BY_NODE_NAME: [nodeName: RegExp, kind: SourceBlock['kind']][] = [
  [/Heading/, 'heading'],
  [/Code/, 'code'],
  [/Table/, 'table'],
  [/Rule/, 'rule'],
  [/List/, 'list'],
  [/quote/, 'quote'],
  [/Comment|Reference/, 'unseen'],
  [/Paragraph/, 'paragraph'],
];

function classifyBlock(nodeName: string, visibleText: string): SourceBlock['kind'] {
  const rule =
    KIND_BY_TEXT.find(([pattern]) => pattern.test(visibleText)) ??
    KIND_BY_NODE_NAME.find(([pattern]) => pattern.test(nodeName));
  return rule?.[1] ?? 'other';
}

/** @param offset the position in the document at which `text` starts. */
function removeSpans(text: string, offset: number, spans: Span[]): string {
  return spans.reduceRight(
    (rest, [from, to]) => rest.slice(0, from - offset) + rest.slice(to - offset),
    text,
  );
}

/** Splits a body into Markdown's blocks, joined where a `:::` block, formula, comment or HTML element holds several. */
export function findSourceBlocks(state: EditorState): SourceBlock[] {
  const comments = findCommentSpans(state);
  const scanner = new BlockScanner(state.doc, comments);
  for (let node = fullSyntaxTree(state).topNode.firstChild; node; node = node.nextSibling) {
    scanner.scanNode(node);
  }
  return scanner.ranges.map(({ from, to, nodeName }) => {
    const text = state.doc.sliceString(from, to);
    const ownComments = comments.filter(([start]) => start >= from && start < to);
    const visibleText = removeSpans(text, from, ownComments);
    // The parser's comment block includes any text that follows the comment, so only the remaining text decides.
    const ignoresNodeName = ownComments.length > 0 && nodeName === 'CommentBlock';
    const kind = classifyBlock(ignoresNodeName ? '' : nodeName, visibleText);
    return { from, to, text, visibleText, kind };
  });
}
