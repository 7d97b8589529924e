import { eachFence } from '../../markdown/fences.js';
import { maskTemplateCode } from '../text/prose.js';

const SCRIPT_OR_JSX = /^(?:import|export)\s|\{(?!#)|<[A-Z>]|\bclassName=/.source;
const WRAPPER_TAGS = 'div|p|center|figure|figcaption|aside|section|blockquote|details|summary';
/** Only MDX reads a link or bold text right below a tag as Markdown. */
const MARKDOWN_BELOW_TAG = String.raw`^ *<(?:${WRAPPER_TAGS})\b[^<>]*>\s*[^<]{0,300}?(?:\]\(|\*\*)`;
const MAYBE_MDX = new RegExp(`${SCRIPT_OR_JSX}|${MARKDOWN_BELOW_TAG}`, 'm');
/** The groups are the slash of an end tag and the name, which a fragment lacks. */
const TAG_START = /<(\/?)(?:([A-Za-z][\w.-]*)(?=[\s/>])|(?=>))/.source;
const DELIMITER = new RegExp(String.raw`${TAG_START}|\/>|[{}]`, 'g');
const LIST_ITEM_OR_FOOTNOTE = /^\s*(?:[-*+]|\d+[.)]|\[\^[^\]]+\]:)\s/;

/** Counts the elements and braces that a block leaves open. A tag that the document never closes is not counted. */
function countUnclosed(block: string, document: string, countsBraces: boolean): number {
  let depth = 0;
  let isTagCounted = false;
  for (const [delimiter, endSlash, name = ''] of block.matchAll(DELIMITER)) {
    if (delimiter.startsWith('<')) {
      isTagCounted = document.includes(`</${name}>`);
      if (isTagCounted) depth += endSlash ? -1 : 1;
    } else if (delimiter === '/>') {
      if (isTagCounted) depth--;
      isTagCounted = false;
    } else if (countsBraces) {
      depth += delimiter === '{' ? 1 : -1;
    }
  }
  return depth;
}

/** A block ends where the next block starts: at the left edge, after an empty line and outside any fence. */
function findBlockEnds(body: string): number[] {
  const lines = body.split('\n');
  const ends: number[] = [];
  const fenced = new Set<number>();
  eachFence(lines, ({ first, last }) => {
    for (let index = first + 1; index <= last; index++) fenced.add(index);
  });
  let offset = 0;
  lines.forEach((line, index) => {
    if (lines[index - 1]?.trim() === '' && /^\S/.test(line) && !fenced.has(index)) ends.push(offset);
    offset += line.length + 1;
  });
  return [...ends, body.length];
}

/** Markdown would read such text as code, but MDX has no indented code. */
const hasIndentedParagraph = (block: string): boolean =>
  !LIST_ITEM_OR_FOOTNOTE.test(block) && /\n\n {4,}[^\s]/.test(block);

/** Finds the runs of blocks that may have MDX in them. The parser is slow, and most of a post is plain Markdown. */
export function findMdxRegions(body: string): { start: number; end: number }[] {
  const prose = maskTemplateCode(body);
  if (!MAYBE_MDX.test(prose)) return [];
  const regions: { start: number; end: number }[] = [];
  let start = 0;
  let depth = 0;
  for (const end of findBlockEnds(body)) {
    const block = prose.slice(start, end);
    const continuesRegion = depth > 0;
    const isCode = continuesRegion || /^(?:import |export |[<{])/.test(block);
    depth = Math.max(0, depth + countUnclosed(block, prose, isCode));
    const previous = regions.at(-1);
    if (continuesRegion && previous) previous.end = end;
    else if (depth > 0 || MAYBE_MDX.test(block) || hasIndentedParagraph(block)) regions.push({ start, end });
    start = end;
  }
  // Plain HTML needs no conversion.
  return regions.filter(
    (region) => MAYBE_MDX.test(prose.slice(region.start, region.end)) || !body.startsWith('<', region.start),
  );
}
