import * as v from 'valibot';
import { translatableSiteEntries } from './site.js';
import { languageCode, identifier, optionalText } from './values.js';

export const languageOptions = v.strictObject({
  /** In the language switcher. By default the language's own name. */
  label: optionalText,
  /** By default the language's own. */
  direction: v.optional(v.picklist(['ltr', 'rtl'])),
  /** Languages, in order, whose posts fill its lists where there is no translation. */
  fallback: v.optional(v.array(languageCode), []),
  /** Merged deeply over `site`. A list replaces a list. */
  site: v.optional(v.looseObject(translatableSiteEntries), {}),
  /** Words for each collection, by its name. */
  collections: v.optional(
    v.record(
      identifier,
      v.strictObject({
        /** Shown on its list. */
        title: optionalText,
        /** Shown on its list, below the title. */
        description: optionalText,
      }),
    ),
    {},
  ),
});
