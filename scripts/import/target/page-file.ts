import { stringify } from 'yaml';
import { decodePath, hasHostOrScheme } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { dateInPath } from '../../front-matter/dates.js';
import { type Fields, readFields } from '../../front-matter/fields.js';
import { isKnownKey, keyGroup } from '../../front-matter/key-names.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, unwrapProblems } from '../../problems/problem.js';
import { fullAddress, pageAddress } from '../../site/addresses.js';
import type { ForeignPage, ForeignSite, Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { isoDate } from '../source/dates.js';
import { findDate, findCoverPicture } from '../source/front-keys.js';
import { PLACEHOLDER } from '../text/conversion.js';
import type { Relink } from '../text/links.js';
import { toPlainText } from '../text/prose.js';
import { importMark } from './existing-site.js';
import { collectionFor, type Destination, type Placed } from './placement.js';
import { languageCodeOf, withoutEmpty } from './settings.js';

/** They steered the old tool, and would mean something else here. */
const OLD_TOOL_KEY =
  /^(?:permalink|path|slug|layout|markdown|language|lang|translationKey|render_with_liquid|excerpt_separator|disableNunjucks|templateEngineOverride|redirect_to|feedId|replacesList|abbrlink)$/i;
/** Postfold publishes a post's own keys in its JSON. These may never have been shown. */
const MAYBE_PRIVATE =
  /mail|(?:^|_)ip$|secret|token|api_?key|phone|^(?:_|notes?$|todo|internal|private|review|editor|author_login|comments?$)/i;
const SHOWN_ANYWAY = /^(?:subtitle|series|math|toc|comments)$/i;

const isPrivate = (key: string, value: unknown): boolean =>
  (MAYBE_PRIVATE.test(key) && typeof value !== 'boolean') ||
  /"[\w-]*(?:mail|password|secret|token)\w*":|[\w.]@[\w-]+\.\w{2}|"_\w+":/i.test(
    JSON.stringify(value).replace(/@\dx\./g, ''),
  );
const asComment = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n\t]|[\u2028\u2029]/gu, ' ')
    .replace(PLACEHOLDER, '…')
    .replace(/^/gm, '# ')
    .replace(/ +$/gm, '');
const asYaml = (values: Values): string =>
  Object.keys(values).length > 0 ? stringify(values, { lineWidth: 0 }) : '';
/** Front matter has a limit. */
const MOST_COMMENTS = 100_000;

/** What the list that a page stood for showed. */
function queryOf({ page }: Placed, config: Config): string[] | undefined {
  const { list, query } = page;
  if (!list || query) return query;
  if (list.term) return [`where ${list.name} = ${list.term}`];
  if (list.name === 'home') return ['take 10'];
  if (list.name === 'archive') return ['group date year'];
  return config.taxonomies.some(({ name }) => name === list.name)
    ? [`group ${list.name}`]
    : [`where collection = ${collectionFor(list.name, config).name}`];
}

function readKeys(page: ForeignPage, config: Config): { fields: Fields; given: Values; fault?: string } {
  const isOurs = ([key, value]: [string, unknown]): boolean =>
    value !== undefined &&
    value !== null &&
    !OLD_TOOL_KEY.test(key) &&
    !(/^url$/i.test(key) && !hasHostOrScheme(asText(value) ?? '')) &&
    !(/^(?:draft|published?)$/i.test(key) && value === '');
  // Postfold would make tags of a page's keywords.
  const entries = Object.entries(page.front)
    .filter(isOurs)
    .map(([key, value]) => [/^keywords$/i.test(key) && 'tags' in page.front ? 'seoKeywords' : key, value]);
  const given = JSON.parse(JSON.stringify(Object.fromEntries(entries))) as Values;
  const problems: Problem[] = [];
  try {
    const fields = readFields(
      { values: given, asTyped: given, lines: {} },
      page.file,
      { ...config, requirePublished: false },
      problems,
    );
    return { fields, given, fault: problems.find(({ severity }) => severity === 'error')?.message };
  } catch (cause) {
    const fields = readFields({ values: {}, asTyped: {}, lines: {} }, page.file, config, []);
    return {
      fields: { ...fields, customKeys: { front: given } },
      given,
      fault: unwrapProblems(cause)[0]?.message,
    };
  }
}

/** A page's front matter, before its comments are known. */
export interface PageFront {
  values: Values;
  /** Keys that are kept, but as comments. */
  unpublished: Values;
  withheld?: string;
  /** It may have been public, and is not now. */
  isFailure: boolean;
}

function feedIdOf({ page, url }: Placed, site: ForeignSite, config: Config): string | undefined {
  if (!collectionFor(page.collection, config).listed) return undefined;
  const old = page.feedId ?? encodeURI(page.url).replace(/%25(?=[\dA-F]{2})/g, '%');
  const address = (site.address ?? '').replace(/\/$/, '');
  const id = old.startsWith('/') ? address + old : old;
  return fullAddress(id, config.origin) === pageAddress(url, config) ? undefined : id;
}

export function frontMatterFor(
  placed: Placed,
  site: ForeignSite,
  destination: Destination,
  relink: Relink,
): PageFront {
  const { page, url, replacesList, body } = placed;
  const { config, urlOf } = destination;
  const { fields, given, fault } = readKeys(page, config);
  const moment = (text: string | undefined): string | undefined => isoDate(text, site.timeZone);
  const date = moment(fields.date?.value) ?? findDate(given, site.timeZone) ?? dateInPath(page.file);
  const ahead = fields.notBefore
    .flatMap(({ value }) => moment(value) ?? [])
    .find((one) => one !== date && Date.parse(one) > Date.now());
  const isUnreadable =
    !moment(fields.date?.value) &&
    Number(/\b\d{4}\b/.exec(fields.date?.value ?? '')?.[0]) >= new Date().getFullYear();
  const held =
    page.withheld ??
    (fields.protectedBy
      ? `"${fields.protectedBy.key}" kept it from the public`
      : fields.draft
        ? 'it was a draft'
        : undefined);
  const failure = held
    ? undefined
    : (page.fault ?? fault?.replace(/\.$/, '') ?? (isUnreadable ? "its date can't be read" : undefined));
  const withheld = held ?? failure;
  const cover = fields.image?.value ?? findCoverPicture(fields.customKeys);
  const language = languageCodeOf(page.language ?? pickText(page.front, 'lang', 'language') ?? site.language);
  const aliases = fields.aliases
    .map(({ value }) => (value.startsWith('/') ? urlOf(decodePath(value)) : value))
    .filter((alias) => !/(?:^|\/)\.(?!\.?\/)|\\|\{[{%]/.test(alias));
  const own = Object.entries(fields.customKeys).filter(
    ([key]) =>
      !/^(?:date|lastModified|description|image)$/.test(key) &&
      !/^(?:expiryDate|publishDate)$/.test(keyGroup(key)),
  );
  // Under one of Postfold's names, it would be read before the key that is written here.
  const isHidden = ([key, value]: [string, unknown]): boolean =>
    fault !== undefined ||
    isPrivate(key, value) ||
    (isKnownKey(key) && keyGroup(key) !== 'description') ||
    (site.hasPrivateKeys === true && !SHOWN_ANYWAY.test(key));
  const differs = (key: 'breaks' | 'highlights', matters: boolean): boolean | undefined =>
    matters && (site.markdown?.[key] ?? false) !== config.markdown[key] ? !config.markdown[key] : undefined;
  const { authors, ...terms } = fields.terms;
  const values = {
    ...withoutEmpty({
      title: pickText(given, 'title')?.replace(/\s+/g, ' '),
      ...{
        date,
        publishDate: ahead,
        expiryDate: fields.notAfter.map(({ value }) => moment(value) ?? value)[0],
      },
      lastModified: [
        moment(fields.lastModified?.value ?? pickText(given, 'modDatetime', 'dateModified', 'modifiedDate')),
      ].find((one) => one !== date),
      description:
        fields.description &&
        (/<\/?[a-z][^<>]*>|\]\(/.test(fields.description)
          ? toPlainText(fields.description)
          : fields.description),
      ...{
        authors,
        ...terms,
        image: cover && relink(cover, true),
        imageAlt: fields.image?.alt,
        canonical: fields.canonical,
      },
      permalink: url.replaceAll('%', '%25') + (page.url.endsWith('/') && url !== '/' ? '/' : ''),
      ...{ aliases, feedId: feedIdOf(placed, site, config), translationKey: page.translationKey },
      language: language?.toLowerCase() === config.site.language.toLowerCase() ? undefined : language,
      ...{
        draft: withheld ? true : undefined,
        published: config.requirePublished && !withheld ? true : undefined,
      },
      ...{
        hidden: fields.hidden || undefined,
        sticky: fields.sticky || undefined,
        replacesList: replacesList || undefined,
      },
      ...{
        breaks: differs('breaks', /\S\n\S/.test(body)),
        highlights: differs('highlights', body.includes('==')),
      },
    }),
    ...Object.fromEntries(own.filter((entry) => !isHidden(entry))),
  };
  return {
    values,
    withheld,
    isFailure: failure !== undefined,
    unpublished: Object.fromEntries(own.filter(isHidden)),
  };
}

export function pageText(
  placed: Placed,
  { values, unpublished }: PageFront,
  body: string,
  config: Config,
): string {
  const comments = [asYaml(unpublished).trimEnd(), ...placed.work.comments].filter(Boolean).join('\n\n');
  const kept =
    comments.length > MOST_COMMENTS || comments.split('\n').length > 2000
      ? `More than fits here is left in ${placed.page.file}.`
      : comments;
  const query = queryOf(placed, config);
  const front = [
    `${importMark(placed.page).line}\n`,
    asYaml(values),
    kept && `${asComment(`Not published:\n${kept}`)}\n`,
  ];
  return `---\n${front.join('')}---\n\n${[body, query && `:::posts\n${query.join('\n')}\n:::`].filter(Boolean).join('\n\n')}\n`;
}
