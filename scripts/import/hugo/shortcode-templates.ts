import { posix } from 'node:path';
import { valueAt } from '../../../src/model/query.js';
import { hasHostOrScheme } from '../../../src/model/url.js';
import type { Values } from '../foreign-site.js';
import { measureSize } from '../limits.js';
import { itemsOf, deepMerge, pick } from '../source/data.js';
import { isMarkdown } from '../source/document.js';
import { BLOCK_HTML, codeBlock, markdownify } from '../text/blocks.js';
import type { Call } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { dedent } from '../text/place-blocks.js';
import type { HugoConfig } from './config.js';
import { GO_FUNCTIONS } from './go-template/functions.js';
import { parseGoTemplate, type TemplateNode } from './go-template/parse.js';
import { type GoFunctions, GoObject, GoRun, goText, printedParts, SafeHtml } from './go-template/run.js';
import { goTime } from './go-template/time.js';

/** A shortcode as a page calls it. */
export interface Shortcode extends Call {
  /** With `{{% %}}`, whose output is Markdown. */
  isMarkdown: boolean;
  /** Arguments with no quotes are numbers and flags. */
  typed: (text: string) => unknown;
  parent?: Shortcode;
  ordinal: number;
  scratch: GoObject;
}

/** What a template may ask of the site and of the page that it is in. */
export interface ShortcodeScope {
  config: HugoConfig;
  data: Values;
  page: { file: string; url: string; front: Values; language: string };
  work: Conversion;
  scratch: GoObject;
  ref: (target: string) => string;
  /** The front matter of the public page at an address that `ref` gave. */
  frontAt: (address: string) => Values | undefined;
}

const MOST_DEPTH = 10;
const parsed = new Map<string, TemplateNode[]>();

export function newScratch(): GoObject {
  const values = new Map<unknown, unknown>();
  const add = (old: unknown, value: unknown): unknown =>
    Array.isArray(old)
      ? [...itemsOf(old), ...itemsOf(value)]
      : old === undefined
        ? value
        : GO_FUNCTIONS.add?.(old, value);
  return new GoObject({
    Get: (key: unknown) => values.get(key),
    Set: (key: unknown, value: unknown) => void values.set(key, value),
    Add(key: unknown, value: unknown) {
      const sum = add(values.get(key), value);
      measureSize(sum, printedParts);
      values.set(key, sum);
    },
    Delete: (key: unknown) => void values.delete(key),
  });
}

/** Postfold resizes pictures itself, so each operation gives the original. */
function resource(path: string): GoObject {
  const same = (): GoObject => resource(path);
  const operations = Object.fromEntries(
    ['Resize', 'Fit', 'Fill', 'Crop', 'Process', 'Filter'].map((name) => [name, same]),
  );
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

function objectsOf(
  { config, data, page, scratch, ref, frontAt }: ShortcodeScope,
  renderMarkdown: (text: unknown) => SafeHtml,
): {
  site: GoObject;
  page: GoObject;
} {
  const { values, source } = config;
  const folder = posix.dirname(page.file);
  const matching = (glob: unknown): GoObject[] => {
    const rule = new RegExp(
      `^${goText(glob)
        .replace(/[^\w*]/g, '\\$&')
        .replace(/\*+/g, '.*')}$`,
      'i',
    );
    return source
      .filesUnder(folder)
      .flatMap(([, path]) => (rule.test(path) && !isMarkdown(path) ? resource(path) : []));
  };
  const first = (glob: unknown): GoObject | undefined => matching(glob)[0];
  const resources: GoObject = new GoObject({
    Get: first,
    GetMatch: first,
    Match: matching,
    ByType: () => resources,
  });
  const language = new GoObject({ Lang: page.language, LanguageCode: page.language });
  const getPage = (...parts: unknown[]): GoObject => {
    const address = ref(goText(parts.at(-1)));
    const front = frontAt(address.replace(/#.*/, ''));
    const title = pick(front, 'title') ?? goText(parts.at(-1));
    return new GoObject({
      ...{ RelPermalink: address, Permalink: address, Params: deepMerge(front, front?.params) },
      ...{
        Title: title,
        LinkTitle: pick(front, 'linkTitle') ?? title,
        Description: pick(front, 'description'),
        Summary: pick(front, 'summary', 'description'),
      },
    });
  };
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
  const name = posix.parse(page.file).name;
  const members = {
    ...{
      Params: params,
      Title: params.title,
      Description: params.description,
      Site: site,
      Scratch: scratch,
      Store: scratch,
      Resources: resources,
      Lang: page.language,
      Language: language,
    },
    ...{
      RelPermalink: page.url,
      Permalink: page.url,
      File: new GoObject({
        Dir: `${posix.relative('content', folder)}/`,
        Path: posix.relative('content', page.file),
        BaseFileName: name,
        TranslationBaseName: name.replace(/\.[a-z]{2}$/, ''),
        ContentBaseName: /^_?index\b/.test(name) ? posix.basename(folder) : name,
      }),
      Date: goTime(pick(params, 'date', 'publishDate')),
      Slug: params.slug,
      Section: posix.relative(config.languages[0].contentDir, folder).split('/')[0],
    },
    Param: (key: unknown) => pick(params, goText(key)) ?? pick(values.params, goText(key)),
    RenderString: (...given: unknown[]) => renderMarkdown(given.at(-1)),
    GetPage: getPage,
  };
  return { site, page: new GoObject(members) };
}

function shortcodeObject(shortcode: Shortcode, objects: ReturnType<typeof objectsOf>): GoObject {
  const { named, positional, typed, parent, name, ordinal, scratch } = shortcode;
  const isNamed = Object.keys(named).length > 0;
  const params = isNamed
    ? Object.fromEntries(Object.entries(named).map(([key, text]) => [key, typed(text)]))
    : positional.map(typed);
  const inner = (): string => shortcode.inner?.() ?? '';
  return new GoObject({
    ...{
      Name: name,
      Ordinal: ordinal,
      Params: params,
      IsNamedParams: isNamed,
      Page: objects.page,
      Site: objects.site,
      Scratch: scratch,
      Store: scratch,
      Position: '',
    },
    Get: (key: unknown) => valueAt(params, goText(key)) ?? '',
    Inner: () => new SafeHtml(inner()),
    InnerDeindent: () => new SafeHtml(dedent(inner())),
    Parent: () => parent && shortcodeObject(parent, objects),
  });
}

/** Runs a shortcode's template. Throws where it needs more of Hugo than there is here. */
export function runShortcode(template: string, shortcode: Shortcode, scope: ShortcodeScope): string {
  const { config, work, ref } = scope;
  // Markdown within an element needs empty lines around it, which the element's own HTML can't have.
  const isWrapped = shortcode.isMarkdown && BLOCK_HTML.test(template) && !template.includes('<pre');
  const wrapped = isWrapped && shortcode.inner ? markdownify(work, shortcode.inner()) : undefined;
  const renderMarkdown = (text: unknown): SafeHtml =>
    new SafeHtml(goText(text).trim() === wrapped ? wrapped : markdownify(work, goText(text)));
  const objects = objectsOf(scope, renderMarkdown);
  let depth = 0;
  const run = (text: string, dot: unknown): unknown => {
    if (++depth > MOST_DEPTH) throw new Error('its partials nest too deeply');
    work.budget.include('');
    if (!parsed.has(text)) parsed.set(text, parseGoTemplate(text));
    const running = new GoRun(functions, dot, work.budget);
    const html = running.render(parsed.get(text) ?? [], dot);
    depth--;
    return running.returned ? running.returned.value : new SafeHtml(html);
  };
  const partial = (name: unknown, dot: unknown): unknown => {
    const file = config.template('partials', goText(name))?.file;
    if (file === undefined) throw new Error(`the partial ${goText(name)} is missing`);
    return run(config.source.text(file), dot);
  };
  const fromTop = (url: unknown): string =>
    hasHostOrScheme(goText(url)) ? goText(url) : posix.join('/', goText(url));
  const highlight = (code: unknown, language: unknown): SafeHtml =>
    new SafeHtml(codeBlock(work, goText(code), goText(language)));
  const functions: GoFunctions = {
    ...GO_FUNCTIONS,
    ...{
      partial,
      partialCached: partial,
      newScratch,
      relURL: fromTop,
      absURL: fromTop,
      relLangURL: fromTop,
      absLangURL: fromTop,
    },
    site: () => objects.site,
    page: () => objects.page,
    ref: (_, target) => ref(goText(target)),
    relref: (_, target) => ref(goText(target)),
    markdownify: renderMarkdown,
    highlight,
    'transform.Highlight': highlight,
    fileExists: (path) => config.source.find(goText(path)) !== undefined,
    readFile(path) {
      const found = config.source.readInclude(
        goText(path),
        `${config.languages[0].contentDir}/${goText(path)}`,
      );
      if (!found) throw new Error(`${goText(path)} is missing`);
      return found.text;
    },
    'resources.Get': (path) => config.source.find(`assets/${goText(path)}`) && resource(fromTop(path)),
  };
  return goText(
    run(
      template,
      shortcodeObject(wrapped === undefined ? shortcode : { ...shortcode, inner: () => wrapped }, objects),
    ),
  ).replace(/ (?:width|height)=""/g, '');
}
