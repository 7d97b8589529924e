import type { Survey } from '../pipeline/survey.js';
import { type Problem, sortProblems, warning } from '../problems/problem.js';
import type { NewPage } from './new-pages.js';
import type { ImportPlan } from './plan.js';
import type { FileFate, ImportReport } from './report.js';
import type { SourceFolder } from './source/source-folder.js';
import { findCollection } from './target/destination.js';
import { preferredUrl } from './target/placement.js';

interface RunSummary extends Pick<ImportReport, 'tool' | 'dryRun' | 'notice'> {
  /** The number of files to write, without the report. */
  written: number;
}

const WITHHELD_REASONS = {
  draft: 'it is a draft',
  future: 'its day is still to come',
  expired: 'it is past its expiry date',
};

/** Says why a page is not published. The result is undefined for a published page. */
function whyUnpublished({ target, url, front }: NewPage, trial: Survey): string | undefined {
  if (front.withheld !== undefined) return front.withheld;
  const state = trial.site.withheld.get(target);
  if (state) return WITHHELD_REASONS[state];
  return trial.servesPath(url) ? undefined : 'the build passes over it';
}

function describePage(newPage: NewPage, trial: Survey): FileFate {
  const { page, target, url, isAlreadyImported } = newPage;
  const reason = whyUnpublished(newPage, trial);
  const remarks = [reason, isAlreadyImported && 'an earlier import wrote it'].filter(Boolean);
  return {
    source: page.line ? `${page.file}:${page.line}` : page.file,
    fate: reason ? 'unpublished' : 'published',
    target,
    url,
    reason: remarks.join('; ') || undefined,
  };
}

function describeCopies(fate: FileFate['fate'], copies: Map<string, string>): FileFate[] {
  return [...copies].map(([target, source]) => ({ source, fate, target }));
}

/** Says what became of every file of the source. */
function describeFiles(plan: ImportPlan, source: SourceFolder): FileFate[] {
  const fates = [
    ...plan.pages.map((page) => describePage(page, plan.trial)),
    ...describeCopies('copied', plan.staticFiles.copies),
    ...describeCopies('attached', plan.attachments),
  ];
  const usedFiles = new Set(fates.map((fate) => fate.source.replace(/:\d+$/, '')));
  for (const file of source.files) {
    if (usedFiles.has(file)) continue;
    const reason = plan.reasonsLeft.get(file) ?? 'no page was made of it, and none links to it';
    fates.push({ source: file, fate: 'left', reason });
  }
  for (const [file, reason] of source.skipped) fates.push({ source: file, fate: 'left', reason });
  return fates;
}

function countResults(plan: ImportPlan, written: number): ImportReport['counts'] {
  const { config, toNewUrl } = plan.destination;
  const published = plan.pages.filter((page) => !whyUnpublished(page, plan.trial));
  const posts = published.filter(({ page }) => findCollection(page.collection, config).listed);
  const failures = plan.pages.filter(({ front }) => front.isFailure);
  const atOldAddress = published.filter(({ page, url }) => url === preferredUrl(toNewUrl(page.url)));
  return {
    posts: posts.length,
    pages: published.length - posts.length,
    unpublished: plan.pages.length - published.length,
    files: plan.staticFiles.copies.size + plan.attachments.size + plan.downloads.size,
    addresses: published.length + failures.length,
    addressesKept: atOldAddress.length,
    redirects: Object.keys(plan.redirects).length,
    written,
  };
}

function failureWarning({ page, front, target }: NewPage): Problem {
  const reason = front.withheld?.replace(/\.$/, '') ?? '';
  return warning(page, `This is not published: ${reason}.`, `Its text is in ${target}.`);
}

function collectProblems({ problems, pages, trial }: ImportPlan): Problem[] {
  const failureWarnings = pages.filter(({ front }) => front.isFailure).map(failureWarning);
  const trialWarnings = trial.problems.map((problem) => warning(problem, problem.message, problem.mend));
  return sortProblems([...problems, ...failureWarnings, ...trialWarnings]);
}

export function createReport(plan: ImportPlan, source: SourceFolder, run: RunSummary): ImportReport {
  const { tool, dryRun, notice, written } = run;
  return {
    ok: true,
    tool,
    dryRun,
    ...(notice && { notice }),
    counts: countResults(plan, written),
    files: describeFiles(plan, source),
    unconverted: plan.pages.flatMap(({ conversion }) => conversion.unconverted),
    brokenLinks: plan.brokenLinks,
    remotePictures: plan.remotePictures,
    problems: collectProblems(plan),
  };
}
