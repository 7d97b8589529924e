import { join, resolve } from 'node:path';
import { type ImportOptions, importSite } from '../import/import-site.js';
import { IMPORTERS } from '../import/importers.js';
import type { ImportReport } from '../import/report.js';
import { indexBy } from '../index-by.js';
import { toProblems } from '../problems/problem.js';
import { showProgress } from './progress.js';
import { pluralize, printJson, printProblems, shortPath } from './report.js';
import { starterFiles } from './scaffold/starter.js';

/** The report's file has all of them. */
const MAX_PROBLEMS_SHOWN = 15;
const MAX_UNCONVERTED_SHOWN = 8;

function printCounts({ tool, dryRun, counts }: ImportReport): void {
  const verb = dryRun ? 'Would import' : 'Imported';
  const imported = `${pluralize(counts.posts, 'post')}, ${pluralize(counts.pages, 'page')} and ${pluralize(counts.files, 'file')}`;
  console.log(
    `${verb} ${imported} from ${IMPORTERS[tool].title}; ${counts.unpublished} more stay unpublished.`,
  );
  console.log(
    `${counts.addressesKept} of ${counts.addresses} old addresses are kept, and ${counts.redirects} more of lists and feeds are redirected.`,
  );
}

/** Names what could not be converted, the most frequent first. */
function describeUnconverted({ unconverted }: ImportReport): string {
  const names = [...indexBy(unconverted, ({ name }) => [name])]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, uses]) => `${name} (${uses.length})`);
  const ending = names.length > MAX_UNCONVERTED_SHOWN ? '; …' : '.';
  const text = `Not converted: ${names.slice(0, MAX_UNCONVERTED_SHOWN).join('; ')}${ending}`;
  // The names come from the old site, and their control characters must not reach a terminal.
  return text.replace(/\p{Cc}/gu, '\ufffd');
}

function describeWhatWasWritten({ dryRun, report: reportFile }: ImportReport, root: string): string {
  if (dryRun) return 'Nothing was written. Add --json for every detail.';
  if (!reportFile) return 'All of it was there already, so nothing was written.';
  return `The details are in ${shortPath(join(root, reportFile))}. "postfold dev" shows the site.`;
}

function printReport(report: ImportReport, root: string): void {
  const { notice, unconverted, brokenLinks, remotePictures, problems } = report;
  if (notice) console.log(`${notice}\n`);
  printProblems(problems.slice(0, MAX_PROBLEMS_SHOWN));
  if (problems.length > MAX_PROBLEMS_SHOWN) {
    console.log(`… and ${problems.length - MAX_PROBLEMS_SHOWN} more warnings.`);
  }
  printCounts(report);
  if (unconverted.length > 0) console.log(describeUnconverted(report));
  if (brokenLinks.length > 0) console.log(`${pluralize(brokenLinks.length, 'link')} found no page or file.`);
  if (remotePictures.length > 0) {
    const verb = remotePictures.length === 1 ? 'lies' : 'lie';
    console.log(
      `${pluralize(remotePictures.length, 'picture')} still ${verb} on the old site. Add --download to the first import to fetch them.`,
    );
  }
  console.log(describeWhatWasWritten(report, root));
}

export async function run(options: ImportOptions & { json?: boolean }, source: string): Promise<boolean> {
  try {
    const progress = options.json ? undefined : showProgress();
    const report = await importSite(source, {
      ...options,
      progress,
      starter: (root) => starterFiles(root, false, ''),
    });
    if (options.json) printJson(report);
    else printReport(report, resolve(options.root ?? '.'));
    return true;
  } catch (cause) {
    if (!options.json) throw cause;
    printJson({ ok: false, problems: toProblems(cause) });
    return false;
  }
}
