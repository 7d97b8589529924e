import { posix } from 'node:path';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../disk/list-files.js';
import { hashOf } from '../../disk/hash.js';
import type { Progress } from '../../engine/progress.js';
import { type BuildOptions, resolveSettings } from '../../pipeline/options.js';
import { withSession } from '../../pipeline/session.js';
import { type Survey, surveySite } from '../../pipeline/survey.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { ForeignPage } from '../foreign-site.js';

const MARK = /^# Imported from .* \(([\da-f]{12})\)$/m;

/** The first line of an imported file's front matter, by which a later run knows it wherever it has moved. */
export function importMark({ file, text, url }: ForeignPage): { id: string; line: string } {
  const id = hashOf(file, url, text).slice(0, 12);
  return { id, line: `# Imported from ${file.replace(/\p{Cc}/gu, ' ')} (${id})` };
}

/** What the root holds before an import. */
export interface ExistingSite {
  /** Nothing if there is no site yet. */
  survey?: Survey;
  /** The files of earlier imports, by the ids in their marks. */
  imported: Map<string, string>;
}

/** Surveys a site with a cache of its own, so that nothing is written beside it. */
export function surveyAt(
  root: string,
  cache: string,
  options: BuildOptions,
  progress?: Progress,
): Promise<Survey> {
  return withSession(resolveSettings({ ...options, root, cache }, progress), surveySite);
}

export async function readExistingSite(root: string, scratch: string): Promise<ExistingSite> {
  const names = existsSync(root) ? readdirSync(root) : [];
  const hasMarkdown = (folder: string): boolean =>
    names.includes(folder) && listFiles(join(root, folder)).some((file) => MARKDOWN_ENDING.test(file));
  if (
    !names.some((name) => /^postfold\.(?:config|imported)|^angular\.json$/.test(name)) &&
    !['posts', 'pages'].some(hasMarkdown)
  )
    return { imported: new Map() };
  const survey = await surveyAt(root, join(scratch, 'existing'), { drafts: true, future: true });
  const files = survey.site.config.collections.flatMap(({ dir }) =>
    existsSync(join(root, dir))
      ? listFiles(join(root, dir), (path) => /(?:^|\/)(?:\.|node_modules$)/.test(path)).map((path) =>
          posix.join(dir, path),
        )
      : [],
  );
  const marked = files
    .filter((file) => MARKDOWN_ENDING.test(file))
    .flatMap((file) => {
      const id = MARK.exec(readFileSync(join(root, file), 'utf8').replaceAll('\r', ''))?.[1];
      return id ? [[id, file] as const] : [];
    });
  return { survey, imported: new Map(marked) };
}
