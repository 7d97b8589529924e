/** The languages that a grammar embeds. `*` stands for any, which highlight.js then guesses among. */
function findEmbeddedLanguages(mode, seen = new Set()) {
  if (typeof mode !== 'object' || mode === null || seen.has(mode)) return [];
  seen.add(mode);
  const own = mode.subLanguage?.length === 0 ? ['*'] : [mode.subLanguage ?? []].flat();
  return [...own, ...Object.values(mode).flatMap((inner) => findEmbeddedLanguages(inner, seen))];
}

/**
 * Maps each name that highlight.js knows to its grammar's file, followed by the languages that the grammar embeds.
 * With that, a build loads only the grammars that it uses.
 */
export async function listCodeLanguages() {
  const { default: highlighter } = await import('highlight.js');
  const fileByGrammar = new Map(
    highlighter.listLanguages().map((file) => [highlighter.getLanguage(file), file]),
  );
  const names = [...fileByGrammar]
    .flatMap(([grammar, file]) => [file, ...(grammar.aliases ?? [])])
    .map((name) => name.toLowerCase());
  const languages = {};
  for (const name of names) {
    const grammar = highlighter.getLanguage(name);
    languages[name] = [fileByGrammar.get(grammar), ...new Set(findEmbeddedLanguages(grammar))];
  }
  return languages;
}
