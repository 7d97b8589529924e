import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Config } from '../../config/config.js';
import type { Progress } from '../../engine/progress.js';
import type { Survey } from '../../pipeline/survey.js';
import type { Values } from '../foreign-site.js';
import { surveyAt } from './existing-site.js';

const MISSING_TARGET_MESSAGE = /^The (?:file .* is missing|link .* leads to no post)/;

/** Reads the new pages as a build will, in the scratch folder, before any of them is written to the site. */
export async function runTrial(
  pages: { target: string; text: string }[],
  settings: Values,
  config: Config,
  scratch: string,
  progress: Progress,
): Promise<Survey> {
  const root = join(scratch, 'trial');
  for (const { dir } of config.collections) mkdirSync(join(root, dir), { recursive: true });
  writeFileSync(join(root, 'postfold.config.json'), JSON.stringify(settings));
  for (const { target, text } of pages) {
    const path = join(root, target);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const survey = await surveyAt(root, join(scratch, 'cache'), {}, progress);
  // The trial has no pictures and no redirects, and the import has checked each link itself.
  const problems = survey.problems.filter(({ message }) => !MISSING_TARGET_MESSAGE.test(message));
  return { ...survey, problems };
}
