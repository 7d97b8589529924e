import * as v from 'valibot';

/** Makes a check that passes unless `attempt` returns false or throws. */
function succeeds(attempt: (value: string) => unknown): (value: string) => boolean {
  return (value) => {
    try {
      return attempt(value) !== false;
    } catch {
      return false;
    }
  };
}

export const optionalText = v.optional(v.string());
export const textList = v.optional(v.array(v.string()), []);
export const onByDefault = v.optional(v.boolean(), true);
export const offByDefault = v.optional(v.boolean(), false);
export const positiveInteger = v.pipe(
  v.number(),
  v.integer('a whole number'),
  v.minValue(1, 'a number from 1 up'),
);
export const quality = v.pipe(positiveInteger, v.maxValue(100, 'a number up to 100'));
export const webAddress = v.pipe(
  v.string(),
  v.check(
    succeeds((value) => /^https?:\/\/[^?#\s]+$/.test(value) && new URL(value)),
    'a full address such as "https://example.com"',
  ),
);
export const sitePath = v.pipe(v.string(), v.regex(/^(?:\/(?!\.)[^/\\?#]+)*\/?$/, 'a path such as "/blog"'));
export const identifier = v.pipe(
  v.string(),
  v.regex(/^\p{L}[\p{L}\p{N}_-]*$/u, 'a name of letters, digits, "-" and "_"'),
);
export const languageCode = v.pipe(
  v.string(),
  v.check(
    succeeds((value) => /^[a-z]{2,3}(?:-|$)/i.test(value) && Intl.getCanonicalLocales(value)),
    'a language code such as "en" or "pt-BR"',
  ),
);
export const timeZone = v.pipe(
  v.string(),
  v.check(
    succeeds((value) => value === 'UTC' || new Intl.DateTimeFormat('en', { timeZone: value })),
    'a time zone such as "Europe/Berlin"',
  ),
);
type Feature<Options extends v.GenericSchema> = v.LazySchema<
  Options | v.GenericSchema<boolean, false | v.InferOutput<Options>>
>;

/**
 * The schema of a feature that is set to `true`, `false` or its options. Parsing turns `true` into the
 * default options.
 */
export function feature<Entries extends v.ObjectEntries>(
  entries: Entries,
  byDefault: boolean,
): v.OptionalSchema<Feature<v.StrictObjectSchema<Entries, string>>, boolean> {
  const options = v.strictObject(entries, 'true, false or an object');
  const fromBoolean = v.pipe(
    v.boolean(),
    v.transform((isOn) => isOn && v.parse(options, {})),
  );
  return v.optional(
    v.lazy((input) => (typeof input === 'boolean' ? fromBoolean : options)),
    byDefault,
  );
}

export function orFalse<Schema extends v.GenericSchema>(
  schema: Schema,
): v.LazySchema<Schema | v.LiteralSchema<false, undefined>> {
  return v.lazy((input) => (input === false ? v.literal(false) : schema));
}
