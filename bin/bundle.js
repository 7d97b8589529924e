// This file is plain JavaScript, because it is what lets Node run the TypeScript.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'lib/node');
const stampFile = join(root, 'lib/stamp');
const CARD_FONT = join(root, 'node_modules/@expo-google-fonts/newsreader');

/**
 * Every package is bundled unless it is in `dependencies`, which is for those with native code, those that are loaded
 * by `require` when first needed, and the four that the project is built on. gray-matter is bundled as well: each build
 * loads it, and Node takes longer to find its many files than to run them. markdown-it is bundled too, and is declared
 * only because sites import it in their config, as the manual's example of another renderer does.
 */
const BUNDLED_TOO = ['gray-matter', 'markdown-it'];
/** Bundled CommonJS packages call `require`, which an ES module lacks. */
const REQUIRE_BANNER = `import { createRequire as $createRequire } from 'node:module'; const require = $createRequire(import.meta.url);`;
const SOURCE_FOLDERS = ['bin', 'scripts', 'src/model', 'src/styles', 'src/editor/on-page'];
const SOURCE_FILE = /(?<!\.spec)\.(?:[jt]s|css)$/;

function hashSources() {
  const hash = createHash('sha256').update(readFileSync(join(root, 'package.json')));
  for (const folder of SOURCE_FOLDERS) {
    for (const file of readdirSync(join(root, folder), { recursive: true }).sort()) {
      if (SOURCE_FILE.test(file)) hash.update(file).update(readFileSync(join(root, folder, file)));
    }
  }
  return hash.digest('hex');
}

/** esbuild is loaded only when the bundle is out of date. */
async function runEsbuild(options) {
  const { build } = await import('esbuild');
  return build({ absWorkingDir: root, ...options });
}

/** Each file is moved into place whole, because another process may be running the bundle. */
function replaceNodeBundle(outputFiles) {
  mkdirSync(outdir, { recursive: true });
  const temporary = `${stampFile}.${process.pid}`;
  for (const { path, contents } of outputFiles) {
    writeFileSync(temporary, contents);
    renameSync(temporary, path);
  }
  const current = new Set(outputFiles.map(({ path }) => basename(path)));
  for (const name of readdirSync(outdir)) {
    if (!current.has(name)) rmSync(join(outdir, name), { force: true });
  }
}

/** Returns the paths of the files that went into the bundle. */
async function bundleNodeScripts() {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { outputFiles, metafile } = await runEsbuild({
    entryPoints: {
      cli: 'scripts/cli/main.ts',
      index: 'scripts/index.ts',
      'builder-build': 'scripts/builders/build.ts',
      'builder-dev-server': 'scripts/builders/dev-server.ts',
      'builder-deploy': 'scripts/builders/deploy.ts',
      worker: 'scripts/pipeline/worker.ts',
      sandbox: 'scripts/markdown/sandbox/main.ts',
      'output-state': 'scripts/write/output-state-worker.ts',
    },
    outdir,
    bundle: true,
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !BUNDLED_TOO.includes(name)),
    banner: { js: REQUIRE_BANNER },
    platform: 'node',
    // The AWS SDK's CommonJS build can't be trimmed to what is used.
    mainFields: ['module', 'main'],
    format: 'esm',
    target: 'node20',
    metafile: true,
    write: false,
  });
  replaceNodeBundle(outputFiles);
  return Object.keys(metafile.inputs);
}

function copyCardFont() {
  mkdirSync(join(root, 'lib/fonts'), { recursive: true });
  copyFileSync(join(CARD_FONT, '600SemiBold/Newsreader_600SemiBold.ttf'), join(root, 'lib/fonts/card.ttf'));
  copyFileSync(join(CARD_FONT, 'LICENSE_FONT'), join(root, 'lib/fonts/LICENSE'));
}

async function bundleBrowserScripts() {
  await runEsbuild({
    entryPoints: {
      'search-worker': 'scripts/search-worker/main.ts',
      'editor-on-page': 'src/editor/on-page/main.ts',
    },
    outdir: 'lib',
    bundle: true,
    minify: true,
    target: 'es2022',
  });
}

/** Bundles `scripts/` and what it needs into `lib/`, unless that is up to date. The stamp also keys the caches. */
export async function refreshBundle() {
  const stamp = hashSources();
  if (existsSync(stampFile) && existsSync(outdir) && readFileSync(stampFile, 'utf8') === stamp) return;
  const bundledFiles = await bundleNodeScripts();
  copyCardFont();
  await bundleBrowserScripts();
  const { bundleStyles } = await import('./styles.js');
  await bundleStyles(root);
  const { listCodeLanguages } = await import('./code-languages.js');
  writeFileSync(join(root, 'lib/code-languages.json'), JSON.stringify(await listCodeLanguages()));
  const { collectLicences } = await import('./licences.js');
  writeFileSync(join(root, 'lib/3rdpartylicenses.txt'), collectLicences(bundledFiles, root));
  writeFileSync(stampFile, stamp);
}
