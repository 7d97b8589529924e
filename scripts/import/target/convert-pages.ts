import { posix } from 'node:path';
import type { Progress } from '../../engine/progress.js';
import { ProblemError, reasonOf } from '../../problems/problem.js';
import type { ForeignCollection, ForeignPage, ForeignSite } from '../foreign-site.js';
import { LimitError, withinTimeLimit } from '../limits.js';
import { isPublicNow } from '../source/front-keys.js';
import type { SourceFolder } from '../source/source-folder.js';
import { codeBlock } from '../text/blocks.js';
import { Conversion } from '../text/conversion.js';
import { escapeTemplateSyntax, finishBody } from '../text/finish.js';
import { placeBlocks } from '../text/place-blocks.js';

/** A page whose body has been converted to Markdown. */
export interface ConvertedPage {
  page: ForeignPage;
  body: string;
  conversion: Conversion;
}

const MAX_DESCRIPTION_LENGTH = 400;
const BLANK_LINE = String.raw`\n\s*\n`;
const INLINE_MARKUP = '[<[*_`#$|]';
const BLOCK_MARKUP = String.raw`^\s*(?:[->:]|\d+\.)`;
const MARKUP = new RegExp(`${BLANK_LINE}|${INLINE_MARKUP}|${BLOCK_MARKUP}`, 'm');

export function isPublicPage({ page }: ConvertedPage): boolean {
  return !page.withheld && isPublicNow(page.front);
}

function describeFailure(cause: unknown): string {
  if (cause instanceof ProblemError) return cause.problems[0]?.message ?? '';
  if (cause instanceof LimitError && cause.template) return `in ${cause.template}, ${cause.message}`;
  return reasonOf(cause);
}

/** Keeps the text of a page that can't be converted, in a code block. */
function asFailedPage(page: ForeignPage, cause: unknown): ConvertedPage {
  const conversion = new Conversion(page);
  const fault = `it could not be converted (${describeFailure(cause)})`;
  const body = placeBlocks(codeBlock(conversion, page.text, 'text'), conversion);
  return { page: { ...page, fault, list: undefined }, conversion, body };
}

async function convertPage(
  page: ForeignPage,
  site: ForeignSite,
  source: SourceFolder,
): Promise<ConvertedPage> {
  const conversion = new Conversion(page);
  const readInclude = (path: string): string | undefined => {
    const fromPage = posix.join(posix.dirname(page.file), path);
    const fromRoot = path.replace(/^<rootDir>/, '');
    const include = source.readInclude(fromPage, fromRoot);
    if (!include || site.privateFiles?.has(include.file)) return undefined;
    conversion.budget.include(include.text);
    return include.text;
  };
  try {
    const markdown = await withinTimeLimit(() => page.convert(conversion), page.text.length);
    conversion.budget.check(markdown);
    const body = withinTimeLimit(() => finishBody(markdown, conversion, readInclude), markdown.length);
    conversion.budget.check(body);
    return {
      page: { ...page, fault: page.fault ?? conversion.fault },
      conversion,
      body: site.mayHideComments ? body : escapeTemplateSyntax(body),
    };
  } catch (cause) {
    return asFailedPage(page, cause);
  }
}

/** Converts each page's body. A page that fails becomes a draft with its old text, and does not stop the others. */
export async function convertPages(
  site: ForeignSite,
  source: SourceFolder,
  progress: Progress,
): Promise<ConvertedPage[]> {
  const converted: ConvertedPage[] = [];
  for (const page of site.pages) {
    converted.push(await convertPage(page, site, source));
    progress('Converting', converted.length, site.pages.length);
  }
  return converted;
}

/** True if the page is the list of a collection with no description, and its body is one short, plain paragraph. */
function canDescribeCollection(
  { page, body }: ConvertedPage,
  collections: Record<string, ForeignCollection>,
): boolean {
  const { list, language } = page;
  if (!list || list.term || language) return false;
  if (!(list.name in collections) || collections[list.name]?.description) return false;
  return body.length < MAX_DESCRIPTION_LENGTH && !MARKUP.test(body);
}

/**
 * Takes out the pages that Postfold makes itself, which are the lists with no text of their own.
 * A plain paragraph on a collection's list becomes the collection's description.
 * @returns in `replaced`, the reason for the report by the file of each page that was taken out.
 */
export function withoutListPages(
  allPages: ConvertedPage[],
  site: ForeignSite,
): { site: ForeignSite; pages: ConvertedPage[]; replaced: Map<string, string> } {
  const collections = { ...site.collections };
  const lists = [...(site.lists ?? [])];
  const replaced = new Map<string, string>();
  const pages: ConvertedPage[] = [];
  for (const converted of allPages) {
    const { page, body, conversion } = converted;
    const { list } = page;
    const hasOwnText = body !== '' && !canDescribeCollection(converted, collections);
    if (!list || hasOwnText || conversion.comments.length > 0 || !isPublicPage(converted)) {
      pages.push(converted);
      continue;
    }
    if (body !== '') {
      collections[list.name] = { ...collections[list.name], description: body.replace(/\s+/g, ' ') };
    }
    lists.push({ url: page.url, list });
    replaced.set(page.file, "Postfold's own list takes its place");
  }
  return { site: { ...site, collections, lists }, pages, replaced };
}
