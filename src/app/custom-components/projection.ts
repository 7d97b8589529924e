/** Consecutive children that go to the same `<ng-content>`. The slot is -1 if the component has none for them. */
export interface ProjectedRun {
  slot: number;
  nodes: Node[];
}

const ELEMENT_NODE = 1;

/** Assigns an element's children to slots as Angular does: to the first selector that matches, or else to `*`. */
export function splitIntoRuns(host: Element, selectors: readonly string[]): ProjectedRun[] {
  const runs: ProjectedRun[] = [];
  for (const node of Array.from(host.childNodes)) {
    const matched = selectors.findIndex(
      (selector) => selector !== '*' && node.nodeType === ELEMENT_NODE && (node as Element).matches(selector),
    );
    const slot = matched < 0 ? selectors.lastIndexOf('*') : matched;
    const last = runs.at(-1);
    if (last?.slot === slot) last.nodes.push(node);
    else runs.push({ slot, nodes: [node] });
  }
  return runs;
}
