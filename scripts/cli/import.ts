import { join, resolve } from 'node:path';
import { type ImportOptions, importSite } from '../import/import-site.js';
import { IMPORTERS } from '../import/importers.js';
import type { ImportReport } from '../import/report.js';
import { indexBy } from '../index-by.js';
import { toProblems } from '../problems/problem.js';
import { showProgress } from './progress.js';
import { pluralize, printJson, printProblems, shortPath } from './report.js';
import { starterFiles } from './scaffold/starter.js';

/** The report has them all. */
const MOST_SHOWN = 15;

function printReport(
  { tool, dryRun, notice, counts, unconverted, brokenLinks, remotePictures, problems, report }: ImportReport,
  root: string,
): void {
  if (notice) console.log(`${notice}\n`);
  printProblems(problems.slice(0, MOST_SHOWN));
  const names = [...indexBy(unconverted, ({ name }) => [name])]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([name, all]) => `${name} (${all.length})`);
  const lines = [
    problems.length > MOST_SHOWN && `… and ${problems.length - MOST_SHOWN} more warnings.`,
    `${dryRun ? 'Would import' : 'Imported'} ${pluralize(counts.posts, 'post')}, ${pluralize(counts.pages, 'page')} and ${pluralize(counts.files, 'file')} from ${IMPORTERS[tool].title}; ${counts.unpublished} more stay unpublished.`,
    `${counts.addressesKept} of ${counts.addresses} old addresses are kept, and ${counts.redirects} more of lists and feeds are redirected.`,
    names.length > 0 &&
      `Not converted: ${names.slice(0, 8).join('; ')}${names.length > 8 ? '; …' : '.'}`.replace(
        /\p{Cc}/gu,
        '\ufffd',
      ),
    brokenLinks.length > 0 && `${pluralize(brokenLinks.length, 'link')} found no page or file.`,
    remotePictures.length > 0 &&
      `${pluralize(remotePictures.length, 'picture')} still ${remotePictures.length === 1 ? 'lies' : 'lie'} on the old site. Add --download to the first import to fetch them.`,
    dryRun
      ? 'Nothing was written. Add --json for every detail.'
      : report
        ? `The details are in ${shortPath(join(root, report))}. "postfold dev" shows the site.`
        : 'All of it was there already, so nothing was written.',
  ];
  console.log(lines.filter(Boolean).join('\n'));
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
