import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ejectedView, ejectedWorkspace, VIEWS, withView } from './scaffold/eject.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { commandToInstallApp } from '../prerender/app-packages.js';
import { type HostApp, readHostApp } from '../config/workspace.js';
import { listFiles } from '../disk/list-files.js';
import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';

/** Writes all or none. */
function writeNew(root: string, files: Map<string, string>): void {
  const taken = [...files.keys()].find((path) => existsSync(join(root, path)));
  if (taken)
    fail(
      { file: taken },
      'This file is there already, so nothing was written.',
      'Move it away to get a fresh copy.',
    );
  for (const [path, content] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, { flag: 'wx' });
  }
  console.log(`Wrote ${[...files.keys()].join(', ')}.`);
}

function copyView(root: string, host: HostApp | undefined, view: string): void {
  const sourceRoot = host?.sourceRoot ?? 'src';
  const textOf = (path: string): string => readFileSync(join(root, path), 'utf8');
  const config = listFiles(join(root, sourceRoot))
    .map((path) => `${sourceRoot}/${path}`)
    .find((path) => /(?<!\.spec)\.ts$/.test(path) && /\bprovidePostfold\(/.test(textOf(path)));
  const folder = posix.join(config ? posix.dirname(config) : `${sourceRoot}/app`, 'views');
  const { files, loader } = ejectedView(view, host !== undefined);
  writeNew(root, new Map([...files].map(([name, content]) => [`${folder}/${name}`, content])));
  const edited = config && withView(textOf(config), view, loader);
  if (config && edited) {
    writeFileSync(join(root, config), edited);
    console.log(`${config} now has it as the view "${view}".`);
  } else console.log(`Add it to providePostfold() yourself:\n  views: { ${view}: ${loader} }`);
}

export async function run(options: BuildOptions, view: string | undefined): Promise<boolean> {
  const { root } = resolveSettings(options);
  const names = Object.keys(VIEWS);
  if (view !== undefined && !names.includes(view))
    fail(
      {},
      `There is no view ${quote(view)}.`,
      didYouMean(closest(view, names), `The views are: ${names.join(', ')}.`),
    );
  if (existsSync(join(root, 'src/app/content/site.ts')))
    fail({}, "This app has a copy of all of Postfold's components already.", 'Change them in src/app.');
  const hasApp = existsSync(join(root, 'angular.json'));
  if (!hasApp) writeNew(root, ejectedWorkspace());
  else if (view === undefined)
    console.log(`The site has an app already. Name a view to copy: ${names.join(', ')}.`);
  if (view !== undefined) copyView(root, await readHostApp(root, []), view);
  if (!hasApp) console.log(`Next, install Angular:\n  ${commandToInstallApp()}`);
  return true;
}
