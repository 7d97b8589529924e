import { lineCounter } from '../../problems/lines.js';
import type { Edit } from '../edits.js';
import { type CodeBlock, findCodeBlocks } from '../engines/commonmark.js';
import { anyOf } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import { COMMENT_START, readComment } from './comments.js';
import { LISTING_START, readListing } from './listings.js';
import type { ScannedMarkdown } from './scanned-markdown.js';

export interface ForeignSyntaxEdits {
  /** The edits that take out comments, which no output may have. */
  comments: Edit[];
  /** The same edits, and those that turn listings into fences for the engine. */
  edits: Edit[];
}

const ESCAPE = /\\[\\`%{<[]/;
/** Inline code does not run on into a line that starts like this. */
const BLOCK_START = /[ \t>]*(?:\n|[-*+#] |\d+\. |%%|\{[%:/])/;
const CODE_TEXT = String.raw`(?:[^\n]|\n(?!${BLOCK_START.source})){1,2000}?`;
const INLINE_CODE = new RegExp('(?<!`)(?<ticks>`+)(?!`)' + CODE_TEXT + '(?<!`)\\k<ticks>(?!`)');
const LINK_TARGET = /\]\([^()\s]{1,1000}\)/;
const BARE_URL = /:\/\/(?:[^\s{%<`]|%(?!%)|%%(?=[\da-f]{2}|\w+%%[/&?]))+/;
const VERBATIM_ELEMENT =
  /<(?<verbatim>pre|code|script|style|textarea)\b[^<>]{0,1000}(?<!\/)>[^]{0,100000}?<\/\k<verbatim>/;
const TAG_WITH_ATTRIBUTES = /<[a-z][\w-]*(?:\s+[\w:.-]+(?:=(?:"[^"]{0,2000}"|'[^']{0,2000}'))?)+\s*\/?>/;
const LIQUID_RAW = /\{%-?\s*raw\s*-?%\}[^]{0,100000}?\{%-?\s*endraw\s*-?%\}/;
/** These are matched so that whatever is inside them is skipped. */
const NOT_PROSE = [
  ESCAPE,
  INLINE_CODE,
  LINK_TARGET,
  BARE_URL,
  VERBATIM_ELEMENT,
  TAG_WITH_ATTRIBUTES,
  LIQUID_RAW,
];

const COMMENT = new RegExp(`(?<comment>${COMMENT_START.source})`);
const LISTING = new RegExp(`(?<listing>${LISTING_START.source})`);
const TOKEN = anyOf([COMMENT, LISTING, ...NOT_PROSE], 'gim');
const TOKEN_WITHOUT_COMMENTS = anyOf([LISTING, ...NOT_PROSE], 'gim');

function readEdit({ groups, index }: RegExpExecArray, source: ScannedMarkdown): Edit | undefined {
  if (groups?.comment) return readComment(groups.comment, index, source);
  if (groups?.listing) return readListing(groups.listing, index, source.text);
  return undefined;
}

/** Finds other tools' comments and listings outside code. */
export function findForeignSyntax(context: RenderContext): ForeignSyntaxEdits {
  const { markdown: text, firstLine, config } = context;
  const codeBlocks = findCodeBlocks(context);
  const lineAt = lineCounter(text, firstLine);
  let lastEditEnd = 0;
  // A fence that opens inside a comment does not count.
  const codeBlockAt = (offset: number): CodeBlock | undefined =>
    codeBlocks.find(({ start, end }) => lastEditEnd <= start && start <= offset && offset < end);
  const source: ScannedMarkdown = {
    text,
    isInFence: (offset) => codeBlockAt(offset)?.isFenced ?? false,
    warn: (offset, message, mend) => {
      context.warn(lineAt(offset), message, mend);
    },
  };

  const comments: Edit[] = [];
  const edits: Edit[] = [];
  const token = config.markdown.privateComments ? TOKEN : TOKEN_WITHOUT_COMMENTS;
  token.lastIndex = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const codeBlock = codeBlockAt(match.index);
    if (codeBlock) {
      token.lastIndex = codeBlock.end;
      continue;
    }
    const proposed = readEdit(match, source);
    if (!proposed) continue;
    const [start, end, replacement] = proposed;
    // Two comments may both claim the space between them.
    const edit: Edit = [Math.max(start, lastEditEnd), end, replacement];
    edits.push(edit);
    if (match.groups?.comment) comments.push(edit);
    lastEditEnd = end;
    token.lastIndex = end;
  }
  return { comments, edits };
}
