import { hasHostOrScheme } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { type Fields, readFields } from '../../front-matter/fields.js';
import { isKnownKey, keyGroup } from '../../front-matter/key-names.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, problemsOrRethrow } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, Values } from '../foreign-site.js';
import { toParsedValues } from '../source/front-keys.js';

/** A page's old front matter, as Postfold's own reader understands it. */
export interface OldFrontMatter {
  fields: Fields;
  /** The keys that were given to the reader. */
  values: Values;
  /** The reader's first error. */
  error?: string;
}

/** These keys steered the old tool, and would mean something else to Postfold. */
const OLD_TOOL_KEYS = [
  'permalink',
  'path',
  'slug',
  'layout',
  'markdown',
  'language',
  'lang',
  'translationKey',
  'render_with_liquid',
  'excerpt_separator',
  'disableNunjucks',
  'templateEngineOverride',
  'redirect_to',
  'feedId',
  'replacesList',
  'abbrlink',
];
const OLD_TOOL_KEY = new RegExp(`^(?:${OLD_TOOL_KEYS.join('|')})$`, 'i');

const PERSONAL_WORD = 'mail|(?:^|_)ip$|secret|token|api_?key|phone';
const EDITORIAL_START = '^(?:_|notes?$|todo|internal|private|review|editor|author_login|comments?$)';
/** Postfold publishes a post's custom keys in its JSON, but the old site may never have shown these. */
const PRIVATE_KEY = new RegExp(`${PERSONAL_WORD}|${EDITORIAL_START}`, 'i');

const NESTED_SECRET_KEY = String.raw`"[\w-]*(?:mail|password|secret|token)\w*":`;
const MAIL_ADDRESS = String.raw`[\w.]@[\w-]+\.\w{2}`;
const NESTED_UNDERSCORE_KEY = String.raw`"_\w+":`;
const PRIVATE_JSON = new RegExp(`${NESTED_SECRET_KEY}|${MAIL_ADDRESS}|${NESTED_UNDERSCORE_KEY}`, 'i');
/** The `@2x.` in a picture's name would be taken for a mail address. */
const PIXEL_DENSITY = /@\dx\./g;

/** These are published even from a site whose custom keys were private. */
const HARMLESS_KEY = /^(?:subtitle|series|math|toc|comments)$/i;

function shouldKeep([key, value]: [string, unknown]): boolean {
  if (value === undefined || value === null || OLD_TOOL_KEY.test(key)) return false;
  if (/^url$/i.test(key)) return hasHostOrScheme(asText(value) ?? '');
  if (/^(?:draft|published?)$/i.test(key)) return value !== '';
  return true;
}

function keptValues(front: Values): Values {
  const entries = Object.entries(front)
    .filter(shouldKeep)
    .map(([key, value]) => {
      // Postfold would add a page's keywords to its tags.
      const isKeywordsBesideTags = /^keywords$/i.test(key) && 'tags' in front;
      return [isKeywordsBesideTags ? 'seoKeywords' : key, value];
    });
  return JSON.parse(JSON.stringify(Object.fromEntries(entries))) as Values;
}

export function readOldFrontMatter({ front, file }: ForeignPage, config: Config): OldFrontMatter {
  const values = keptValues(front);
  const problems: Problem[] = [];
  try {
    const fields = readFields(toParsedValues(values), file, { ...config, requirePublished: false }, problems);
    return { fields, values, error: problems.find(({ severity }) => severity === 'error')?.message };
  } catch (cause) {
    const emptyFields = readFields(toParsedValues({}), file, config, []);
    const fields = { ...emptyFields, customKeys: { front: values } };
    return { fields, values, error: problemsOrRethrow(cause)[0]?.message };
  }
}

function looksPrivate(key: string, value: unknown): boolean {
  if (PRIVATE_KEY.test(key) && typeof value !== 'boolean') return true;
  return PRIVATE_JSON.test(JSON.stringify(value).replace(PIXEL_DENSITY, ''));
}

/** True for a key that the import writes itself. */
function isRewritten(key: string): boolean {
  return (
    /^(?:date|lastModified|description|image)$/.test(key) ||
    /^(?:expiryDate|publishDate)$/.test(keyGroup(key))
  );
}

/** Splits a page's custom keys into those that stay keys and those that are kept only as comments. */
export function splitCustomKeys(
  { fields, error }: OldFrontMatter,
  site: ForeignSite,
): { publicValues: Values; privateValues: Values } {
  const isPrivate = ([key, value]: [string, unknown]): boolean => {
    if (error !== undefined || looksPrivate(key, value)) return true;
    // Under one of Postfold's own names, the value would be read in place of the key that the import writes.
    if (isKnownKey(key) && keyGroup(key) !== 'description') return true;
    return site.hasPrivateKeys === true && !HARMLESS_KEY.test(key);
  };
  const entries = Object.entries(fields.customKeys).filter(([key]) => !isRewritten(key));
  return {
    publicValues: Object.fromEntries(entries.filter((entry) => !isPrivate(entry))),
    privateValues: Object.fromEntries(entries.filter(isPrivate)),
  };
}
