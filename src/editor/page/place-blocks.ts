import type { PageBlock } from '../../model/editor';
import type { SourceBlock } from './source-blocks';

export interface PlacedBlock {
  /** Among the source's blocks. */
  index: number;
  source: SourceBlock;
  box: PageBlock['box'];
}

const WORDS_COMPARED = 16;
/** How far the two lists may run apart, beyond the difference of their lengths. */
const DRIFT = 30;
const LEAST_LIKENESS = 0.15;

const wordsIn = (text: string): string[] =>
  text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? [];

/** Without what a reader does not see: addresses, tags and the lines that open a block. */
const proseOf = ({ shown: text, kind }: SourceBlock): string =>
  kind === 'code'
    ? text.slice(0, 600).replace(/^[`~]{3}.*/, '')
    : text.slice(0, 2000).replace(/\]\([^)]*\)|\]\[[^\]]*\]|<[^>]*>|^:{3,}\s*[\w-]*/gm, ' ');

/**
 * Finds each block of the Markdown on the page, by its words and its kind, keeping their order. So it needs nothing of the
 * engine, and the page is the very one that readers get.
 */
export function placeBlocks(sources: SourceBlock[], shown: PageBlock[]): PlacedBlock[] {
  const written = sources.map((source) => wordsIn(proseOf(source)).slice(0, WORDS_COMPARED));
  const seen = shown.map(({ words }) => new Set(wordsIn(words).slice(0, 2 * WORDS_COMPARED)));
  const likeness = (row: number, column: number): number => {
    const own = written[row] ?? [];
    const other = seen[column] ?? new Set();
    const kind = sources[row]?.kind;
    if (kind === 'unseen') return 0;
    const shared = own.filter((word) => other.has(word)).length / Math.max(1, own.length, other.size / 2);
    return shared + (kind === shown[column]?.kind ? 0.3 : kind === 'other' || kind === 'code' ? 0.2 : 0);
  };

  const width = shown.length + 1;
  const spare = shown.length - sources.length;
  const best = new Float32Array((sources.length + 1) * width);
  const at = (row: number, column: number): number => best[row * width + column] ?? 0;
  for (let row = sources.length - 1; row >= 0; row--)
    for (let column = shown.length - 1; column >= 0; column--) {
      const isNear = column - row >= Math.min(0, spare) - DRIFT && column - row <= Math.max(0, spare) + DRIFT;
      const gain = isNear ? likeness(row, column) - LEAST_LIKENESS : 0;
      best[row * width + column] = Math.max(
        at(row + 1, column),
        at(row, column + 1),
        at(row + 1, column + 1) + gain,
      );
    }

  const placed: PlacedBlock[] = [];
  for (let [row, column] = [0, 0]; row < sources.length && column < shown.length;) {
    const source = sources[row] as SourceBlock;
    const { box } = shown[column] as PageBlock;
    const last = placed.at(-1);
    if (at(row, column) === at(row, column + 1)) {
      // Raw HTML may make several elements.
      if (last?.index === row - 1 && last.source.text.startsWith('<'))
        last.box = [last.box[0], last.box[1], last.box[2], box[1] + box[3] - last.box[1]];
      column++;
    } else if (at(row, column) === at(row + 1, column)) row++;
    else {
      placed.push({ index: row++, source, box });
      column++;
    }
  }
  return placed;
}
