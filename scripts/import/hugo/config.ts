import { posix } from 'node:path';
import type { Values } from '../foreign-site.js';
import {
  asItems,
  deepMerge,
  pick,
  pickText,
  readConfig,
  readData,
  asRecord,
  asTexts,
} from '../source/data.js';
import { asTimeZone } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';

const FORMATS = ['toml', 'yaml', 'yml', 'json'];

/** Hugo ignores the letter case of its keys, so a key in a later file overrides any spelling in an earlier file. */
const lowerKeys = (values: unknown): Values =>
  Object.fromEntries(
    Object.entries(asRecord(values)).map(([key, value]) => [
      key.toLowerCase().replace(/^menus$/, 'menu'),
      value,
    ]),
  );

/** In `config/_default/`, a file's name says which key it holds, and for which language. */
function readConfigFolder(source: SourceFolder, folder: string): Values[] {
  return source.filesUnder(folder).flatMap(([file, path]) => {
    const [, key = '', language] = /^(\w+)(?:\.([\w-]+))?\.(?:toml|ya?ml|json)$/.exec(path) ?? [];
    if (key === '') return [];
    const values = key === 'cascade' ? readData(source, file, []) : readConfig(source, file);
    const isWholeConfig = /^(?:hugo|config)$/.test(key) || (key === 'languages' && language !== undefined);
    const layer = isWholeConfig ? values : { [key]: pick(values, key) ?? values };
    return [lowerKeys(language ? { languages: { [language]: lowerKeys(layer) } } : layer)];
  });
}

export interface HugoLanguage {
  code: string;
  /** The start of its URLs, such as `/fr`. */
  prefix: string;
  contentDir: string;
  /** The site's config, overridden by the language's own settings. */
  values: Values;
}

function readAllConfig(source: SourceFolder): Values {
  const names = ['hugo', 'config'].flatMap((name) => FORMATS.map((format) => `${name}.${format}`));
  return deepMerge(
    lowerKeys(readConfig(source, source.findFirst(...names))),
    ...readConfigFolder(source, 'config/_default'),
    ...readConfigFolder(source, 'config/production'),
  );
}

function listThemeFolders(values: Values): string[] {
  const modules = asItems(pick(values, 'module.imports')).flatMap((entry) => pickText(entry, 'path') ?? []);
  const themesDir = pickText(values, 'themesDir') ?? 'themes';
  return [...asTexts(values.theme), ...modules].flatMap((name) => [
    `${themesDir}/${name}`,
    `_vendor/${name}`,
  ]);
}

function findContentMount(values: Values, code: string): string | undefined {
  const mount = asItems(pick(values, 'module.mounts')).find(
    (entry) => pickText(entry, 'target') === 'content' && (pickText(entry, 'lang') ?? code) === code,
  );
  return pickText(mount, 'source');
}

function readLanguages(siteValues: Values): [HugoLanguage, ...HugoLanguage[]] {
  const declared = Object.entries(asRecord(siteValues.languages)).map(([code, settings]) => ({
    code: code.toLowerCase(),
    settings: lowerKeys(settings),
  }));
  const codes = declared.map(({ code }) => code);
  const impliedDefault = codes.includes('en') ? 'en' : (codes[0] ?? 'en');
  const defaultCode = pickText(siteValues, 'defaultContentLanguage')?.toLowerCase() ?? impliedDefault;
  const prefixesDefault = pick(siteValues, 'defaultContentLanguageInSubdir') === true && codes.length > 0;
  const readLanguage = (code: string): HugoLanguage => {
    const values = deepMerge(siteValues, declared.find((language) => language.code === code)?.settings);
    const contentDir = pickText(values, 'contentDir') ?? findContentMount(siteValues, code) ?? 'content';
    return {
      code,
      prefix: code !== defaultCode || prefixesDefault ? `/${code}` : '',
      contentDir: posix.join(contentDir, '.'),
      values,
    };
  };
  return [readLanguage(defaultCode), ...codes.filter((code) => code !== defaultCode).map(readLanguage)];
}

/** A Hugo site's config, in any of its forms. */
export class HugoConfig {
  readonly values: Values;
  /** The default language comes first. */
  readonly languages: [HugoLanguage, ...HugoLanguage[]];
  /** The site's own folder, then those of its themes. */
  readonly roots: string[];
  readonly timeZone?: string;

  constructor(readonly source: SourceFolder) {
    this.values = readAllConfig(source);
    this.timeZone = asTimeZone(pickText(this.values, 'timeZone'));
    this.roots = ['.', ...listThemeFolders(this.values)];
    this.languages = readLanguages(this.values);
  }

  isDisabled({ code, values }: HugoLanguage): boolean {
    return values.disabled === true || asTexts(pick(this.values, 'disableLanguages')).includes(code);
  }

  /** The plural names of a language's taxonomies, which are the front matter's keys. */
  taxonomies({ values }: HugoLanguage): string[] {
    return values.taxonomies ? asTexts(Object.values(asRecord(values.taxonomies))) : ['tags', 'categories'];
  }

  /** The taxonomy whose pages are in this folder of the content. */
  findTaxonomy(language: HugoLanguage, folder: string): string | undefined {
    return this.taxonomies(language).find((plural) => plural.toLowerCase() === folder.toLowerCase());
  }

  /** `isOwn` is false for a theme's template. */
  findTemplate(kind: 'shortcodes' | 'partials', name: string): { file: string; isOwn: boolean } | undefined {
    for (const root of this.roots) {
      const candidates = [kind, `_${kind}`].flatMap((folder) =>
        ['.html', '.md', ''].map((extension) => `${root}/layouts/${folder}/${name}${extension}`),
      );
      const file = this.source.findFirst(...candidates);
      if (file !== undefined) return { file, isOwn: root === '.' };
    }
    return undefined;
  }
}
