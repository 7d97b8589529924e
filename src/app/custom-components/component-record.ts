import { makeStateKey } from '@angular/core';

/** Set on a body whose HTML was sent whole. Its value is the index of the body's record. */
export const BODY_ATTRIBUTE = 'data-pf-body';

/** A component's tag as the post wrote it. The server's HTML no longer shows that once the component has rendered. */
export interface ComponentRecord {
  tag: string;
  attributes: [name: string, value: string][];
  /** The HTML of each run of children, or null if the page has that run between two marker comments. */
  children: (string | null)[];
}

/** The original HTML of a body whose rendered HTML a browser would parse into another tree. */
export interface BodyRecord {
  html: string;
}

export const COMPONENTS_STATE = makeStateKey<(ComponentRecord | BodyRecord)[]>('postfold-components');

/** The text of the comments around a run of children. */
export const runMarker = (record: number, run: number): string => `pf ${record}.${run}`;
