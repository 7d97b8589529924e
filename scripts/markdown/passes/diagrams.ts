import { translate } from '../../../src/model/strings.js';
import { replaceElement, eachElement, element, type HtmlElement, tagsIn, textContent } from '../html/tree.js';
import { parseOptions } from '../options.js';
import type { RenderContext } from '../render-context.js';
import type { Failure } from '../sandbox/protocol.js';
import { includeFile, readFenceLabel } from './code.js';

interface Listing {
  pre: HtmlElement;
  source: string;
  /** What follows the fence. */
  label: string;
  /** True if the source comes from another file. */
  isIncluded: boolean;
}

/** What a Gantt chart takes for today in a post with no date. The clock would make each build differ. */
const DEFAULT_TODAY = Date.UTC(2000, 0, 1);

const MERMAID_LABEL = /^mermaid(?![\w-])/i;
const SENTENCE_BREAK = /(?<=\.) +/;
const PLUGIN_MENTION = /@mermaid-js|register\w+/;
const EXTENSION_MENTION = / without an? [\w ]+ extension(?: \([^)]*\))?/;
const INSTALL_ADVICE_OR_FULL_STOP = /: install the \w+ plugin.*|\.$/;

function findListings(tree: HtmlElement, context: RenderContext): Listing[] {
  const listings: Listing[] = [];
  eachElement(tree, (code, pre) => {
    if (code.tag !== 'code' || pre.tag !== 'pre' || !MERMAID_LABEL.test(readFenceLabel(code))) return;
    const isIncluded = includeFile(code, context) !== undefined;
    listings.push({ pre, source: textContent(code), label: readFenceLabel(code), isIncluded });
  });
  return listings;
}

/** Returns the post's line for a line of the diagram, or the line of the fence if Mermaid names none. */
function findPostLine(
  { label, source, isIncluded }: Listing,
  line: number | undefined,
  context: RenderContext,
): number {
  if (isIncluded) return context.lines.ofCode(label);
  return context.lines.ofListing(label, source) + (line ?? 0);
}

/** Mermaid's messages go on to advise plugins, which a post's author can't install. */
function withoutPluginAdvice(message: string): string {
  const sentences = message.split(SENTENCE_BREAK).filter((sentence) => !PLUGIN_MENTION.test(sentence));
  return (sentences.join(' ') || message)
    .replace(EXTENSION_MENTION, '')
    .replace(INSTALL_ADVICE_OR_FULL_STOP, '');
}

function warnOfFailure(listing: Listing, failure: Failure, context: RenderContext): void {
  if (failure.wasStopped) context.skipCache();
  context.warn(
    findPostLine(listing, failure.line, context),
    `This diagram stays code: ${withoutPluginAdvice(failure.reason)}.`,
    failure.wasStopped ? 'Make it smaller, or add it as a picture.' : 'Correct it, or add it as a picture.',
  );
}

/** The source stays below the drawing, folded, for those who can't see it. */
function createFigure(svg: HtmlElement, { source, label }: Listing, { locale }: RenderContext): HtmlElement {
  const { title } = parseOptions(label).options;
  if (title) delete svg.attributes['aria-labelledby'];
  if (!svg.attributes['aria-labelledby']) {
    svg.attributes['aria-label'] = title ?? translate(locale, 'diagram');
  }
  // A screen reader can't reach the links inside an image.
  if (tagsIn(svg).has('a')) svg.attributes.role = 'group';
  return element(
    'figure',
    { class: 'diagram' },
    element('div', { tabindex: '0', 'data-pagefind-ignore': '' }, svg),
    element(
      'details',
      {},
      element('summary', {}, translate(locale, 'diagramAsText')),
      element('pre', {}, element('code', {}, source)),
    ),
    ...(title ? [element('figcaption', {}, title)] : []),
  );
}

/** A `mermaid` fence becomes SVG. */
export async function drawDiagrams(tree: HtmlElement, context: RenderContext): Promise<void> {
  if (!context.config.markdown.mermaid || !/mermaid/i.test(context.markdown)) return;
  const listings = findListings(tree, context);
  if (listings.length === 0) return;
  const { runInSandbox } = await import('../sandbox/sandbox.js');
  const { createDiagramSvg } = await import('../diagrams/diagram-svg.js');
  const now = Date.parse(context.fields.date?.value.slice(0, 10) ?? '') || DEFAULT_TODAY;
  const idPrefix = `pf-diagram-${context.updateName ?? ''}`.replace(/[^\w-]/g, '');
  const inputs = listings.map(({ source }, index) => ({ source, id: `${idPrefix}${index + 1}`, now }));
  const outcomes = await runInSandbox('diagram', inputs);
  for (const [index, outcome] of outcomes.entries()) {
    const listing = listings[index] as Listing;
    if ('failure' in outcome) {
      warnOfFailure(listing, outcome.failure, context);
      continue;
    }
    for (const { message, line } of outcome.output.warnings) {
      context.warn(
        findPostLine(listing, line, context),
        `This diagram is not drawn quite as it is written: ${withoutPluginAdvice(message)}.`,
        'Change that part, or add the diagram as a picture.',
      );
    }
    replaceElement(listing.pre, createFigure(createDiagramSvg(outcome.output), listing, context));
    context.styles.add('diagram');
  }
}
