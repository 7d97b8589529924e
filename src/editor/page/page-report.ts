import type { PageBlock, PageReport } from '../../model/editor';

export type LayoutReport = Extract<PageReport, { postfold: 'layout' }>;

const MAX_BLOCKS = 3000;

const isBlock = (block: Partial<PageBlock> | null): boolean =>
  typeof block?.words === 'string' &&
  Array.isArray(block.box) &&
  block.box.length === 4 &&
  block.box.every(Number.isFinite);

function parseLayout(report: LayoutReport): LayoutReport | undefined {
  const isValid =
    typeof report.path === 'string' &&
    Number.isFinite(report.height) &&
    Array.isArray(report.blocks) &&
    report.blocks.every(isBlock);
  return isValid ? { ...report, blocks: report.blocks.slice(0, MAX_BLOCKS) } : undefined;
}

/** Checks the shape of a message from the preview frame, since any script in a post can send one. */
export function parsePageReport(data: unknown): PageReport | undefined {
  const report = data as PageReport | null;
  switch (report?.postfold) {
    case 'save':
      return report;
    case 'scroll':
      return Number.isFinite(report.top) ? report : undefined;
    case 'layout':
      return parseLayout(report);
    default:
      return undefined;
  }
}
