import { eachFence } from '../../markdown/fences.js';
import { maskTemplateCode } from '../text/prose.js';

/** The last is Markdown right below a tag, which only MDX reads as Markdown. */
const MAYBE_MDX =
  /^(?:import|export)\s|\{(?!#)|<[A-Z>]|\bclassName=|^ *<(?:div|p|center|figure|figcaption|aside|section|blockquote|details|summary)\b[^<>]*>\s*[^<]{0,300}?(?:\]\(|\*\*)/m;
const MARKS = /<(\/?)(?:([A-Za-z][\w.-]*)(?=[\s/>])|(?=>))|\/>|[{}]/g;
const ITEM = /^\s*(?:[-*+]|\d+[.)]|\[\^[^\]]+\]:)\s/;

/** How many elements and braces a text leaves open. A tag that is never closed anywhere is none. */
function depthOf(text: string, whole: string, hasBraces: boolean): number {
  let depth = 0;
  let counts = false;
  for (const [mark, isEnd, name = ''] of text.matchAll(MARKS)) {
    if (mark.startsWith('<')) {
      counts = whole.includes(`</${name}>`);
      depth += counts ? (isEnd ? -1 : 1) : 0;
    } else if (mark === '/>') depth -= Number(counts);
    else if (hasBraces) depth += mark === '{' ? 1 : -1;
    if (mark === '/>') counts = false;
  }
  return depth;
}

/** A block ends where, after an empty line and outside a fence, the next starts at the left edge. */
function blockEnds(body: string): number[] {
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

/** The runs of paragraphs that may have MDX in them. The parser is slow, and most of a post is plain Markdown. */
export function mdxRegions(body: string): [start: number, end: number][] {
  const prose = maskTemplateCode(body);
  if (!MAYBE_MDX.test(prose)) return [];
  const regions: [number, number][] = [];
  let start = 0;
  let depth = 0;
  for (const index of blockEnds(body)) {
    const text = prose.slice(start, index);
    const isOpen = depth > 0;
    depth = Math.max(0, depth + depthOf(text, prose, isOpen || /^(?:import |export |[<{])/.test(text)));
    const last = regions.at(-1);
    if (isOpen && last) last[1] = index;
    else if (depth > 0 || MAYBE_MDX.test(text) || (!ITEM.test(text) && /\n\n {4,}[^\s]/.test(text)))
      regions.push([start, index]);
    start = index;
  }
  return regions.filter(([from, to]) => MAYBE_MDX.test(prose.slice(from, to)) || !body.startsWith('<', from));
}
