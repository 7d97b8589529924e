import { DOCUMENT, inject, Injectable, TransferState } from '@angular/core';
import {
  BODY_ATTRIBUTE,
  type BodyRecord,
  COMPONENTS_STATE,
  type ComponentRecord,
  runMarker,
} from './component-record';
import type { ProjectedRun } from './projection';

/** The elements that end a `<p>` when HTML is parsed. */
const BLOCK_TAGS =
  'address,article,aside,blockquote,details,dialog,div,dl,fieldset,figure,footer,form,h1,h2,h3,h4,h5,h6,header,' +
  'hgroup,hr,li,main,menu,nav,ol,p,pre,search,section,table,ul';

export const attributesOf = ({ attributes }: Element): [string, string][] =>
  Array.from(attributes, ({ name, value }) => [name, value]);

/**
 * Runs on a server. It records what the browser needs to mount a body's components again, without sending their
 * children twice.
 */
@Injectable({ providedIn: 'root' })
export class BodyRecorder {
  private readonly document = inject(DOCUMENT);
  private readonly records: (() => ComponentRecord)[] = [];
  private readonly bodies = new Map<Element, { html: string; paragraphs: Element[] }>();

  constructor() {
    // The components have finished rendering only when the state is serialized.
    inject(TransferState).onSerialize(COMPONENTS_STATE, () => this.finish());
  }

  addBody(body: Element, hosts: Element[]): void {
    const paragraphs = [...new Set(hosts.flatMap((host) => host.closest('p') ?? []))];
    this.bodies.set(body, { html: body.innerHTML, paragraphs });
  }

  /** Puts a marker comment before and after each run of children, and returns the index of the component's record. */
  addComponent(host: Element, runs: ProjectedRun[]): number {
    const recordIndex = this.records.length;
    const tag = host.localName;
    const attributes = attributesOf(host);
    const markedRuns = runs.map(({ nodes }, run) => {
      const container = this.document.createElement('div');
      for (const node of nodes) container.appendChild(node.cloneNode(true));
      const start = this.document.createComment(runMarker(recordIndex, run));
      nodes.unshift(start);
      nodes.push(start.cloneNode());
      return { start, html: container.innerHTML };
    });
    this.records.push(() => ({
      tag,
      attributes,
      children: markedRuns.map(({ start, html }) => (host.contains(start) ? null : html)),
    }));
    return recordIndex;
  }

  private finish(): (ComponentRecord | BodyRecord)[] {
    const records: (ComponentRecord | BodyRecord)[] = this.records.map((make) => make());
    for (const [body, { html, paragraphs }] of this.bodies) {
      for (const paragraph of paragraphs)
        if (paragraph.querySelector(BLOCK_TAGS)) this.replaceWithDiv(paragraph);
      const parsed = Object.assign(this.document.createElement('div'), { innerHTML: body.innerHTML });
      // If a browser would parse the rendered body into another tree, the original HTML is sent whole.
      if (parsed.innerHTML !== body.innerHTML) {
        body.setAttribute(BODY_ATTRIBUTE, String(records.length));
        records.push({ html });
      }
    }
    return records;
  }

  /** A `<p>` can't hold the blocks that a component in it has rendered. */
  private replaceWithDiv(paragraph: Element): void {
    const block = this.document.createElement('div');
    for (const [name, value] of attributesOf(paragraph)) block.setAttribute(name, value);
    block.setAttribute('role', 'paragraph');
    while (paragraph.firstChild) block.appendChild(paragraph.firstChild);
    paragraph.replaceWith(block);
  }
}
