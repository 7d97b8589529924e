import type { EditorState } from '@codemirror/state';
import type { PageBlock } from '../../model/editor';
import { commentSpans } from './comment-spans';
import { fullSyntaxTree } from './full-syntax-tree';

/** A paragraph, list, listing or `:::` block at the top of the body. */
export interface SourceBlock {
  from: number;
  to: number;
  text: string;
  /** The same without comments. */
  shown: string;
  /** `unseen` shows nothing in its place: a comment, or a link's or footnote's definition. */
  kind: PageBlock['kind'] | 'unseen';
}

const KINDS: [node: RegExp, kind: SourceBlock['kind']][] = [
  [/Heading/, 'heading'],
  [/Code/, 'code'],
  [/Table/, 'table'],
  [/Rule/, 'rule'],
  [/List/, 'list'],
  [/quote/, 'quote'],
  [/Comment|Reference/, 'unseen'],
  [/Paragraph/, 'paragraph'],
];
const ONE_LINE = /^(?:youtube|vimeo|soundcloud|audio|video|spacer|contact)$/;
const WRAPPER =
  /<(\/?)(?:div|details|section|figure|table|aside|blockquote|center|[a-z]+-[\w-]+)\b[^>]*?(\/?)>/gi;

/** Whether the next `:::` line is an end. */
const endsNext = (rest: string): boolean => /^:{3,}(.*)/m.exec(rest)?.[1]?.trim() === '';

function kindOf(node: string, text: string): SourceBlock['kind'] {
  if (/^(?::::|\$\$|\[+_?toc_?\]+$)/i.test(text)) return 'other';
  if (/^(?:\[\^.*\]:|\s*$)/.test(text)) return 'unseen';
  return /^\[?!\[/.test(text) ? 'picture' : (KINDS.find(([name]) => name.test(node))?.[1] ?? 'other');
}

/** Markdown's own blocks, joined where a `:::` block, a formula or an HTML element holds several. */
export function sourceBlocksOf(state: EditorState): SourceBlock[] {
  const { doc } = state;
  const tree = fullSyntaxTree(state);
  const found: { from: number; to: number; node: string }[] = [];
  const comments = commentSpans(state);
  let colons = 0;
  let tags = 0;
  let isMath = false;
  for (let node = tree.topNode.firstChild; node; node = node.nextSibling) {
    const first = doc.lineAt(node.from).number;
    const last = doc.lineAt(node.to).number;
    let mayStart = true;
    let fence = '';
    for (let number = first; number <= last; number++) {
      const { from, to, text } = doc.line(number);
      if (text.trim() === '') continue;
      const mark = /^\s*(`{3,}|~{3,})/.exec(text)?.[1];
      if (mark) fence = !fence ? mark : mark.startsWith(fence) ? '' : fence;
      const isInComment = comments.some(([start, end]) => start < from && from < end);
      const isProse = !isInComment && !fence && !node.name.includes('Code');
      const [edge, name] = (isProse ? /^:{3,}\s*([a-z][\w-]*)?/i.exec(text) : null) ?? [];
      const open = found.at(-1);
      const isInside = colons > 0 || tags > 0 || isMath || isInComment;
      const starts = !isInside && (edge ? name !== undefined : mayStart);
      // A footnote's later paragraphs are indented.
      const isOfNote = open && /^\[\^.*\]:/.test(doc.lineAt(open.from).text) && text.startsWith('    ');
      if (open && (!starts || isOfNote)) open.to = to;
      else found.push({ from, to, node: number === first ? node.name : 'Paragraph' });
      const standsAlone =
        ONE_LINE.test(name ?? '') && !(name === 'contact' && colons === 0 && endsNext(doc.sliceString(to)));
      if (edge && !standsAlone) colons = Math.max(0, colons + (name ? 1 : -1));
      if (isProse && (text.replace(/`.*?`/g, '').split('$$').length - 1) % 2 === 1) isMath = !isMath;
      mayStart = edge !== undefined;
    }
    if (node.name === 'HTMLBlock')
      for (const [, closes, isWhole] of doc.sliceString(node.from, node.to).matchAll(WRAPPER))
        tags = Math.max(0, tags + (closes ? -1 : isWhole ? 0 : 1));
  }
  return found.map(({ from, to, node }) => {
    const text = doc.sliceString(from, to);
    const own = comments.filter(([start]) => start >= from && start < to);
    const shown = own.reduceRight(
      (rest, [start, end]) => rest.slice(0, start - from) + rest.slice(end - from),
      text,
    );
    return {
      from,
      to,
      text,
      shown,
      kind: kindOf(own.length > 0 && node === 'CommentBlock' ? '' : node, shown),
    };
  });
}
