export interface Pane {
  contentHeight: number;
  visibleHeight: number;
}

/** Pairs of heights at which the same content appears in two panes, from top to bottom. */
export type Anchors = [own: number, other: number][];

/** Maps a height in one pane to the other pane, by interpolating between the anchors around it. */
export function matchingHeight(height: number, anchors: Anchors, own: Pane, other: Pane): number {
  const end: Anchors[number] = [own.contentHeight, other.contentHeight];
  const allAnchors: Anchors = [[0, 0], ...anchors, end];
  const [ownAbove, otherAbove] = allAnchors.findLast(([anchor]) => anchor <= height) ?? [0, 0];
  const [ownBelow, otherBelow] = allAnchors.find(([anchor]) => anchor > height) ?? end;
  const fraction = (height - ownAbove) / (ownBelow - ownAbove || 1);
  return otherAbove + fraction * (otherBelow - otherAbove);
}

/**
 * Maps a scroll position to the other pane. The panes are aligned at a line that moves from the top of the pane to
 * its bottom as it scrolls, so that both reach their ends together.
 */
export function matchingScroll(scrollTop: number, anchors: Anchors, own: Pane, other: Pane): number {
  const maxScrollTop = Math.max(1, own.contentHeight - own.visibleHeight);
  const progress = Math.min(1, scrollTop / maxScrollTop);
  const alignedHeight = scrollTop + progress * own.visibleHeight;
  return matchingHeight(alignedHeight, anchors, own, other) - progress * other.visibleHeight;
}
