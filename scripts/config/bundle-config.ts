import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildFailure, type Loader, type Plugin } from 'esbuild';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { error, ProblemError } from '../problems/problem.js';

export interface ConfigBundle {
  code: string;
  /** The hash of each bundled file, by its path from the site's root. */
  inputs: Record<string, string>;
  /** The key of `IMPORT_TARGET` for each import. */
  imports: string[];
}

/**
 * The bundle is run from a data URL, which has no folder to resolve paths against. So this plugin gives
 * packages their absolute location, and fills in each file's `import.meta` paths.
 * @param hashes receives each file's hash as it was read, since a file may be saved again before the bundle
 * is done.
 * @param imports receives the key of `IMPORT_TARGET` for each import.
 */
const preserveLocations = (hashes: Map<string, string>, imports: Set<string>): Plugin => ({
  name: 'preserve-locations',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
      if (!isBuiltin(path) && path !== 'postfold') imports.add(JSON.stringify([resolveDir, path]));
      return undefined;
    });
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === preserveLocations || kind === 'entry-point') return undefined;
      const resolved =
        path === 'postfold'
          ? { path: join(POSTFOLD_ROOT, 'lib/node/index.js'), external: true }
          : await bundler.resolve(path, { kind, resolveDir, pluginData: preserveLocations });
      const isPackage = path === 'postfold' || /[\\/]node_modules[\\/].*\.[cm]?js$/.test(resolved.path);
      if (!isPackage) return undefined;
      return {
        path: kind === 'require-call' ? resolved.path : pathToFileURL(resolved.path).href,
        external: true,
      };
    });
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, ({ path }) => {
      const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const bytes = readFileSync(path);
      hashes.set(path, hashOf(bytes));
      const contents = bytes
        .toString()
        .replace(/\bimport\.meta\.(url|filename|dirname)\b/g, (_, key: keyof typeof meta) =>
          JSON.stringify(meta[key]),
        );
      return { contents, loader: extname(path).slice(-2) as Loader };
    });
  },
});

/** Compiles a config and the site's own files that it imports into one module. */
export async function bundleConfig(root: string, file: string): Promise<ConfigBundle> {
  const configUrl = JSON.stringify(pathToFileURL(join(root, file)).href);
  const hashes = new Map<string, string>();
  const imports = new Set<string>();
  try {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [`./${file}`],
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      mainFields: ['main'],
      conditions: [],
      tsconfigRaw: {},
      banner: {
        js: `import { createRequire as $createRequire } from 'node:module'; const require = $createRequire(${configUrl});`,
      },
      write: false,
      metafile: true,
      logLevel: 'silent',
      plugins: [preserveLocations(hashes, imports)],
    });
    const inputs = Object.keys(metafile.inputs).map(
      (input) => [input, hashes.get(join(root, input)) ?? hashFileOrEmpty(root, input)] as const,
    );
    return {
      code: outputFiles[0]?.text ?? '',
      inputs: Object.fromEntries(inputs),
      imports: [...imports].sort(),
    };
  } catch (cause) {
    const { errors } = cause as Partial<BuildFailure>;
    if (!errors) throw cause;
    throw new ProblemError(
      ...errors.map(({ text, location }) =>
        error(location ?? { file }, `${text}.`, 'Mend the code at this line.'),
      ),
    );
  }
}
