// This is not in component-record.ts, so that a lazy chunk can import it without splitting the main chunk.

/** Set on a component's element in a body. Its value is the index of the component's record. */
export const COMPONENT_ATTRIBUTE = 'data-pf-component';
