import type { Progress } from '../engine/progress.js';
import type { Survey } from '../pipeline/survey.js';
import type { Problem } from '../problems/problem.js';
import type { ForeignSite, Values } from './foreign-site.js';
import { linkPages, type NewPage, setAsideFailures } from './new-pages.js';
import type { SourceFolder } from './source/source-folder.js';
import { convertPages, withoutListPages } from './target/convert-pages.js';
import { createDestination, type Destination } from './target/destination.js';
import { readExistingSite } from './target/existing-site.js';
import { withLinkedSettings, withRedirects } from './target/link-settings.js';
import { type BrokenLink, Linker } from './target/linker.js';
import { chooseSettings, settingsToWrite } from './target/merge-settings.js';
import { createRedirects, findOldLists, type OldList } from './target/old-lists.js';
import { placePages } from './target/placement.js';
import { attachBundleFiles, placeStaticFiles, type StaticFiles } from './target/static-files.js';
import { runTrial } from './target/trial.js';

export interface ImportContext {
  /** The folder of the Postfold site. */
  root: string;
  source: SourceFolder;
  /** A temporary folder that is removed when the import ends. */
  scratch: string;
  progress: Progress;
  shouldDownload: boolean;
}

/** Everything that an import has decided, before any file is written to the site. */
export interface ImportPlan {
  isNewSite: boolean;
  destination: Destination;
  /** The whole config of a new site, or the settings that an existing site lacks. */
  settings: Values;
  pages: NewPage[];
  /** What a build makes of the new pages. */
  trial: Survey;
  redirects: Record<string, string>;
  staticFiles: StaticFiles;
  /** The source files that are copied beside pages, by their paths in the site. */
  attachments: Map<string, string>;
  /** The downloaded files in the scratch folder, by their paths in the site. */
  downloads: Map<string, string>;
  /** The reason for each source file that is left behind on purpose. */
  reasonsLeft: Map<string, string>;
  brokenLinks: BrokenLink[];
  remotePictures: BrokenLink[];
  problems: Problem[];
}

function planStaticFiles(site: ForeignSite, destination: Destination, trial: Survey): StaticFiles {
  const { survey } = destination.existing;
  const isGenerated = (url: string): boolean => {
    if (trial.servesPath(url)) return true;
    if (!survey) return false;
    // A clash with one of the existing site's public files is reported when the copy is added.
    return !survey.site.publicFiles.has(url.slice(1)) && survey.servesPath(url);
  };
  return placeStaticFiles(site, destination, isGenerated);
}

function planRedirects(
  site: ForeignSite,
  oldLists: OldList[],
  staticFiles: StaticFiles,
  destination: Destination,
  trial: Survey,
): Record<string, string> {
  const { existing, toNewUrl } = destination;
  const copied = [...site.staticFiles].filter(([, file]) => !staticFiles.left.has(file));
  const staticUrls = new Set(copied.map(([url]) => toNewUrl(url)));
  const isServed = (url: string): boolean =>
    staticUrls.has(url) || trial.servesPath(url) || existing.survey?.servesPath(url) === true;
  return createRedirects(oldLists, trial.site, isServed, toNewUrl);
}

/** Converts the pages and decides where each page, file and setting goes. It writes only to the scratch folder. */
export async function planImport(oldSite: ForeignSite, context: ImportContext): Promise<ImportPlan> {
  const { root, source, scratch, progress } = context;
  const { problems } = oldSite;
  const existing = await readExistingSite(root, scratch);
  const existingSite = existing.survey?.site;

  const allConverted = await convertPages(oldSite, source, progress);
  const { site, pages: converted, replaced } = withoutListPages(allConverted, oldSite);
  const oldLists = findOldLists(site, converted);

  const settings = chooseSettings(site, converted, oldLists, existingSite);
  const destination = createDestination(site, settings.effective, existing, root);
  const placed = placePages(converted, destination, problems);

  const linker = new Linker(site, source, placed, destination, oldLists);
  const download = context.shouldDownload ? { scratch, progress } : undefined;
  const linked = await linkPages(placed, linker, { site, destination, download }, problems);
  const linkedSettings = withLinkedSettings(settings.imported, linker, problems);
  const newSettings = settingsToWrite(linkedSettings, converted, existingSite);
  attachBundleFiles(placed, site, source, linker);

  const trial = await runTrial(linked.pages, settings.effective, destination.config, scratch, progress);
  const pages = setAsideFailures(linked.pages, trial, destination.fileNames);
  const staticFiles = planStaticFiles(site, destination, trial);
  const redirects = planRedirects(site, oldLists, staticFiles, destination, trial);

  return {
    isNewSite: existingSite === undefined,
    destination,
    settings: withRedirects(newSettings, redirects),
    pages,
    trial,
    redirects,
    staticFiles,
    attachments: linker.attachments,
    downloads: linked.downloads,
    reasonsLeft: new Map([...replaced, ...staticFiles.left, ...(site.privateFiles ?? [])]),
    brokenLinks: linker.brokenLinks,
    remotePictures: linker.remotePictures,
    problems,
  };
}
