import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cache } from '../files/cache.js';
import { hashOf, hashOfFile } from '../files/hash.js';
import { codeStamp, POSTFOLD_ROOT } from '../files/installation.js';
import { lineCounter } from '../problems/lines.js';
import { fail, reasonOf } from '../problems/problem.js';
import type { ConfigBundle } from './bundle-config.js';
import { type Config, resolveConfig } from './config.js';

const CONFIG_FILES = ['ts', 'mts', 'mjs', 'js', 'json'].map((ending) => `postfold.config.${ending}`);
/** These stand for the versions of the packages that a config imports. */
const PACKAGE_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock'];

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const line = lineCounter(text)(Number(/position (\d+)/.exec(reasonOf(cause))?.[1] ?? 0));
    return fail(
      { file, line },
      `This is not JSON: ${reasonOf(cause)}.`,
      'Look for a missing or extra comma or quote.',
    );
  }
}

async function importModule(
  root: string,
  file: string,
  cache: Cache,
): Promise<{ value: unknown; hash: string; code: string }> {
  const packages = PACKAGE_FILES.map((name) => hashOfFile(root, name));
  const stage = cache.stage('config');
  const key = hashOf(codeStamp(), POSTFOLD_ROOT, root, file, ...packages);
  let bundle = stage.readJson(key) as ConfigBundle | undefined;
  if (!bundle || Object.entries(bundle.inputs).some(([input, hash]) => hashOfFile(root, input) !== hash)) {
    bundle = await (await import('./bundle-config.js')).bundleConfig(root, file);
    stage.write(key, JSON.stringify(bundle));
  }
  try {
    const address = `data:text/javascript;base64,${Buffer.from(bundle.code).toString('base64')}`;
    const module = (await import(address)) as { default?: unknown };
    return {
      value: module.default,
      hash: hashOf(JSON.stringify(bundle.inputs), ...packages),
      code: bundle.code,
    };
  } catch (cause) {
    const reason = reasonOf(cause).replace(/data:text\/javascript\S*/g, file);
    return fail({ file }, `The config failed as it ran: ${reason}.`, 'Mend it, or the file that it imports.');
  }
}

/** The values of `env.A`, `env['B']` and `{ C } = process.env`. */
function environmentNamedIn(code: string): string {
  const uses = code.match(/\benv(?:\??\.\w+|\["\w+)|\{[^{}]*\} = process\.env\b/g) ?? [];
  return JSON.stringify(uses.flatMap((use) => use.match(/\w+/g) ?? []).map((name) => process.env[name]));
}

export async function loadConfig(root: string, cache: Cache): Promise<Config> {
  const [file, second] = CONFIG_FILES.filter((name) => existsSync(join(root, name)));
  if (file === undefined) return resolveConfig({}, { text: '' }, codeStamp());
  if (second) fail({ file: second }, `The site has ${file} too.`, 'Keep one of the two.');
  const text = readFileSync(join(root, file), 'utf8').replace(/^\ufeff/, '');
  const { value, hash, code } = file.endsWith('.json')
    ? { value: parseJson(file, text), hash: '', code: '' }
    : await importModule(root, file, cache);
  // The values count as well as the code: a config may read them from the environment.
  const values = JSON.stringify(value) as string | undefined;
  const config = resolveConfig(value, { file, text }, hashOf(codeStamp(), hash, values ?? ''));
  const hasCachedHooks = config.plugins.some(
    (plugin) => plugin.blocks !== undefined || plugin.html !== undefined,
  );
  return hasCachedHooks ? { ...config, hash: hashOf(config.hash, environmentNamedIn(code)) } : config;
}
