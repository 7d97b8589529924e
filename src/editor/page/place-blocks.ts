import type { PageBlock } from '../../model/editor';
import type { SourceBlock } from './source-blocks';

export interface PlacedBlock {
  /** The index of `source` among all of the source's blocks. */
  index: number;
  source: SourceBlock;
  box: PageBlock['box'];
}

/** Scores a source block and a page block, or the rest of both lists from these two on. */
type Score = (sourceIndex: number, pageIndex: number) => number;

const WORDS_COMPARED = 16;
/** How far apart the indexes of a pair may be, beyond the difference between the lengths of the two lists. */
const MAX_DRIFT = 30;
const MIN_SIMILARITY = 0.15;
const SAME_KIND_BONUS = 0.3;
/** A listing or a `:::` block may be rendered as any kind of element. */
const ANY_KIND_BONUS = 0.2;

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu;
const OPENING_FENCE = /^[`~]{3}.*/;
const LINK_TARGET = /\]\([^)]*\)/;
const LINK_REFERENCE = /\]\[[^\]]*\]/;
const HTML_TAG = /<[^>]*>/;
const BLOCK_MARKER = /^:{3,}\s*[\w-]*/;
const HIDDEN_MARKUP = new RegExp(
  [LINK_TARGET, LINK_REFERENCE, HTML_TAG, BLOCK_MARKER].map(({ source }) => source).join('|'),
  'gm',
);

const splitWords = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** Returns the start of a block's text, without the markup that a reader does not see. */
function extractProse({ visibleText, kind }: SourceBlock): string {
  if (kind === 'code') return visibleText.slice(0, 600).replace(OPENING_FENCE, '');
  return visibleText.slice(0, 2000).replace(HIDDEN_MARKUP, ' ');
}

function scoreKinds(sourceKind?: SourceBlock['kind'], pageKind?: PageBlock['kind']): number {
  if (sourceKind === pageKind) return SAME_KIND_BONUS;
  return sourceKind === 'other' || sourceKind === 'code' ? ANY_KIND_BONUS : 0;
}

function createSimilarityScore(sources: SourceBlock[], pageBlocks: PageBlock[]): Score {
  const sourceWords = sources.map((source) => splitWords(extractProse(source)).slice(0, WORDS_COMPARED));
  const pageWords = pageBlocks.map(({ words }) => new Set(splitWords(words).slice(0, 2 * WORDS_COMPARED)));
  return (sourceIndex, pageIndex) => {
    const kind = sources[sourceIndex]?.kind;
    if (kind === 'unseen') return 0;
    const inSource = sourceWords[sourceIndex] ?? [];
    const onPage = pageWords[pageIndex] ?? new Set();
    const sharedCount = inSource.filter((word) => onPage.has(word)).length;
    const sharedFraction = sharedCount / Math.max(1, inSource.length, onPage.size / 2);
    return sharedFraction + scoreKinds(kind, pageBlocks[pageIndex]?.kind);
  };
}

/**
 * Aligns the two lists by dynamic programming, as for a longest common subsequence.
 * @returns the best total score that the blocks from a given pair of indexes on can reach.
 */
function alignBlocks(sources: SourceBlock[], pageBlocks: PageBlock[]): Score {
  const similarity = createSimilarityScore(sources, pageBlocks);
  const lengthDifference = pageBlocks.length - sources.length;
  const minOffset = Math.min(0, lengthDifference) - MAX_DRIFT;
  const maxOffset = Math.max(0, lengthDifference) + MAX_DRIFT;
  const width = pageBlocks.length + 1;
  const table = new Float32Array((sources.length + 1) * width);
  const bestFrom: Score = (sourceIndex, pageIndex) => table[sourceIndex * width + pageIndex] ?? 0;
  for (let sourceIndex = sources.length - 1; sourceIndex >= 0; sourceIndex--) {
    for (let pageIndex = pageBlocks.length - 1; pageIndex >= 0; pageIndex--) {
      const offset = pageIndex - sourceIndex;
      const isNear = offset >= minOffset && offset <= maxOffset;
      const gain = isNear ? similarity(sourceIndex, pageIndex) - MIN_SIMILARITY : 0;
      table[sourceIndex * width + pageIndex] = Math.max(
        bestFrom(sourceIndex + 1, pageIndex),
        bestFrom(sourceIndex, pageIndex + 1),
        bestFrom(sourceIndex + 1, pageIndex + 1) + gain,
      );
    }
  }
  return bestFrom;
}

function extendDownTo(box: PageBlock['box'], lowerBox: PageBlock['box']): PageBlock['box'] {
  const [left, top, width] = box;
  const [, lowerTop, , lowerHeight] = lowerBox;
  return [left, top, width, lowerTop + lowerHeight - top];
}

/**
 * Finds each block of the Markdown on the page by its words and its kind, keeping their order. The Markdown engine
 * therefore need not mark the elements, and the page is exactly the one that readers get.
 */
export function placeBlocks(sources: SourceBlock[], pageBlocks: PageBlock[]): PlacedBlock[] {
  const bestFrom = alignBlocks(sources, pageBlocks);
  const placed: PlacedBlock[] = [];
  let sourceIndex = 0;
  let pageIndex = 0;
  while (sourceIndex < sources.length && pageIndex < pageBlocks.length) {
    const source = sources[sourceIndex] as SourceBlock;
    const { box } = pageBlocks[pageIndex] as PageBlock;
    const best = bestFrom(sourceIndex, pageIndex);
    const skipsPageBlock = best === bestFrom(sourceIndex, pageIndex + 1);
    const skipsSourceBlock = best === bestFrom(sourceIndex + 1, pageIndex);
    if (skipsPageBlock) {
      // One block of raw HTML may render as several elements, and its outline covers them all.
      const previous = placed.at(-1);
      const followsRawHtml = previous?.index === sourceIndex - 1 && previous.source.text.startsWith('<');
      if (followsRawHtml) previous.box = extendDownTo(previous.box, box);
      pageIndex++;
    } else if (skipsSourceBlock) {
      sourceIndex++;
    } else {
      placed.push({ index: sourceIndex, source, box });
      sourceIndex++;
      pageIndex++;
    }
  }
  return placed;
}
