import type { Type } from '@angular/core';

/** What `BodyComponents` needs of the `ComponentRegistry`, which loads it. */
export interface ComponentLookup {
  /** The component for a tag. It is undefined until it is loaded, and null if it could not be. */
  component(tag: string): Type<unknown> | null | undefined;
}
