import { makeStateKey } from '@angular/core';

/** On a body whose HTML was sent whole: the number of its record. */
export const BODY_ATTRIBUTE = 'data-pf-body';

/** What a post wrote, and the server's HTML no longer shows once the component has rendered. */
export interface ComponentRecord {
  tag: string;
  attributes: [name: string, value: string][];
  /** Each run of children: its HTML, or null where the page has it between two comments. */
  children: (string | null)[];
}

/** For a body with components whose HTML a browser would parse into another tree. */
export interface BodyRecord {
  html: string;
}

export const COMPONENTS_STATE = makeStateKey<(ComponentRecord | BodyRecord)[]>('postfold-components');

/** The text of the comments around a run of children. */
export const runMarker = (record: number, run: number): string => `pf ${record}.${run}`;
