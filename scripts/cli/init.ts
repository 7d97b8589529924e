import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { listBlogs, readHostApp } from '../config/workspace.js';
import { commandToInstallApp } from '../prerender/app-packages.js';
import { NG_ADD_ADVICE } from '../problems/advice.js';
import { fail, reasonOf } from '../problems/problem.js';
import { today } from '../sources/clock.js';
import { pluralize, shortPath } from './report.js';
import { STARTER_SCRIPTS, starterFiles } from './scaffold/starter.js';

const WORKSPACE_FILES = ['package.json', 'buildspec.yml', 'infra/site.yml'];

interface InitOptions {
  app?: boolean;
  root?: string;
  template?: string;
}

/**
 * Adds the scripts that `buildspec.yml` calls to an existing package.json. A script that it has already is kept.
 * @returns the names of the scripts that were added.
 */
function addScripts(file: string): string[] {
  let manifest: { scripts?: Record<string, string> };
  try {
    manifest = JSON.parse(readFileSync(file, 'utf8')) as typeof manifest;
  } catch (cause) {
    return fail(
      { file: 'package.json' },
      `This is not JSON: ${reasonOf(cause)}.`,
      'Mend it, and run this again.',
    );
  }
  const missing = Object.entries(STARTER_SCRIPTS).filter(([name]) => !manifest.scripts?.[name]);
  const scripts = { ...manifest.scripts, ...Object.fromEntries(missing) };
  if (missing.length > 0) writeFileSync(file, `${JSON.stringify({ ...manifest, scripts }, null, 2)}\n`);
  return missing.map(([name]) => name);
}

async function dropFilesThatAppsHave(files: Map<string, string>, folder: string): Promise<void> {
  if (await readHostApp(folder, [])) {
    // An app has styles of its own.
    files.delete('public/site.css');
  } else if (existsSync(folder) && (await listBlogs(folder)).length > 0) {
    // The blogs lie in their apps' folders, so the top of the workspace gets only what deploys them.
    for (const path of files.keys()) {
      if (!WORKSPACE_FILES.includes(path)) files.delete(path);
    }
  }
}

function listNextSteps(hadPackageJson: boolean, withApp: boolean): string[] {
  if (!hadPackageJson) return ['npm install', 'npm start'];
  return withApp ? [commandToInstallApp(), 'npx postfold dev'] : ['npx postfold dev'];
}

export async function run({ app = false, root = '.', template }: InitOptions, dir = '.'): Promise<boolean> {
  const folder = resolve(root, dir);
  if (app && ['angular.json', 'src'].some((name) => existsSync(join(folder, name)))) {
    fail(
      {},
      `${shortPath(folder)} has an app already.`,
      `Name another folder, or put the blog into that app: ${NG_ADD_ADVICE}.`,
    );
  }
  const files = starterFiles(folder, app, today('UTC'), template);
  await dropFilesThatAppsHave(files, folder);
  const kept = [...files.keys()].filter((path) => existsSync(join(folder, path)));
  const hadPackageJson = kept.includes('package.json');
  const addedScripts = hadPackageJson ? addScripts(join(folder, 'package.json')) : [];
  for (const [path, content] of files) {
    if (kept.includes(path)) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
  console.log(`Started a site in ${shortPath(folder)} with ${pluralize(files.size - kept.length, 'file')}.`);
  if (kept.length > 0) console.log(`These were there already and are kept: ${kept.join(', ')}.`);
  if (addedScripts.length > 0) console.log(`package.json got the scripts ${addedScripts.join(', ')}.`);
  const steps = listNextSteps(hadPackageJson, app);
  console.log(`Next, in that folder:\n${steps.map((step) => `  ${step}`).join('\n')}`);
  return true;
}
