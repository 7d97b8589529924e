import { DOCUMENT, inject, Injectable, TransferState } from '@angular/core';
import {
  BODY_ATTRIBUTE,
  type BodyRecord,
  COMPONENTS_STATE,
  type ComponentRecord,
  runMarker,
} from './component-record';
import type { ProjectedRun } from './projection';

/** What ends a paragraph when HTML is parsed. */
const BLOCKS =
  'address,article,aside,blockquote,details,dialog,div,dl,fieldset,figure,footer,form,h1,h2,h3,h4,h5,h6,header,' +
  'hgroup,hr,li,main,menu,nav,ol,p,pre,search,section,table,ul';

export const attributesOf = ({ attributes }: Element): [string, string][] =>
  Array.from(attributes, ({ name, value }) => [name, value]);

/** On a server: notes what the browser needs to mount a body's components again, without sending their children twice. */
@Injectable({ providedIn: 'root' })
export class BodyRecorder {
  private readonly document = inject(DOCUMENT);
  private readonly records: (() => ComponentRecord)[] = [];
  private readonly bodies = new Map<Element, { html: string; paragraphs: Element[] }>();

  constructor() {
    // Only then have the components finished rendering.
    inject(TransferState).onSerialize(COMPONENTS_STATE, () => this.finish());
  }

  noteBody(body: Element, hosts: Element[]): void {
    const paragraphs = [...new Set(hosts.flatMap((host) => host.closest('p') ?? []))];
    this.bodies.set(body, { html: body.innerHTML, paragraphs });
  }

  /** Puts comments around each run, and gives the number of the record. */
  noteComponent(host: Element, runs: ProjectedRun[]): number {
    const number = this.records.length;
    const tag = host.localName;
    const attributes = attributesOf(host);
    const noted = runs.map(({ nodes }, run) => {
      const holder = this.document.createElement('div');
      for (const node of nodes) holder.appendChild(node.cloneNode(true));
      const start = this.document.createComment(runMarker(number, run));
      nodes.unshift(start);
      nodes.push(start.cloneNode());
      return { start, html: holder.innerHTML };
    });
    return (
      this.records.push(() => ({
        tag,
        attributes,
        children: noted.map(({ start, html }) => (host.contains(start) ? null : html)),
      })) - 1
    );
  }

  private finish(): (ComponentRecord | BodyRecord)[] {
    const records: (ComponentRecord | BodyRecord)[] = this.records.map((make) => make());
    for (const [body, { html, paragraphs }] of this.bodies) {
      for (const paragraph of paragraphs) if (paragraph.querySelector(BLOCKS)) this.loosen(paragraph);
      const parsed = Object.assign(this.document.createElement('div'), { innerHTML: body.innerHTML });
      if (parsed.innerHTML !== body.innerHTML)
        body.setAttribute(BODY_ATTRIBUTE, String(records.push({ html }) - 1));
    }
    return records;
  }

  /** A `<p>` can't hold the blocks that a component in it has rendered. */
  private loosen(paragraph: Element): void {
    const block = this.document.createElement('div');
    for (const [name, value] of attributesOf(paragraph)) block.setAttribute(name, value);
    block.setAttribute('role', 'paragraph');
    while (paragraph.firstChild) block.appendChild(paragraph.firstChild);
    paragraph.replaceWith(block);
  }
}
