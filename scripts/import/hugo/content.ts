import { posix } from 'node:path';
import picomatch from 'picomatch';
import { encodePath } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { itemsOf, deepMerge, pick, pickText, recordOf, textsOf } from '../source/data.js';
import { isoDate } from '../source/dates.js';
import {
  type ForeignDocument,
  HTML_EXTENSION,
  isMarkdown,
  OTHER_MARKUP,
  readDocument,
  withoutExtension,
} from '../source/document.js';
import type { HugoConfig, HugoLanguage } from './config.js';
import { type HugoPlace, hugoUrl } from './permalinks.js';

export interface HugoPage extends HugoPlace {
  document: ForeignDocument;
  language: HugoLanguage;
  url: string;
  /** Its name within the content folder, with no ending and no language. */
  stem: string;
  withheld?: string;
}

const isContent = (file: string): boolean =>
  isMarkdown(file) || HTML_EXTENSION.test(file) || (OTHER_MARKUP.test(file) && !/\.ipynb$/.test(file));
const USUAL_DATES = ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified'];

interface Found {
  document: ForeignDocument;
  language: HugoLanguage;
  stem: string;
}

async function findContent(
  config: HugoConfig,
  kept: Map<string, string>,
  problems: Problem[],
): Promise<Found[]> {
  const ignored = textsOf(pick(config.values, 'ignoreFiles')).map(
    (pattern) => new RegExp(pattern.replace(/^\(\?i\)/, ''), 'i'),
  );
  const found = new Map<string, Found>();
  // A language's folder may lie inside another's.
  for (const owner of config.languages.toSorted((a, b) => b.contentDir.length - a.contentDir.length))
    for (const [file, path] of config.source.filesUnder(owner.contentDir)) {
      if (ignored.some((pattern) => pattern.test(`/${file}`))) kept.set(file, 'the config ignores it');
      if (kept.has(file) || found.has(file) || !isContent(file) || /(?:^|\/)[.#]/.test(path)) continue;
      const named = config.languages.find(({ code }) =>
        withoutExtension(path).toLowerCase().endsWith(`.${code}`),
      );
      const stem = named ? withoutExtension(withoutExtension(path)) : withoutExtension(path);
      found.set(file, {
        document: await readDocument(config.source, file, problems),
        language: named ?? owner,
        stem,
      });
    }
  return [...found.values()];
}

function cascadeOf(value: unknown, { stem, language }: Found, kind: string): Values[] {
  return itemsOf(value).flatMap((entry) => {
    const { _target, target = _target, ...values } = recordOf(entry);
    const path = `/${stem.replace(/\/?_?index$/, '')}`.toLowerCase();
    const applies = Object.entries({ path, kind, lang: language.code, environment: 'production' }).every(
      ([key, actual]) => {
        const glob = pickText(target, key)?.toLowerCase();
        return (
          glob === undefined ||
          picomatch.isMatch(actual, glob) ||
          (key === 'path' && picomatch.isMatch(`/${stem.toLowerCase()}.md`, glob))
        );
      },
    );
    return applies ? [values] : [];
  });
}

/** The first of the config's sources that gives one. A date in a file's name leaves the rest as its slug. */
function dateOf(front: Values, name: string, config: HugoConfig): { date?: string; slug?: string } {
  const keys = textsOf(pick(config.values, 'frontmatter.date') ?? ':default').flatMap((key) =>
    key === ':default' ? USUAL_DATES : key,
  );
  const [, day, slug] = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)$/.exec(name) ?? [];
  for (const key of keys) {
    const date = isoDate(key === ':filename' ? day : pick(front, key), config.timeZone);
    if (date) return { date, slug: key === ':filename' ? slug : undefined };
  }
  return {};
}

export async function readContent(
  config: HugoConfig,
  kept: Map<string, string>,
  problems: Problem[],
): Promise<HugoPage[]> {
  const all = await findContent(config, kept, problems);
  const indexes = indexBy(
    all.filter(({ stem }) => posix.basename(stem) === '_index'),
    ({ stem }) => [posix.dirname(stem)],
  );
  const leaves = new Set(
    all.filter(({ stem }) => stem.endsWith('/index')).map(({ stem }) => posix.dirname(stem)),
  );
  return all.map((found): HugoPage => {
    const { document, language, stem } = found;
    const isIndex = /(?:^|\/)_?index$/.test(stem);
    const path = isIndex ? posix.dirname(stem).replace(/^\.$/, '') : stem;
    const isList = isIndex && !stem.endsWith('/index');
    const folders = path
      .split('/')
      .map((_, index, parts) => parts.slice(0, index + 1).join('/'))
      .slice(0, isList ? undefined : -1)
      .filter(Boolean);
    const isTerm =
      isList &&
      folders.length > 1 &&
      config.taxonomies(language).some((name) => name.toLowerCase() === folders[0]?.toLowerCase());
    const kind = isTerm ? 'term' : isList ? 'section' : 'page';
    const above = ['.', ...folders]
      .flatMap((folder) => indexes.get(folder) ?? [])
      .filter(
        (index) =>
          index.language === language ||
          !indexes.get(posix.dirname(index.stem))?.some((own) => own.language === language),
      )
      .flatMap((index) =>
        cascadeOf(pick(index.document.front, 'cascade'), found, path === '' ? 'home' : kind),
      );
    const given = deepMerge(...cascadeOf(language.values.cascade, found, kind), ...above, document.front);
    const { date, slug } = dateOf(given, posix.basename(path), config);
    const front = { ...(slug && { slug }), ...given };
    const sections = folders
      .filter((folder, index) => index === 0 || indexes.has(folder))
      .map((folder) => posix.basename(folder));
    const deepest = folders.findLast((folder) => indexes.has(folder));
    const place: HugoPlace = { path, kind, front, date, sections: deepest?.split('/') ?? sections };
    const render = pick(front, 'build.render', '_build.render');
    const reasons = {
      'it is a resource of a bundle, not a page': folders.some((folder) => leaves.has(folder)),
      'its language is disabled': config.isOff(language),
      'its section is a draft': folders.some((folder) =>
        indexes
          .get(folder)
          ?.some(
            (index) =>
              index !== found && index.language === language && pick(index.document.front, 'draft') === true,
          ),
      ),
      'Hugo rendered no page for it': render === false || render === 'never' || render === 'link',
    };
    return {
      ...found,
      ...place,
      url: hugoUrl(place, language),
      withheld: Object.entries(reasons).find(([, applies]) => applies)?.[0],
    };
  });
}

/** What `ref` and `relref` find: a path from the page or from the top, or a name that one page has. */
export function refFinder(pages: HugoPage[]): (target: string, from: HugoPage) => string {
  const byName = indexBy(
    pages,
    ({ stem, path }) =>
      new Set([`/${stem}`, `/${path}`, posix.basename(path)].map((name) => name.toLowerCase())),
  );
  return (target, from) => {
    const [written = '', anchor] = target.split('#');
    const path = written.replace(/(?:\.[a-z]{2}(?:-\w+)?)?\.(?:md|markdown|html)$|\/$/i, '').toLowerCase();
    const names = [
      posix.join('/', posix.dirname(from.stem).toLowerCase(), path),
      posix.join('/', path),
      posix.basename(path.replace(/\/_?index$/, '')),
    ];
    const found = names
      .slice(written.startsWith('/') ? 1 : 0)
      .map((name) => byName.get(name))
      .find(Boolean);
    const page = found?.find(({ language }) => language === from.language) ?? found?.[0];
    return (
      (written === '' ? '' : page ? encodePath(page.url) : written) +
      (anchor === undefined ? '' : `#${anchor}`)
    );
  };
}
