import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isInside, realPath } from '../disk/paths.js';
import type { Progress } from '../engine/progress.js';
import { fail } from '../problems/problem.js';
import { createReport } from './create-report.js';
import type { ImportHints } from './foreign-site.js';
import { type ImportPlan, planImport } from './plan.js';
import { readSource } from './read-source.js';
import { type ImportReport, reportMarkdown } from './report.js';
import { SourceFolder } from './source/source-folder.js';
import { NewFiles, type Starter } from './target/new-files.js';
import { writeNewFiles } from './target/write-files.js';

export interface ImportOptions extends ImportHints {
  root?: string;
  from?: string;
  dryRun?: boolean;
  download?: boolean;
  progress?: Progress;
  /** Gives the files that a new site has beside its content, such as `package.json`. */
  starter?: Starter;
}

const PUBLISHED_FOLDERS = ['posts', 'pages', 'public'];

function refuseOverlap(source: SourceFolder, root: string): void {
  if (!source.isOneFile && isInside(source.root, root)) {
    fail(
      {},
      'The new site would lie inside the old one, which an import never changes.',
      'Name a folder outside it with --root, such as ../new-site.',
    );
  }
  const folder = PUBLISHED_FOLDERS.find((name) => isInside(realPath(join(root, name)), source.root));
  if (folder) {
    fail({}, `The source lies in ${folder}/, where it would be published.`, 'Move it out of there.');
  }
}

function collectFiles(plan: ImportPlan, source: SourceFolder, root: string, starter?: Starter): NewFiles {
  const files = new NewFiles(root, plan.problems);
  for (const [target, file] of [...plan.staticFiles.copies, ...plan.attachments]) {
    files.addCopy(target, source.absolute(file));
  }
  for (const [target, file] of plan.downloads) files.addCopy(target, file);

  const unwritten = plan.pages.filter((page) => !page.isAlreadyImported);
  if (plan.isNewSite) {
    const texts = plan.pages.map((page) => page.text);
    files.addNewSite(plan.settings, texts, starter);
  } else if (unwritten.length > 0) {
    files.addImportedSettings(plan.settings);
  }
  for (const { target, text } of unwritten) files.addText(target, text);
  return files;
}

async function importInto(
  root: string,
  source: SourceFolder,
  scratch: string,
  options: ImportOptions,
): Promise<ImportReport> {
  const { dryRun = false, download = false, progress = (): void => undefined } = options;
  const shouldDownload = download && !dryRun;

  const { tool, site, notice } = await readSource(source, options);
  const plan = await planImport(site, { root, source, scratch, progress, shouldDownload });
  const files = collectFiles(plan, source, root, options.starter);

  const report = createReport(plan, source, { tool, notice, dryRun, written: files.all.size });
  report.report = files.addReport(reportMarkdown(report));
  if (!dryRun) writeNewFiles(root, files.all, progress);
  return report;
}

/** Converts another tool's site into a new Postfold site, or adds it to an existing one. */
export async function importSite(path: string, options: ImportOptions = {}): Promise<ImportReport> {
  const source = new SourceFolder(path);
  const root = realPath(resolve(options.root ?? '.'));
  refuseOverlap(source, root);

  const scratch = mkdtempSync(join(tmpdir(), 'postfold-import-'));
  const removeScratch = (): void => {
    rmSync(scratch, { recursive: true, force: true });
  };
  // The scratch folder holds drafts, so it is also removed when Ctrl+C ends the process.
  process.once('exit', removeScratch);
  try {
    return await importInto(root, source, scratch, options);
  } finally {
    process.off('exit', removeScratch);
    removeScratch();
  }
}
