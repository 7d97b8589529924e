import { posix } from 'node:path';
import { hasHostOrScheme } from '../../../src/model/url.js';
import { BLOCK_HTML, codeBlock, markdownify } from '../text/blocks.js';
import { GO_FUNCTIONS } from './go-template/functions.js';
import { parseGoTemplate, type TemplateNode } from './go-template/parse.js';
import { GoRenderer } from './go-template/renderer.js';
import { type GoFunctions, goText, SafeHtml } from './go-template/values.js';
import type { Shortcode, ShortcodeScope } from './shortcode.js';
import {
  createPageObjects,
  createResource,
  createScratch,
  createShortcodeObject,
} from './template-objects.js';

const MAX_PARTIAL_DEPTH = 10;
const parsedTemplates = new Map<string, TemplateNode[]>();

function parseCached(template: string): TemplateNode[] {
  const nodes = parsedTemplates.get(template) ?? parseGoTemplate(template);
  parsedTemplates.set(template, nodes);
  return nodes;
}

function toRootUrl(url: unknown): string {
  const text = goText(url);
  return hasHostOrScheme(text) ? text : posix.join('/', text);
}

/** Hugo's functions that concern the site's files and addresses. */
function createSiteFunctions({ config, conversion, resolveRef }: ShortcodeScope): GoFunctions {
  const { source, languages } = config;
  const highlight = (code: unknown, language: unknown): SafeHtml =>
    new SafeHtml(codeBlock(conversion, goText(code), goText(language)));
  return {
    relURL: toRootUrl,
    absURL: toRootUrl,
    relLangURL: toRootUrl,
    absLangURL: toRootUrl,
    ref: (_, target) => resolveRef(goText(target)),
    relref: (_, target) => resolveRef(goText(target)),
    highlight,
    'transform.Highlight': highlight,
    fileExists: (path) => source.find(goText(path)) !== undefined,
    readFile(path) {
      const included = source.readInclude(goText(path), `${languages[0].contentDir}/${goText(path)}`);
      if (!included) throw new Error(`${goText(path)} is missing`);
      return included.text;
    },
    'resources.Get': (path) => source.find(`assets/${goText(path)}`) && createResource(toRootUrl(path)),
  };
}

/** Runs a shortcode's template. Throws if the template needs a feature of Hugo that is not supported. */
export function runShortcode(template: string, shortcode: Shortcode, scope: ShortcodeScope): string {
  const { config, conversion } = scope;
  // Markdown within an element needs empty lines around it, which the element's own HTML can't have.
  const wrapsMarkdown = shortcode.isMarkdown && BLOCK_HTML.test(template) && !template.includes('<pre');
  const renderedInner =
    wrapsMarkdown && shortcode.inner ? markdownify(conversion, shortcode.inner()) : undefined;
  const renderMarkdown = (text: unknown): SafeHtml =>
    new SafeHtml(
      goText(text).trim() === renderedInner ? renderedInner : markdownify(conversion, goText(text)),
    );
  const objects = createPageObjects(scope, renderMarkdown);

  let depth = 0;
  const run = (text: string, dot: unknown): unknown => {
    depth++;
    if (depth > MAX_PARTIAL_DEPTH) throw new Error('its partials nest too deeply');
    conversion.budget.include('');
    const renderer = new GoRenderer(functions, dot, conversion.budget);
    const html = renderer.render(parseCached(text), dot);
    depth--;
    return renderer.returned ? renderer.returned.value : new SafeHtml(html);
  };
  const partial = (name: unknown, dot: unknown): unknown => {
    const file = config.findTemplate('partials', goText(name))?.file;
    if (file === undefined) throw new Error(`the partial ${goText(name)} is missing`);
    return run(config.source.text(file), dot);
  };
  const functions: GoFunctions = {
    ...GO_FUNCTIONS,
    ...createSiteFunctions(scope),
    partial,
    partialCached: partial,
    newScratch: createScratch,
    site: () => objects.site,
    page: () => objects.page,
    markdownify: renderMarkdown,
  };

  const call = renderedInner === undefined ? shortcode : { ...shortcode, inner: () => renderedInner };
  const html = goText(run(template, createShortcodeObject(call, objects)));
  // A resource has no size here, so templates print empty sizes.
  return html.replace(/ (?:width|height)=""/g, '');
}
