import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Config } from '../../config/config.js';
import type { Progress } from '../../engine/progress.js';
import type { Survey } from '../../pipeline/survey.js';
import type { Values } from '../foreign-site.js';
import { surveyAt } from './existing-site.js';

/** Reads the new pages as a build will, in a folder of their own, before any of them is written to the site. */
export async function tryPages(
  texts: ReadonlyMap<string, string>,
  settings: Values,
  config: Config,
  scratch: string,
  progress: Progress,
): Promise<Survey> {
  const root = join(scratch, 'trial');
  for (const { dir } of config.collections) mkdirSync(join(root, dir), { recursive: true });
  writeFileSync(join(root, 'postfold.config.json'), JSON.stringify(settings));
  for (const [path, text] of texts) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const survey = await surveyAt(root, join(scratch, 'cache'), {}, progress);
  // The trial has no pictures and no redirects, and the import has looked at each link itself.
  return {
    ...survey,
    problems: survey.problems.filter(
      ({ message }) => !/^The (?:file .* is missing|link .* leads to no post)/.test(message),
    ),
  };
}
