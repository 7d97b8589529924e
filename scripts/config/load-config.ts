import { join } from 'node:path';
import { codeStamp, POSTFOLD_ROOT } from '../disk/installation.js';
import type { SiteLocation } from '../disk/read-unchanged.js';
import { jsonCodec } from '../engine/codecs.js';
import { hashIfReadable, recordFilesRead, siteLocation } from '../engine/file-hash.js';
import { hashOf } from '../disk/hash.js';
import { defineStep, type Task } from '../engine/step.js';
import { refuseMergeConflict } from '../problems/merge-conflicts.js';
import { fail, reasonOf } from '../problems/problem.js';
import type { ConfigBundle } from './bundle-config.js';
import { type Config, resolveConfig } from './config.js';
import type { ConfigExtension } from './extension.js';
import { IMPORT_TARGET } from './import-target.js';
import { withImportedSettings } from './imported-settings.js';
import { findNonJsonValue } from './find-non-json.js';
import { parseJson } from './parse-json.js';
import { runConfigCode } from './run-config-code.js';
import { placeOfKey } from './validate.js';
import { readHostApp } from './workspace.js';

const CONFIG_FILES = ['ts', 'mts', 'mjs', 'js', 'json'].map((ending) => `postfold.config.${ending}`);
/** These stand for the versions of the packages that a config imports. */
const PACKAGE_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock'];

/** Its key has the folders in it, as the bundle has full paths. */
const CONFIG_BUNDLE = defineStep<ConfigBundle>({
  name: 'config bundle',
  codec: jsonCodec(),
  async run(task, key) {
    const [root, file] = JSON.parse(key) as [string, string];
    for (const name of PACKAGE_FILES) hashIfReadable(task, name);
    const bundle = await (await import('./bundle-config.js')).bundleConfig(root, file);
    recordFilesRead(task, bundle.inputs);
    for (const key of bundle.imports) task.read(IMPORT_TARGET, key);
    return bundle;
  },
});

async function importModule(
  task: Task,
  root: string,
  file: string,
): Promise<{ value: unknown; hash: string; code: string }> {
  const packages = PACKAGE_FILES.map((name) => hashIfReadable(task, name));
  const bundle = await task.get(CONFIG_BUNDLE, JSON.stringify([root, file, POSTFOLD_ROOT]));
  const versions = bundle.imports.map((key) => task.read(IMPORT_TARGET, key).version);
  try {
    return {
      value: await runConfigCode(bundle.code),
      hash: hashOf(JSON.stringify(bundle.inputs), ...packages, ...versions.sort()),
      code: bundle.code,
    };
  } catch (cause) {
    const reason = reasonOf(cause).replace(/data:text\/javascript\S*/g, file);
    return fail({ file }, `The config failed as it ran: ${reason}.`, 'Mend it, or the file that it imports.');
  }
}

/** The environment variables whose names are in the code; all of them, if it works a name out. */
function environmentNamedIn(code: string): string {
  const words = /\benv\[(?!"[^"]*"\])/.test(code) ? undefined : new Set(code.match(/\w*[a-z]\w*/gi));
  return JSON.stringify(
    Object.entries(process.env)
      .filter(([name]) => words?.has(name) ?? true)
      .sort(),
  );
}

/** @param ng the Angular CLI's arguments, which count where the blog is a guest in an app. */
export async function loadConfig(
  task: Task,
  extensions: readonly ConfigExtension[],
  ng: string[],
): Promise<Config> {
  const location = siteLocation(task);
  const config = await loadFile(task, location, extensions);
  const host = await readHostApp(location.root, ng);
  return host ? (await import('./guest-config.js')).toGuestConfig(config, host) : config;
}

async function loadFile(
  task: Task,
  location: SiteLocation,
  extensions: readonly ConfigExtension[],
): Promise<Config> {
  const { root, fileSystem } = location;
  const [file, second] = CONFIG_FILES.filter((name) => fileSystem.stat(join(root, name)));
  if (file === undefined) {
    const imported = await withImportedSettings({}, location, extensions);
    return resolveConfig(imported, { text: '' }, hashOf(codeStamp(), JSON.stringify(imported)), extensions);
  }
  if (second) fail({ file: second }, `The site has ${file} too.`, 'Keep one of the two.');
  const text = fileSystem
    .readFile(join(root, file))
    .toString()
    .replace(/^\ufeff/, '');
  refuseMergeConflict(text, file);
  const { value, hash, code } = file.endsWith('.json')
    ? { value: await parseJson(file, text), hash: '', code: '' }
    : await importModule(task, root, file);
  // The values count as well as the code: a config may read them from the environment.
  const fault = findNonJsonValue(value);
  if (fault)
    fail(
      placeOfKey({ file, text }, fault.path),
      `"${fault.path.join('.')}" ${fault.reason}, so it can't be written as JSON.`,
      'Make it text, a number, a list or a plain object.',
    );
  const merged = await withImportedSettings(value, location, extensions);
  const values = JSON.stringify(merged) as string | undefined;
  const config = resolveConfig(merged, { file, text }, hashOf(codeStamp(), hash, values ?? ''), extensions);
  const hasCachedHooks =
    typeof config.markdown.engine === 'function' ||
    config.plugins.some((plugin) => plugin.blocks !== undefined || plugin.html !== undefined);
  return hasCachedHooks
    ? { ...config, hookCode: code, hash: hashOf(config.hash, environmentNamedIn(code)) }
    : config;
}
