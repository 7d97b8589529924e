// Apart from the records, so that a lazy chunk can have it without splitting the main one.

/** On a component's element in a body: the number of its record. */
export const COMPONENT_ATTRIBUTE = 'data-pf-component';
