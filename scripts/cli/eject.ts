import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ejectedView, ejectedWorkspace, VIEWS, withView } from './scaffold/eject.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { commandToInstallApp } from '../prerender/app-packages.js';
import { type HostApp, readHostApp } from '../config/workspace.js';
import { listFiles } from '../disk/list-files.js';
import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';

/** Writes nothing if any of the files exists. */
function writeNewFiles(root: string, files: Map<string, string>): void {
  const existing = [...files.keys()].find((path) => existsSync(join(root, path)));
  if (existing) {
    fail(
      { file: existing },
      'This file is there already, so nothing was written.',
      'Move it away to get a fresh copy.',
    );
  }
  for (const [path, content] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, { flag: 'wx' });
  }
  console.log(`Wrote ${[...files.keys()].join(', ')}.`);
}

/** Returns the first source file that calls `providePostfold()`. */
function findAppConfig(root: string, sourceRoot: string): string | undefined {
  return listFiles(join(root, sourceRoot))
    .map((path) => `${sourceRoot}/${path}`)
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.spec.ts'))
    .find((path) => /\bprovidePostfold\(/.test(readFileSync(join(root, path), 'utf8')));
}

function copyView(root: string, host: HostApp | undefined, view: string): void {
  const sourceRoot = host?.sourceRoot ?? 'src';
  const configFile = findAppConfig(root, sourceRoot);
  const appFolder = configFile ? posix.dirname(configFile) : `${sourceRoot}/app`;
  const viewsFolder = posix.join(appFolder, 'views');
  const { files, loader } = ejectedView(view, host !== undefined);
  writeNewFiles(root, new Map([...files].map(([name, content]) => [`${viewsFolder}/${name}`, content])));

  const edited = configFile && withView(readFileSync(join(root, configFile), 'utf8'), view, loader);
  if (configFile && edited) {
    writeFileSync(join(root, configFile), edited);
    console.log(`${configFile} now has it as the view "${view}".`);
  } else {
    console.log(`Add it to providePostfold() yourself:\n  views: { ${view}: ${loader} }`);
  }
}

export async function run(options: BuildOptions, view: string | undefined): Promise<boolean> {
  const { root } = resolveSettings(options);
  const names = Object.keys(VIEWS);
  if (view !== undefined && !names.includes(view)) {
    fail(
      {},
      `There is no view ${quote(view)}.`,
      didYouMean(closest(view, names), `The views are: ${names.join(', ')}.`),
    );
  }
  if (existsSync(join(root, 'src/app/content/site.ts'))) {
    fail({}, "This app has a copy of all of Postfold's components already.", 'Change them in src/app.');
  }
  const host = await readHostApp(root, []);
  const hadApp = host !== undefined || existsSync(join(root, 'angular.json'));
  if (!hadApp) writeNewFiles(root, ejectedWorkspace());
  if (view !== undefined) {
    copyView(root, host, view);
  } else if (hadApp) {
    console.log(`The site has an app already. Name a view to copy: ${names.join(', ')}.`);
  }
  if (!hadApp) console.log(`Next, install Angular:\n  ${commandToInstallApp()}`);
  return true;
}
