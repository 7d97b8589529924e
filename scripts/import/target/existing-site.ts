import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Config } from '../../config/config.js';
import { hashOf } from '../../disk/hash.js';
import { listFiles } from '../../disk/list-files.js';
import type { Progress } from '../../engine/progress.js';
import { type BuildOptions, resolveSettings } from '../../pipeline/options.js';
import { withSession } from '../../pipeline/session.js';
import { type Survey, surveySite } from '../../pipeline/survey.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { ForeignPage } from '../foreign-site.js';

const IMPORT_MARK = /^# Imported from .* \(([\da-f]{12})\)$/m;
const SITE_CONFIG_FILE = /^postfold\.(?:config|imported)|^angular\.json$/;
const IGNORED_PATH = /(?:^|\/)(?:\.|node_modules$)/;

/** Makes the first line of an imported file's front matter. A later import knows the file by it, even after a move. */
export function importMark({ file, text, url }: ForeignPage): { id: string; line: string } {
  const id = hashOf(file, url, text).slice(0, 12);
  return { id, line: `# Imported from ${file.replace(/\p{Cc}/gu, ' ')} (${id})` };
}

/** What the root holds before an import. */
export interface ExistingSite {
  /** This is undefined if there is no site yet. */
  survey?: Survey;
  /** The files of earlier imports, by the ids in their marks. */
  importedFiles: Map<string, string>;
}

/** Surveys a site with a cache in another folder, so that nothing is written into the site. */
export function surveyAt(
  root: string,
  cache: string,
  options: BuildOptions,
  progress?: Progress,
): Promise<Survey> {
  return withSession(resolveSettings({ ...options, root, cache }, progress), surveySite);
}

function hasSite(root: string): boolean {
  const names = existsSync(root) ? readdirSync(root) : [];
  const hasMarkdown = (folder: string): boolean =>
    names.includes(folder) && listFiles(join(root, folder)).some((file) => MARKDOWN_ENDING.test(file));
  return names.some((name) => SITE_CONFIG_FILE.test(name)) || hasMarkdown('posts') || hasMarkdown('pages');
}

function listMarkdownFiles(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return listFiles(join(root, folder), (path) => IGNORED_PATH.test(path))
    .map((path) => posix.join(folder, path))
    .filter((file) => MARKDOWN_ENDING.test(file));
}

function findImportedFiles(root: string, { collections }: Config): Map<string, string> {
  const filesById = new Map<string, string>();
  for (const file of collections.flatMap(({ dir }) => listMarkdownFiles(root, dir))) {
    const text = readFileSync(join(root, file), 'utf8').replaceAll('\r', '');
    const id = IMPORT_MARK.exec(text)?.[1];
    if (id) filesById.set(id, file);
  }
  return filesById;
}

export async function readExistingSite(root: string, scratch: string): Promise<ExistingSite> {
  if (!hasSite(root)) return { importedFiles: new Map() };
  const survey = await surveyAt(root, join(scratch, 'existing'), { drafts: true, future: true });
  return { survey, importedFiles: findImportedFiles(root, survey.site.config) };
}
