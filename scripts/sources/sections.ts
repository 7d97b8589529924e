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
import { type Problem, problemsOrRethrow } from '../problems/problem.js';
import { refuseConflictMarkers } from './conflict-markers.js';
import { decodeBytes } from './decode.js';
import { MARKDOWN_ENDING } from './file-names.js';
import { refuseLfsPointer } from './lfs-pointer.js';
import { readNonPostFrontMatter } from './non-post-front-matter.js';
import type { SiteFiles } from './site-files.js';
import type { InheritedSettings, Source } from './source.js';

/** What a section's file says about the posts in its folder and below. */
interface Rule extends InheritedSettings {
  language?: string;
  /**
   * A glob for the paths of the posts that the rule is for. It starts at a content folder that may lie anywhere
   * above them.
   */
  path?: string;
}

const PUBLISHING_GROUP = /^(?:draft|published|publishDate|expiryDate|hidden)$/;

function readerOf(values: Record<string, unknown>, file: string, problems: Problem[]): KeyReader {
  return new KeyReader({ values, asTyped: values, lines: {} }, file, problems);
}

/** Posts inherit only the keys that are about publishing. Any other key would change URLs and public JSON. */
function inheritableKeys(values: Record<string, unknown>, file: string): InheritedSettings['defaults'] {
  const makesDraft = (key: string, value: unknown): boolean =>
    readPublication(readerOf({ [key]: value }, file, []), false).draft;
  return Object.fromEntries(
    Object.entries(values).filter(
      ([key, value]) => PUBLISHING_GROUP.test(keyGroup(key)) || makesDraft(key, value),
    ),
  );
}

/** Reads Hugo's `cascade`, which is one table or a list of them. A table that is not for all posts has a target. */
function cascadeRules(cascade: unknown, file: string, language: string | undefined): Rule[] {
  return [cascade]
    .flat()
    .filter(isRecord)
    .flatMap((values) => {
      const { kind, path, lang, environment } = [values.target, values._target].find(isRecord) ?? {};
      const isForPages = /page|\*/.test(asText(kind) ?? '*');
      const isForProduction = /production|\*/.test(asText(environment) ?? '*');
      if (!isForPages || !isForProduction) return [];
      const targetLanguage = /^[\w-]+$/.exec(asText(lang) ?? '')?.[0];
      const defaults = inheritableKeys(values, file);
      return [{ draft: false, defaults, path: asText(path), language: targetLanguage ?? language }];
    });
}

async function readRules(file: string, folder: SiteFiles, problems: Problem[]): Promise<Rule[]> {
  const bytes = asBuffer(folder.read(file));
  refuseLfsPointer(bytes, file);
  refuseConflictMarkers(decodeBytes(bytes).text, file);
  const front = await readNonPostFrontMatter(file, folder);
  if (!front) return [];
  if (file.endsWith('.json')) return [{ draft: false, defaults: inheritableKeys(front.asTyped, file) }];
  const language = /_index\.([\w-]+)\.\w+$/i.exec(file)?.[1];
  // These keys only take away the section's own page. Its posts are still published.
  const publishingEntries = Object.entries(front.asTyped).filter(
    ([key]) => !/^(?:_?build|render|headless|permalink)$/i.test(key),
  );
  const keys = new KeyReader({ ...front, values: Object.fromEntries(publishingEntries) }, file, problems);
  const { draft } = readPublication(keys, false);
  return [...cascadeRules(keys.peek('cascade')[0]?.value, file, language), { draft, defaults: {}, language }];
}

/** True for Hugo's and Zola's `_index.md`, and for Eleventy's `posts/posts.json`. */
export function isSectionFile(name: string, folder: string): boolean {
  return (
    (/^_index\./i.test(name) && (MARKDOWN_ENDING.test(name) || name.endsWith('.html'))) ||
    ['.json', '.11tydata.json'].some((ending) => name === posix.basename(folder) + ending)
  );
}

function matchesLanguage(language: string, source: Source, { locales }: Config): boolean {
  const locale = findLocale(locales, language);
  if ((locale?.language ?? language) === (source.language ?? locales[0].language)) return true;
  // On a site that lacks the language, its posts still have it in their names.
  return !locale && source.file.includes(`.${language}.`);
}

function applies({ language, path }: Rule, source: Source, config: Config): boolean {
  if (language && !matchesLanguage(language, source, config)) return false;
  if (path === undefined) return true;
  const createMatcher = createRequire(import.meta.url)('picomatch') as typeof picomatch;
  const matches = createMatcher(path, { nocase: true });
  const segments = source.file
    .replace(MARKDOWN_ENDING, '')
    .replace(/\/index(?:\.[\w-]+)?$/i, '')
    .split('/');
  const pathSuffixes = segments.map((_, start) => `/${segments.slice(start).join('/')}`);
  // The collection's folder may have had another name, which the glob starts with.
  const globRoot = /^\/[^/*{]+/.exec(path)?.[0] ?? '';
  return [...pathSuffixes, globRoot + (pathSuffixes[1] ?? '')].some((suffix) => matches(suffix));
}

/** Gives each post the publishing settings of the folders above it. The nearest folder wins. */
export async function withInheritedSettings(
  sources: Source[],
  folder: SiteFiles,
  config: Config,
  problems: Problem[],
): Promise<Source[]> {
  const rulesByFolder = new Map<string, Rule[]>();
  const collectRules = async (path: string): Promise<Rule[]> => {
    let rules = rulesByFolder.get(path);
    if (rules) return rules;
    rules = [];
    for (const name of folder.names(path === '.' ? '' : path).filter((name) => isSectionFile(name, path))) {
      const lookup = folder.find(posix.join(path, name));
      try {
        if ('found' in lookup) rules.push(...(await readRules(lookup.found, folder, problems)));
      } catch (cause) {
        problems.push(...problemsOrRethrow(cause));
      }
    }
    if (path !== '.') rules.push(...(await collectRules(posix.dirname(path))));
    rulesByFolder.set(path, rules);
    return rules;
  };
  for (const path of new Set(sources.map(({ file }) => posix.dirname(file)))) await collectRules(path);
  return sources.map((source) => {
    const rules =
      rulesByFolder.get(posix.dirname(source.file))?.filter((rule) => applies(rule, source, config)) ?? [];
    if (rules.length === 0) return source;
    const { values: defaults } = rules.reduce((nearer, rule) => withDefaults(nearer, rule.defaults), {
      values: {},
      asTyped: {},
      lines: {},
    });
    return { ...source, inherited: { draft: rules.some(({ draft }) => draft), defaults } };
  });
}
