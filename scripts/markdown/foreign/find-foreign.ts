import { lineCounter } from '../../problems/lines.js';
import type { Edit } from '../edits.js';
import { findCodeBlocks } from '../engines/commonmark.js';
import type { RenderContext } from '../render-context.js';
import { COMMENT_START, readComment } from './comments.js';
import { LISTING_START, readListing } from './listings.js';
import type { ScannedMarkdown } from './scanned-markdown.js';

export interface ForeignSyntaxEdits {
  /** What no output may have. */
  comments: Edit[];
  /** Those, and what the engine is given in another form. */
  edits: Edit[];
}

/** What is passed over whole: escapes, inline code, addresses, tags, and elements and tags whose text is no prose. */
const NO_PROSE = [
  /\\[\\`%{<[]/,
  /(?<!`)(?<ticks>`+)(?!`)(?:[^\n]|\n(?![ \t>]*(?:\n|[-*+#] |\d+\. |%%|\{[%:/]))){1,2000}?(?<!`)\k<ticks>(?!`)/,
  /\]\([^()\s]{1,1000}\)|:\/\/(?:[^\s{%<`]|%(?!%)|%%(?=[\da-f]{2}|\w+%%[/&?]))+/,
  /<(?<verbatim>pre|code|script|style|textarea)\b[^<>]{0,1000}(?<!\/)>[^]{0,100000}?<\/\k<verbatim>/,
  /<[a-z][\w-]*(?:\s+[\w:.-]+(?:=(?:"[^"]{0,2000}"|'[^']{0,2000}'))?)+\s*\/?>/,
  /\{%-?\s*raw\s*-?%\}[^]{0,100000}?\{%-?\s*endraw\s*-?%\}/,
].map(({ source }) => source);

/** Finds other tools' comments and listings outside code. */
export function findForeignSyntax(context: RenderContext): ForeignSyntaxEdits {
  const { markdown: text, firstLine, config } = context;
  const blocks = findCodeBlocks(context);
  const lineAt = lineCounter(text, firstLine);
  let edited = 0;
  // A fence that opens inside a comment is no fence.
  const blockAt = (offset: number): (typeof blocks)[number] | undefined =>
    blocks.find(({ start, end }) => edited <= start && start <= offset && offset < end);
  const source: ScannedMarkdown = {
    text,
    fenceEnd: (offset) => (blockAt(offset)?.isFenced ? blockAt(offset)?.end : undefined),
    warn: (offset, message, mend) => {
      context.warn(lineAt(offset), message, mend);
    },
  };
  const comment = config.markdown.privateComments ? [`(?<comment>${COMMENT_START.source})`] : [];
  const token = new RegExp([...comment, `(?<listing>${LISTING_START.source})`, ...NO_PROSE].join('|'), 'gim');
  const found: ForeignSyntaxEdits = { comments: [], edits: [] };
  for (let match; (match = token.exec(text));) {
    const code = blockAt(match.index);
    if (code) {
      token.lastIndex = code.end;
      continue;
    }
    const { comment: opening, listing } = match.groups ?? {};
    const edit = opening
      ? readComment(opening, match.index, source)
      : listing && readListing(listing, match.index, text);
    if (!edit) continue;
    edit[0] = Math.max(edit[0], edited);
    found.edits.push(edit);
    if (opening) found.comments.push(edit);
    token.lastIndex = edited = edit[1];
  }
  return found;
}
