import type { PageBlock, PageReport } from '../../model/editor';

const MOST_BLOCKS = 3000;

const isBlock = (block: Partial<PageBlock> | null): boolean =>
  typeof block?.words === 'string' &&
  Array.isArray(block.box) &&
  block.box.length === 4 &&
  block.box.every(Number.isFinite);

/** A message from the frame, if it has the shape of a report. */
export function asReport(data: unknown): PageReport | undefined {
  const report = data as PageReport | null;
  if (report?.postfold === 'save') return report;
  if (report?.postfold === 'scroll') return Number.isFinite(report.top) ? report : undefined;
  const isLayout =
    report?.postfold === 'layout' &&
    typeof report.path === 'string' &&
    Number.isFinite(report.height) &&
    Array.isArray(report.blocks);
  return isLayout && report.blocks.every(isBlock)
    ? { ...report, blocks: report.blocks.slice(0, MOST_BLOCKS) }
    : undefined;
}
