type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** A piece of interface text with `{parameters}`; plural forms are chosen by `{count}`. */
export type Phrase = string | PluralForms;
export type Strings = Record<string, Phrase>;
export type PhraseParameters = Record<string, string | number>;

const pluralRules = new Map<string, Intl.PluralRules>();

function pluralForm(count: number, language: string): Intl.LDMLPluralRule {
  const rules = pluralRules.get(language) ?? new Intl.PluralRules(language);
  pluralRules.set(language, rules);
  return rules.select(count);
}

export function translate(
  locale: { language: string; strings: Strings },
  key: string,
  parameters: PhraseParameters = {},
): string {
  const phrase = locale.strings[key] ?? key;
  const text =
    typeof phrase === 'string'
      ? phrase
      : (phrase[pluralForm(Number(parameters['count']), locale.language)] ?? phrase.other);
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => String(parameters[name] ?? whole));
}
