import { posix } from 'node:path';
import type { Progress } from '../../engine/progress.js';
import { ProblemError, reasonOf } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite } from '../foreign-site.js';
import { LimitError, withinTimeLimit } from '../limits.js';
import { isPublicNow } from '../source/front-keys.js';
import type { SourceFolder } from '../source/source-folder.js';
import { codeBlock } from '../text/blocks.js';
import { Conversion } from '../text/conversion.js';
import { finishBody, escapeTemplateSyntax } from '../text/finish.js';
import { placeBlocks } from '../text/place-blocks.js';

/** A page whose body is Markdown now. */
export interface Draft {
  page: ForeignPage;
  body: string;
  work: Conversion;
}

function describeFailure(cause: unknown): string {
  if (cause instanceof ProblemError) return cause.problems[0]?.message ?? '';
  if (cause instanceof LimitError && cause.template) return `in ${cause.template}, ${cause.message}`;
  return reasonOf(cause);
}

async function convertPage(page: ForeignPage, site: ForeignSite, source: SourceFolder): Promise<Draft> {
  const work = new Conversion(page);
  const read = (path: string): string | undefined => {
    const found = source.readInclude(
      posix.join(posix.dirname(page.file), path),
      path.replace(/^<rootDir>/, ''),
    );
    if (!found || site.privateFiles?.has(found.file)) return undefined;
    work.budget.include(found.text);
    return found.text;
  };
  try {
    const converted = await withinTimeLimit(() => page.convert(work), page.text.length);
    work.budget.check(converted);
    const body = withinTimeLimit(() => finishBody(converted, work, read), converted.length);
    work.budget.check(body);
    return {
      page: { ...page, fault: page.fault ?? work.fault },
      work,
      body: site.mayHideComments ? body : escapeTemplateSyntax(body),
    };
  } catch (cause) {
    const plain = new Conversion(page);
    const fault = `it could not be converted (${describeFailure(cause)})`;
    return {
      page: { ...page, fault, list: undefined },
      work: plain,
      body: placeBlocks(codeBlock(plain, page.text, 'text'), plain),
    };
  }
}

/** Converts each body. One that fails arrives as it was, in a draft, and stops no other. */
export async function convertPages(
  site: ForeignSite,
  source: SourceFolder,
  progress: Progress,
): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const page of site.pages) {
    drafts.push(await convertPage(page, site, source));
    progress('Converting', drafts.length, site.pages.length);
  }
  return drafts;
}

const isPlainLine = (body: string): boolean =>
  body.length < 400 && !/\n\s*\n|[<[*_`#$|]|^\s*(?:[->:]|\d+\.)/m.test(body);

/**
 * Takes out the pages that Postfold makes itself: lists with no text of their own, and the not-found page.
 * A plain paragraph on a collection's list becomes its description.
 */
export function withoutListPages(
  drafts: Draft[],
  site: ForeignSite,
): { site: ForeignSite; drafts: Draft[]; replaced: Map<string, string> } {
  const collections = { ...site.collections };
  const lists = [...(site.lists ?? [])];
  const replaced = new Map<string, string>();
  const rest = drafts.filter(({ page: { list, url, file, front, withheld, language }, body, work }) => {
    const isShown = !withheld && isPublicNow(front);
    const describes =
      list &&
      !list.term &&
      !language &&
      list.name in collections &&
      isPlainLine(body) &&
      !collections[list.name]?.description;
    if (!list || !isShown || work.comments.length > 0 || (body !== '' && !describes)) return true;
    if (body !== '')
      collections[list.name] = { ...collections[list.name], description: body.replace(/\s+/g, ' ') };
    lists.push({ url, list });
    replaced.set(file, "Postfold's own list takes its place");
    return false;
  });
  return { site: { ...site, collections, lists }, drafts: rest, replaced };
}
