import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type picomatch from 'picomatch';
import type { Config } from '../config/config.js';
import { isRecord } from '../config/is-record.js';
import { findLocale } from '../config/locales.js';
import { asBuffer } from '../engine/codecs.js';
import { withDefaults } from '../front-matter/defaults.js';
import { keyGroup } from '../front-matter/key-names.js';
import { asText, KeyReader } from '../front-matter/key-reader.js';
import { readPublication } from '../front-matter/publication.js';
import { type Problem, unwrapProblems } from '../problems/problem.js';
import { refuseConflictMarkers } from './conflict-markers.js';
import { decodeBytes } from './decode.js';
import { MARKDOWN_ENDING } from './file-names.js';
import { refuseLfsPointer } from './lfs-pointer.js';
import { readNonPostFrontMatter } from './non-post-front-matter.js';
import type { SiteFiles } from './site-files.js';
import type { InheritedSettings, Source } from './source.js';

/** What one file says of the posts in its folder and below. */
interface Rule extends InheritedSettings {
  language?: string;
  /** A glob over a post's path, from a content folder that may lie anywhere above it. */
  path?: string;
}

const WHEN_AND_WHETHER = /^(?:draft|published|publishDate|expiryDate|hidden)$/;

function readerOf(values: Record<string, unknown>, file: string, problems: Problem[]): KeyReader {
  return new KeyReader({ values, asTyped: values, lines: {} }, file, problems);
}

/** Only what is about publishing is handed down: any other key would change addresses and public JSON. */
function handedDown(values: Record<string, unknown>, file: string): InheritedSettings['defaults'] {
  const holdsBack = (key: string, value: unknown): boolean =>
    readPublication(readerOf({ [key]: value }, file, []), false).draft;
  return Object.fromEntries(
    Object.entries(values).filter(
      ([key, value]) => WHEN_AND_WHETHER.test(keyGroup(key)) || holdsBack(key, value),
    ),
  );
}

/** Hugo's `cascade`: one table or a list of them, each with a target if it is not for all. */
function cascadeRules(cascade: unknown, file: string, language: string | undefined): Rule[] {
  return [cascade]
    .flat()
    .filter(isRecord)
    .flatMap((values) => {
      const { kind, path, lang, environment } = [values.target, values._target].find(isRecord) ?? {};
      const misses = (given: unknown, wanted: RegExp): boolean => !wanted.test(asText(given) ?? '*');
      if (misses(kind, /page|\*/) || misses(environment, /production|\*/)) return [];
      const only = /^[\w-]+$/.exec(asText(lang) ?? '')?.[0];
      return [
        { draft: false, defaults: handedDown(values, file), path: asText(path), language: only ?? language },
      ];
    });
}

async function rulesIn(file: string, folder: SiteFiles, problems: Problem[]): Promise<Rule[]> {
  const bytes = asBuffer(folder.read(file));
  refuseLfsPointer(bytes, file);
  refuseConflictMarkers(decodeBytes(bytes).text, file);
  const front = await readNonPostFrontMatter(file, folder);
  if (!front) return [];
  if (file.endsWith('.json')) return [{ draft: false, defaults: handedDown(front.asTyped, file) }];
  const language = /_index\.([\w-]+)\.\w+$/i.exec(file)?.[1];
  // A section that is only not rendered, or only headless, still has its posts.
  const own = Object.entries(front.asTyped).filter(
    ([key]) => !/^(?:_?build|render|headless|permalink)$/i.test(key),
  );
  const keys = new KeyReader({ ...front, values: Object.fromEntries(own) }, file, problems);
  const { draft } = readPublication(keys, false);
  return [...cascadeRules(keys.peek('cascade')[0]?.value, file, language), { draft, defaults: {}, language }];
}

/** Hugo's and Zola's `_index.md`, and Eleventy's `posts/posts.json`. */
export function isSectionFile(name: string, folder: string): boolean {
  return (
    (/^_index\./i.test(name) && (MARKDOWN_ENDING.test(name) || name.endsWith('.html'))) ||
    ['.json', '.11tydata.json'].some((ending) => name === posix.basename(folder) + ending)
  );
}

function applies({ language, path }: Rule, source: Source, { locales }: Config): boolean {
  const wanted = findLocale(locales, language);
  if (language && (wanted?.language ?? language) !== (source.language ?? locales[0].language)) {
    // On a site that lacks the language, its posts still have it in their names.
    if (wanted ?? !source.file.includes(`.${language}.`)) return false;
  }
  if (path === undefined) return true;
  const matches = (createRequire(import.meta.url)('picomatch') as typeof picomatch)(path, { nocase: true });
  const parts = source.file
    .replace(MARKDOWN_ENDING, '')
    .replace(/\/index(?:\.[\w-]+)?$/i, '')
    .split('/');
  const tails = parts.map((_, start) => `/${parts.slice(start).join('/')}`);
  // The collection's folder may have had another name, which the glob starts with.
  const renamed = /^\/[^/*{]+/.exec(path)?.[0] ?? '';
  return [...tails, renamed + (tails[1] ?? '')].some((tail) => matches(tail));
}

/** Gives each post what the folders above it say of publishing. The nearest folder counts first. */
export async function withInheritedSettings(
  sources: Source[],
  folder: SiteFiles,
  config: Config,
  problems: Problem[],
): Promise<Source[]> {
  const known = new Map<string, Rule[]>();
  const rulesFrom = async (path: string): Promise<Rule[]> => {
    let rules = known.get(path);
    if (rules) return rules;
    rules = [];
    for (const name of folder.names(path === '.' ? '' : path).filter((one) => isSectionFile(one, path))) {
      const lookup = folder.find(posix.join(path, name));
      try {
        if ('found' in lookup) rules.push(...(await rulesIn(lookup.found, folder, problems)));
      } catch (cause) {
        problems.push(...unwrapProblems(cause));
      }
    }
    if (path !== '.') rules.push(...(await rulesFrom(posix.dirname(path))));
    known.set(path, rules);
    return rules;
  };
  for (const path of new Set(sources.map(({ file }) => posix.dirname(file)))) await rulesFrom(path);
  return sources.map((source) => {
    const rules =
      known.get(posix.dirname(source.file))?.filter((rule) => applies(rule, source, config)) ?? [];
    if (rules.length === 0) return source;
    const { values: defaults } = rules.reduce((nearer, rule) => withDefaults(nearer, rule.defaults), {
      values: {},
      asTyped: {},
      lines: {},
    });
    return { ...source, inherited: { draft: rules.some(({ draft }) => draft), defaults } };
  });
}
