import * as v from 'valibot';
import { translatableSiteEntries } from './site.js';
import { languageCode, identifier, optionalText } from './values.js';

export const languageOptions = v.strictObject({
  /** The name in the language switcher. The default is what the language calls itself. */
  label: optionalText,
  /** The direction of the text. The default depends on the language. */
  direction: v.optional(v.picklist(['ltr', 'rtl'])),
  /**
   * The languages whose posts fill this language's lists where there is no translation, in order of
   * preference.
   */
  fallback: v.optional(v.array(languageCode), []),
  /**
   * This language's own `site` settings, which are merged deeply over `site`. A list replaces the whole list.
   */
  site: v.optional(v.looseObject(translatableSiteEntries), {}),
  /** The title and description of each collection in this language, by the collection's name. */
  collections: v.optional(
    v.record(
      identifier,
      v.strictObject({
        /** The title of the collection's list. */
        title: optionalText,
        /** The text below the title of the collection's list. */
        description: optionalText,
      }),
    ),
    {},
  ),
});
