import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { HLJSApi, LanguageFn } from 'highlight.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';

/** The time to colour a line grows with the square of its length. */
const LONG_LINE = /^.{1000}/m;
const ALIASES = new Map(
  Object.entries({
    vue: 'xml',
    svelte: 'xml',
    astro: 'xml',
    'shell-session': 'shell',
    terminal: 'shell',
    liquid: 'django',
  }),
);

const require = createRequire(import.meta.url);
const languagesJson = readFileSync(join(POSTFOLD_ROOT, 'lib/code-languages.json'), 'utf8');
/** For each name of a language: the file of its grammar, then those that it embeds. `*` stands for all of them. */
const GRAMMARS = new Map(Object.entries(JSON.parse(languagesJson) as Record<string, string[]>));

/** This instance has only the grammars that have been needed, because loading all of them is slow. */
let lazyHighlighter: HLJSApi | undefined;

/** Returns the files of a language's grammar and of all that it embeds, at any depth. */
function findGrammars(name: string): Set<string> {
  const files = new Set(GRAMMARS.get(name));
  for (const file of files) {
    for (const embedded of GRAMMARS.get(file) ?? []) files.add(embedded);
  }
  return files;
}

function loadHighlighter(grammars: Set<string>): HLJSApi {
  if (grammars.has('*')) return require('highlight.js') as HLJSApi;
  lazyHighlighter ??= (require('highlight.js/lib/core') as HLJSApi).newInstance();
  const loaded = lazyHighlighter.listLanguages();
  for (const file of grammars) {
    const hasOwnFile = GRAMMARS.get(file)?.[0] === file;
    if (!hasOwnFile || loaded.includes(file)) continue;
    lazyHighlighter.registerLanguage(file, require(`highlight.js/lib/languages/${file}`) as LanguageFn);
  }
  return lazyHighlighter;
}

/** Returns coloured HTML for the code, or undefined if the language is unknown or a line is too long. */
export function highlight(code: string, name: string): string | undefined {
  const grammars = findGrammars(ALIASES.get(name) ?? name);
  const [language] = grammars;
  if (language === undefined || LONG_LINE.test(code)) return undefined;
  return loadHighlighter(grammars).highlight(code, { language, ignoreIllegals: true }).value;
}
