import { posix } from 'node:path';
import { valueAt } from '../../../src/model/query.js';
import { measureSize } from '../limits.js';
import { asItems, deepMerge, pick } from '../source/data.js';
import { isMarkdown } from '../source/document.js';
import { dedent } from '../text/place-blocks.js';
import { GO_FUNCTIONS } from './go-template/functions.js';
import { goTime } from './go-template/time.js';
import { GoObject, goText, printedChildren, SafeHtml } from './go-template/values.js';
import type { Shortcode, ShortcodeScope } from './shortcode.js';

/** Hugo's `.Site` and `.Page`. */
export interface PageObjects {
  site: GoObject;
  page: GoObject;
}

const IMAGE_OPERATIONS = ['Resize', 'Fit', 'Fill', 'Crop', 'Process', 'Filter'];

function addValues(current: unknown, added: unknown): unknown {
  if (Array.isArray(current)) return [...asItems(current), ...asItems(added)];
  return current === undefined ? added : GO_FUNCTIONS.add?.(current, added);
}

/** Hugo's `.Scratch`, a map that templates can change. */
export function createScratch(): GoObject {
  const values = new Map<unknown, unknown>();
  return new GoObject({
    Get: (key: unknown) => values.get(key),
    Set(key: unknown, value: unknown) {
      values.set(key, value);
    },
    Add(key: unknown, value: unknown) {
      const sum = addValues(values.get(key), value);
      measureSize(sum, printedChildren);
      values.set(key, sum);
    },
    Delete(key: unknown) {
      values.delete(key);
    },
  });
}

/** Postfold resizes pictures itself, so each operation returns the original. */
export function createResource(path: string): GoObject {
  const operations = Object.fromEntries(IMAGE_OPERATIONS.map((name) => [name, () => createResource(path)]));
  return new GoObject({
    ...operations,
    RelPermalink: path,
    Permalink: path,
    Name: path,
    Title: path,
    Params: {},
    Width: '',
    Height: '',
  });
}

/** Hugo's `.Page.Resources`: the files in and below the page's folder. */
function createResources({ config, page }: ShortcodeScope): GoObject {
  const findAll = (glob: unknown): GoObject[] => {
    const source = goText(glob)
      .replace(/[^\w*]/g, '\\$&')
      .replace(/\*+/g, '.*');
    const pattern = new RegExp(`^${source}$`, 'i');
    return config.source
      .filesUnder(posix.dirname(page.file))
      .filter(([, path]) => pattern.test(path) && !isMarkdown(path))
      .map(([, path]) => createResource(path));
  };
  const findFirst = (glob: unknown): GoObject | undefined => findAll(glob)[0];
  const resources: GoObject = new GoObject({
    Get: findFirst,
    GetMatch: findFirst,
    Match: findAll,
    ByType: () => resources,
  });
  return resources;
}

/** The result of `.GetPage`. */
function createLinkedPage(target: string, { resolveRef, findPublicFront }: ShortcodeScope): GoObject {
  const address = resolveRef(target);
  const front = findPublicFront(address.replace(/#.*/, ''));
  const title = pick(front, 'title') ?? target;
  return new GoObject({
    RelPermalink: address,
    Permalink: address,
    Params: deepMerge(front, front?.params),
    Title: title,
    LinkTitle: pick(front, 'linkTitle') ?? title,
    Description: pick(front, 'description'),
    Summary: pick(front, 'summary', 'description'),
  });
}

function createFileObject(file: string): GoObject {
  const folder = posix.dirname(file);
  const { name } = posix.parse(file);
  return new GoObject({
    Dir: `${posix.relative('content', folder)}/`,
    Path: posix.relative('content', file),
    BaseFileName: name,
    TranslationBaseName: name.replace(/\.[a-z]{2}$/, ''),
    ContentBaseName: /^_?index\b/.test(name) ? posix.basename(folder) : name,
  });
}

export function createPageObjects(
  scope: ShortcodeScope,
  renderMarkdown: (text: unknown) => SafeHtml,
): PageObjects {
  const { config, data, page, scratch } = scope;
  const { values } = config;
  const language = new GoObject({ Lang: page.language, LanguageCode: page.language });
  const getPage = (...args: unknown[]): GoObject => createLinkedPage(goText(args.at(-1)), scope);
  const site = new GoObject({
    GetPage: getPage,
    IsServer: false,
    BuildDrafts: false,
    Params: values.params,
    Title: pick(values, 'title'),
    BaseURL: pick(values, 'baseURL'),
    Data: data,
    Language: language,
    LanguageCode: pick(values, 'languageCode'),
  });
  const params = deepMerge(page.front, page.front.params);
  const pageObject = new GoObject({
    Params: params,
    Title: params.title,
    Description: params.description,
    Site: site,
    Scratch: scratch,
    Store: scratch,
    Resources: createResources(scope),
    Lang: page.language,
    Language: language,
    RelPermalink: page.url,
    Permalink: page.url,
    File: createFileObject(page.file),
    Date: goTime(pick(params, 'date', 'publishDate')),
    Slug: params.slug,
    Section: posix.relative(config.languages[0].contentDir, posix.dirname(page.file)).split('/')[0],
    Param: (key: unknown) => pick(params, goText(key)) ?? pick(values.params, goText(key)),
    RenderString: (...args: unknown[]) => renderMarkdown(args.at(-1)),
    GetPage: getPage,
  });
  return { site, page: pageObject };
}

/** The value of `.` in a shortcode's template. */
export function createShortcodeObject(shortcode: Shortcode, objects: PageObjects): GoObject {
  const { named, positional, parseArgument, parent, name, ordinal, scratch } = shortcode;
  const isNamed = Object.keys(named).length > 0;
  const params = isNamed
    ? Object.fromEntries(Object.entries(named).map(([key, text]) => [key, parseArgument(text)]))
    : positional.map(parseArgument);
  const inner = (): string => shortcode.inner?.() ?? '';
  return new GoObject({
    Name: name,
    Ordinal: ordinal,
    Params: params,
    IsNamedParams: isNamed,
    Page: objects.page,
    Site: objects.site,
    Scratch: scratch,
    Store: scratch,
    Position: '',
    Get: (key: unknown) => valueAt(params, goText(key)) ?? '',
    Inner: () => new SafeHtml(inner()),
    InnerDeindent: () => new SafeHtml(dedent(inner())),
    Parent: () => parent && createShortcodeObject(parent, objects),
  });
}
