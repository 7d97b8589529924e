/** A scrolling pane: how tall its content is, and how much of that shows. */
export interface Pane {
  height: number;
  shown: number;
}

/** Heights in one pane, each with the height of the same place in the other. In order. */
export type Anchors = [own: number, other: number][];

export function matchingHeight(height: number, anchors: Anchors, own: Pane, other: Pane): number {
  const all: Anchors = [[0, 0], ...anchors, [own.height, other.height]];
  const [top, otherTop] = all.findLast(([at]) => at <= height) ?? [0, 0];
  const [bottom, otherBottom] = all.find(([at]) => at > height) ?? [own.height, other.height];
  return otherTop + ((height - top) / (bottom - top || 1)) * (otherBottom - otherTop);
}

/** The two agree at a line that moves down the pane as it scrolls, so that both reach their ends together. */
export function matchingScroll(top: number, anchors: Anchors, own: Pane, other: Pane): number {
  const share = Math.min(1, top / Math.max(1, own.height - own.shown));
  return matchingHeight(top + share * own.shown, anchors, own, other) - share * other.shown;
}
