import { join } from 'node:path';
import { codeStamp, POSTFOLD_ROOT } from '../disk/installation.js';
import { listPackageFiles } from '../disk/lockfiles.js';
import type { SiteLocation } from '../disk/read-unchanged.js';
import { jsonCodec } from '../engine/codecs.js';
import { hashIfReadable, recordFilesRead, siteLocation } from '../engine/file-hash.js';
import { hashOf } from '../disk/hash.js';
import { defineStep, type Task } from '../engine/step.js';
import { refuseMergeConflict } from '../problems/merge-conflicts.js';
import { fail, reasonOf } from '../problems/problem.js';
import type { ConfigBundle } from './bundle-config.js';
import { type Config, resolveConfig } from './config.js';
import { CONFIG_FILES } from './config-files.js';
import type { ConfigExtension } from './extension.js';
import { IMPORT_TARGET } from './import-target.js';
import { withImportedSettings } from './imported-settings.js';
import { findNonJsonValue } from './find-non-json.js';
import { parseJson } from './parse-json.js';
import { runConfigCode } from './run-config-code.js';
import { placeOfKey } from './validate.js';
import { type HostApp, readHostApp } from './workspace.js';

/** The key includes the site's and Postfold's folders, because the bundle holds absolute paths. */
const CONFIG_BUNDLE = defineStep<ConfigBundle>({
  name: 'config bundle',
  codec: jsonCodec(),
  async run(task, key) {
    const [root, file] = JSON.parse(key) as [string, string];
    for (const name of listPackageFiles(root)) hashIfReadable(task, name);
    const { bundleConfig } = await import('./bundle-config.js');
    const bundle = await bundleConfig(root, file);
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
  // The hashes of these files stand in for the versions of the packages that a config imports.
  const packages = listPackageFiles(root).map((name) => hashIfReadable(task, name));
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

/**
 * Serializes the environment variables whose names appear in the code. If the code computes a name, as in
 * `env[name]`, any of them may be read, so all are included.
 */
function environmentNamedIn(code: string): string {
  const computesName = /\benv\[(?!"[^"]*"\])/.test(code);
  const wordsInCode = computesName ? undefined : new Set(code.match(/\w*[a-z]\w*/gi));
  const variables = Object.entries(process.env).filter(([name]) => wordsInCode?.has(name) ?? true);
  return JSON.stringify(variables.sort());
}

/**
 * @param ngArguments the Angular CLI's arguments, which matter if the blog is embedded in an app.
 * @param givenHost the app, if a builder has read it already.
 */
export async function loadConfig(
  task: Task,
  extensions: readonly ConfigExtension[],
  ngArguments: string[],
  givenHost?: HostApp,
): Promise<Config> {
  const location = siteLocation(task);
  const config = await loadFile(task, location, extensions);
  const host = givenHost ?? (await readHostApp(location.root, ngArguments));
  if (!host) return config;
  const { toGuestConfig } = await import('./guest-config.js');
  return toGuestConfig(config, host);
}

async function loadFile(
  task: Task,
  location: SiteLocation,
  extensions: readonly ConfigExtension[],
): Promise<Config> {
  const { root, fileSystem } = location;
  const [file, secondFile] = CONFIG_FILES.filter((name) => fileSystem.stat(join(root, name)));
  if (file === undefined) {
    const imported = await withImportedSettings({}, location, extensions);
    return resolveConfig(imported, { text: '' }, hashOf(codeStamp(), JSON.stringify(imported)), extensions);
  }
  if (secondFile) fail({ file: secondFile }, `The site has ${file} too.`, 'Keep one of the two.');
  const text = fileSystem
    .readFile(join(root, file))
    .toString()
    .replace(/^\ufeff/, '');
  refuseMergeConflict(text, file);
  const { value, hash, code } = file.endsWith('.json')
    ? { value: await parseJson(file, text), hash: '', code: '' }
    : await importModule(task, root, file);
  const nonJson = findNonJsonValue(value);
  if (nonJson)
    fail(
      placeOfKey({ file, text }, nonJson.path),
      `"${nonJson.path.join('.')}" ${nonJson.reason}, so it can't be written as JSON.`,
      'Make it text, a number, a list or a plain object.',
    );
  const merged = await withImportedSettings(value, location, extensions);
  // The values are hashed as well as the code, because a config may read them from the environment.
  const values = JSON.stringify(merged) as string | undefined;
  const config = resolveConfig(merged, { file, text }, hashOf(codeStamp(), hash, values ?? ''), extensions);
  // What these hooks return is cached with each post, so the variables that they may read are hashed too.
  const hasCachedHooks =
    typeof config.markdown.engine === 'function' ||
    config.plugins.some((plugin) => plugin.blocks !== undefined || plugin.html !== undefined);
  return hasCachedHooks
    ? { ...config, hookCode: code, hash: hashOf(config.hash, environmentNamedIn(code)) }
    : config;
}
