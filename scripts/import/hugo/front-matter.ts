import { posix } from 'node:path';
import { hasHostOrScheme } from '../../../src/model/url.js';
import type { Values } from '../foreign-site.js';
import { pick, pickText, asRecord, asTexts } from '../source/data.js';
import type { HugoConfig } from './config.js';
import type { HugoPage } from './content.js';
import { hugoUrl } from './permalinks.js';
import { taxonomyName } from './settings.js';

/** Themes find a bundle's cover picture by such a name. */
const COVER_FILE = /^(?:feature|cover|thumb|hero|banner)[\w-]*\.(?:jpe?g|png|webp|avif|gif)$/i;
/** These keys are either rewritten or have no meaning to Postfold. */
const HUGO_KEY = /^(?:aliases|cascade|date|menus?|_?build|type|outputs|resources)$/i;

function findCover({ stem, document }: HugoPage, { source }: HugoConfig): string | undefined {
  if (!stem.endsWith('/index')) return undefined;
  const paths = source.filesUnder(posix.dirname(document.file)).map(([, path]) => path);
  return paths.find((path) => COVER_FILE.test(path));
}

function listAliases(page: HugoPage, front: Values): string[] {
  // An alias with no leading slash is beside the page.
  const aliases = asTexts(pick(front, 'aliases')).map((alias) =>
    alias.startsWith('/') || hasHostOrScheme(alias) ? alias : posix.join(page.url, '..', alias),
  );
  const urlInOtherVersion = hugoUrl(page, page.language, true);
  return urlInOtherVersion === page.url ? aliases : [...aliases, urlInOtherVersion];
}

export function convertFrontMatter(page: HugoPage, config: HugoConfig): Values {
  const { language } = page;
  const { params, ...topLevel } = page.front;
  const front = { ...asRecord(params), ...topLevel };
  const plainEntries = Object.entries(front).filter(
    ([key]) => !config.findTaxonomy(language, key) && !HUGO_KEY.test(key),
  );
  const termEntries = config
    .taxonomies(language)
    .map((plural): [string, unknown] => [taxonomyName(plural, language), asTexts(pick(front, plural))]);
  const converted: Values = {
    ...Object.fromEntries([...plainEntries, ...termEntries]),
    date: page.date ?? pick(front, 'date'),
    aliases: listAliases(page, front),
  };
  const cover = findCover(page, config);
  if (cover) converted.thumbnailImage = cover;
  const listOption = pickText(front, 'build.list', '_build.list') ?? '';
  if (['never', 'local', 'false'].includes(listOption)) converted.hidden = true;
  return converted;
}
