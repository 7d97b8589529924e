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

/**
 * Marks the elements that the post put inside a component, so that the blog's styles can tell them from the
 * component's own. The value is `all` if everything inside the element is the post's too.
 */
export function markProse(parent: Element, hosts: Element[]): void {
  for (const child of Array.from(parent.children)) {
    if (hosts.includes(child)) continue;
    const hasComponent = hosts.some((host) => child.contains(host));
    child.setAttribute('data-pf-prose', hasComponent ? '' : 'all');
    if (hasComponent) markProse(child, hosts);
  }
}
