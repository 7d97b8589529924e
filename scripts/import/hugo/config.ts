import { posix } from 'node:path';
import type { Values } from '../foreign-site.js';
import {
  itemsOf,
  deepMerge,
  pick,
  pickText,
  readConfig,
  readData,
  recordOf,
  textsOf,
} from '../source/data.js';
import { validTimeZone } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';

const FORMATS = ['toml', 'yaml', 'yml', 'json'];

/** Hugo ignores the letter case of its keys, so one in a later file takes the place of any spelling. */
const lowerKeys = (values: unknown): Values =>
  Object.fromEntries(
    Object.entries(recordOf(values)).map(([key, value]) => [
      key.toLowerCase().replace(/^menus$/, 'menu'),
      value,
    ]),
  );

/** In `config/_default/`, a file's name says which key it holds, and for which language. */
function configFolder(source: SourceFolder, folder: string): Values[] {
  return source.filesUnder(folder).flatMap(([file, path]) => {
    const [, key = '', language] = /^(\w+)(?:\.([\w-]+))?\.(?:toml|ya?ml|json)$/.exec(path) ?? [];
    if (key === '') return [];
    const values = key === 'cascade' ? readData(source, file, []) : readConfig(source, file);
    const own =
      /^(?:hugo|config)$/.test(key) || (key === 'languages' && language)
        ? values
        : { [key]: pick(values, key) ?? values };
    return [lowerKeys(language ? { languages: { [language]: lowerKeys(own) } } : own)];
  });
}

export interface HugoLanguage {
  code: string;
  /** The start of its URLs, such as `/fr`. */
  prefix: string;
  contentDir: string;
  /** The site's config, with the language's own over it. */
  values: Values;
}

/** A Hugo site's config, in any of its forms. */
export class HugoConfig {
  readonly values: Values;
  /** The default one comes first. */
  readonly languages: [HugoLanguage, ...HugoLanguage[]];
  /** The site's own folder, then those of its themes. */
  readonly tops: string[];
  readonly timeZone?: string;

  constructor(readonly source: SourceFolder) {
    const file = source.findFirst(
      ...['hugo', 'config'].flatMap((name) => FORMATS.map((format) => `${name}.${format}`)),
    );
    const values = deepMerge(
      lowerKeys(readConfig(source, file)),
      ...configFolder(source, 'config/_default'),
      ...configFolder(source, 'config/production'),
    );
    this.values = values;
    this.timeZone = validTimeZone(pickText(values, 'timeZone'));
    const themes = [
      ...textsOf(values.theme),
      ...itemsOf(pick(values, 'module.imports')).flatMap((one) => pickText(one, 'path') ?? []),
    ];
    this.tops = [
      '.',
      ...themes.flatMap((name) => [
        `${pickText(values, 'themesDir') ?? 'themes'}/${name}`,
        `_vendor/${name}`,
      ]),
    ];
    const given = Object.entries(recordOf(values.languages)).map(
      ([code, own]) => [code.toLowerCase(), lowerKeys(own)] as const,
    );
    const main =
      pickText(values, 'defaultContentLanguage')?.toLowerCase() ??
      (given.length === 0 || given.some(([code]) => code === 'en') ? 'en' : (given[0]?.[0] ?? 'en'));
    const languageOf = (code: string): HugoLanguage => {
      const own = deepMerge(values, given.find(([other]) => other === code)?.[1]);
      const mount = itemsOf(pick(values, 'module.mounts')).find(
        (one) => pickText(one, 'target') === 'content' && (pickText(one, 'lang') ?? code) === code,
      );
      const hasPrefix =
        code !== main || (pick(values, 'defaultContentLanguageInSubdir') === true && given.length > 0);
      return {
        code,
        prefix: hasPrefix ? `/${code}` : '',
        contentDir: posix.join(pickText(own, 'contentDir') ?? pickText(mount, 'source') ?? 'content', '.'),
        values: own,
      };
    };
    this.languages = [
      languageOf(main),
      ...given.filter(([code]) => code !== main).map(([code]) => languageOf(code)),
    ];
  }

  isOff({ code, values }: HugoLanguage): boolean {
    return values.disabled === true || textsOf(pick(this.values, 'disableLanguages')).includes(code);
  }

  /** Their plural names, which are the front matter's keys. */
  taxonomies({ values }: HugoLanguage): string[] {
    return values.taxonomies ? textsOf(Object.values(recordOf(values.taxonomies))) : ['tags', 'categories'];
  }

  template(kind: 'shortcodes' | 'partials', name: string): { file: string; isOwn: boolean } | undefined {
    for (const top of this.tops) {
      const file = this.source.findFirst(
        ...[kind, `_${kind}`].flatMap((folder) =>
          ['.html', '.md', ''].map((ending) => `${top}/layouts/${folder}/${name}${ending}`),
        ),
      );
      if (file !== undefined) return { file, isOwn: top === '.' };
    }
    return undefined;
  }
}
