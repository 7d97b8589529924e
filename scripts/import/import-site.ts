import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { decodePath, tidyUrl } from '../../src/model/url.js';
import { resolveConfig } from '../config/config.js';
import { isInside, realPath } from '../disk/paths.js';
import type { Progress } from '../engine/progress.js';
import { OUTPUTS } from '../outputs/all.js';
import { fail, type Problem, sortProblems, warning } from '../problems/problem.js';
import type { ForeignSite, ImportHints, Values } from './foreign-site.js';
import { fateOfPage, linkPages, type NewPage, setAsideFailures } from './new-pages.js';
import { readSource } from './read-source.js';
import { type FileFate, type ImportReport, reportMarkdown } from './report.js';
import { deepMerge } from './source/data.js';
import { SourceFolder } from './source/source-folder.js';
import { convertPages, withoutListPages } from './target/drafts.js';
import { type ExistingSite, readExistingSite } from './target/existing-site.js';
import { FileNames } from './target/file-names.js';
import { withLinkedSettings, withRedirects } from './target/link-settings.js';
import { Linker } from './target/linker.js';
import { NewFiles } from './target/new-files.js';
import { movedTaxonomies, oldLists, redirectsFor } from './target/old-lists.js';
import { collectionFor, type Destination, placePages, wantedUrl } from './target/placement.js';
import { additionsTo, essenceOf, settingsOf, UNKNOWN_HOST } from './target/settings.js';
import { keepBundles, staticFiles } from './target/static-files.js';
import { tryPages } from './target/trial.js';
import { writeNewFiles } from './target/write-files.js';

export interface ImportOptions extends ImportHints {
  root?: string;
  from?: string;
  dryRun?: boolean;
  download?: boolean;
  progress?: Progress;
  /** What a new site has beside its content, such as `package.json`. */
  starter?: (root: string) => Map<string, string>;
}

function refuseOverlap(source: SourceFolder, root: string): void {
  if (!source.isOneFile && isInside(source.root, root))
    fail(
      {},
      'The new site would lie inside the old one, which an import never changes.',
      'Name a folder outside it with --root, such as ../new-site.',
    );
  const published = ['posts', 'pages', 'public'].find((folder) =>
    isInside(realPath(join(root, folder)), source.root),
  );
  if (published)
    fail({}, `The source lies in ${published}/, where it would be published.`, 'Move it out of there.');
}

/** Where the old site's base path is below the new one's, the rest of it goes before each URL. */
function destinationOf(
  site: ForeignSite,
  settings: Values,
  existing: ExistingSite,
  root: string,
): Destination {
  const config = resolveConfig(settings, { text: '' }, '', OUTPUTS);
  const base = tidyUrl(decodePath(new URL(site.address ?? '', UNKNOWN_HOST).pathname));
  const prefix = `${base}/`.startsWith(`${config.basePath}/`)
    ? base.slice(config.basePath.length)
    : undefined;
  if (prefix === undefined)
    site.problems.push(
      warning(
        {},
        `The old site was at ${base}, and this one is at ${config.basePath}, so every address moves.`,
        'Have the host redirect them.',
      ),
    );
  return { config, existing, names: new FileNames(root), urlOf: (old) => tidyUrl(`${prefix ?? ''}/${old}`) };
}

function fatesOf(source: SourceFolder, known: FileFate[], reasons: ReadonlyMap<string, string>): FileFate[] {
  const seen = new Set(known.map((fate) => fate.source.replace(/:\d+$/, '')));
  const rest = source.files
    .filter((file) => !seen.has(file))
    .map((file): [string, string] => [
      file,
      reasons.get(file) ?? 'no page was made of it, and none links to it',
    ]);
  return [
    ...known,
    ...[...rest, ...source.skipped].map(([file, reason]): FileFate => ({
      source: file,
      fate: 'left',
      reason,
    })),
  ];
}

async function importInto(
  root: string,
  source: SourceFolder,
  scratch: string,
  options: ImportOptions,
): Promise<ImportReport> {
  const { dryRun = false, progress = (): void => undefined } = options;
  const { tool, site: foreign, notice } = await readSource(source, options);
  const existing = await readExistingSite(root, scratch);
  const { site, drafts, replaced } = withoutListPages(await convertPages(foreign, source, progress), foreign);
  const { problems } = site;
  const there = existing.survey?.site;
  const added = (settings: Values): Values =>
    there
      ? additionsTo(
          there,
          settings,
          drafts.some(({ page }) => page.collection === 'pages'),
        )
      : settings;
  const lists = oldLists(
    site,
    drafts.map(({ page }) => ({ language: page.language, values: page.front })),
  );
  const moved = movedTaxonomies(lists);
  const own = deepMerge(settingsOf(site, drafts), Object.keys(moved).length > 0 && { taxonomies: moved });
  for (const name of Object.keys(moved))
    if (there?.config.taxonomies.some(({ url }) => url === `/${name}`))
      problems.push(
        warning(
          {},
          `Some old addresses of ${name} differ from this site's in letter case alone, so they get no redirect.`,
          `Have the host redirect them, or set "taxonomies.${name}.url" and import again.`,
        ),
      );
  const effective = there ? deepMerge(essenceOf(there.config), added(own)) : own;
  const destination = destinationOf(site, effective, existing, root);
  const placed = placePages(drafts, destination, problems);

  const listUrls = new Set(lists.map(({ url }) => tidyUrl(url)));
  const linker = new Linker(
    site,
    source,
    placed,
    destination,
    (url) => listUrls.has(url) || /^\/(?:tags|categories|feed\.xml|atom\.xml|sitemap\.xml)$/.test(url),
  );
  const download = options.download && !dryRun ? { scratch, progress } : undefined;
  const linked = await linkPages(placed, linker, { site, destination, download }, problems);
  const settings = added(withLinkedSettings(own, linker, problems));
  keepBundles(placed, site, source, linker);

  const trial = await tryPages(
    new Map(linked.pages.map(({ target, text }) => [target, text])),
    effective,
    destination.config,
    scratch,
    progress,
  );
  const pages = setAsideFailures(linked.pages, trial, destination.names);
  const isPublic = (url: string): boolean => there?.publicFiles.has(url.slice(1)) === true;
  const statics = staticFiles(
    site,
    destination,
    (url) => trial.servesPath(url) || (!isPublic(url) && existing.survey?.servesPath(url) === true),
  );
  const served = new Set(
    [...site.staticFiles]
      .filter(([, file]) => !statics.left.has(file))
      .map(([url]) => destination.urlOf(url)),
  );
  const isAnswered = (url: string): boolean =>
    served.has(url) || trial.servesPath(url) || existing.survey?.servesPath(url) === true;
  const redirects = redirectsFor(lists, trial.site, isAnswered, destination.urlOf);

  const files = new NewFiles(root, problems);
  for (const [target, file] of [...statics.copies, ...linker.copies])
    files.copy(target, source.absolute(file));
  for (const [target, file] of linked.downloads) files.copy(target, file);
  files.addSettings(withRedirects(settings, redirects), there !== undefined, pages, options.starter);
  for (const { target, text, isThere: isOld } of pages) if (!isOld) files.all.set(target, text);

  const ofPages = pages.map((page) => fateOfPage(page, trial));
  const shown = pages.filter((_, index) => ofPages[index]?.fate === 'published');
  const copied = (fate: FileFate['fate'], copies: Map<string, string>): FileFate[] =>
    [...copies].map(([target, file]) => ({ source: file, fate, target }));
  const posts = shown.filter(({ page }) => collectionFor(page.collection, destination.config).listed).length;
  const report: ImportReport = {
    ...{ ok: true, tool, dryRun },
    ...(notice && { notice }),
    counts: {
      ...{ posts, pages: shown.length - posts, unpublished: pages.length - shown.length },
      files: statics.copies.size + linker.copies.size + linked.downloads.size,
      addresses: shown.length + pages.filter(({ front }) => front.isFailure).length,
      addressesKept: shown.filter((one) => one.url === wantedUrl(destination.urlOf(one.page.url))).length,
      redirects: Object.keys(redirects).length,
      written: files.all.size,
    },
    files: fatesOf(
      source,
      [...ofPages, ...copied('copied', statics.copies), ...copied('attached', linker.copies)],
      new Map([...replaced, ...statics.left, ...(site.privateFiles ?? [])]),
    ),
    unconverted: drafts.flatMap(({ work }) => work.unconverted),
    brokenLinks: linker.broken,
    remotePictures: linker.remote,
    problems: sortProblems([
      ...problems,
      ...failureWarnings(pages),
      ...trial.problems.map((problem) => warning(problem, problem.message, problem.mend)),
    ]),
  };
  report.report = files.addReport(reportMarkdown(report));
  if (!dryRun) writeNewFiles(root, files.all, progress);
  return report;
}

function failureWarnings(pages: NewPage[]): Problem[] {
  return pages
    .filter(({ front }) => front.isFailure)
    .map(({ page, front, target }) =>
      warning(
        page,
        `This is not published: ${front.withheld?.replace(/\.$/, '') ?? ''}.`,
        `Its text is in ${target}.`,
      ),
    );
}

/** Converts another tool's site into a Postfold site, or into a part of one. */
export async function importSite(path: string, options: ImportOptions = {}): Promise<ImportReport> {
  const source = new SourceFolder(path);
  const root = realPath(resolve(options.root ?? '.'));
  refuseOverlap(source, root);
  const scratch = mkdtempSync(join(tmpdir(), 'postfold-import-'));
  const tidy = (): void => {
    rmSync(scratch, { recursive: true, force: true });
  };
  // It holds drafts, so it goes on Ctrl+C too.
  process.once('exit', tidy);
  try {
    return await importInto(root, source, scratch, options);
  } finally {
    process.off('exit', tidy);
    tidy();
  }
}
