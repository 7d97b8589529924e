// Builds what the installed package needs in lib/, so that its users compile nothing.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { compileEditorIfStale } from '../scripts/editor/editor-app.js';
import { prepareApp } from '../scripts/prerender/app.js';
import { resolveSettings } from '../scripts/pipeline/options.js';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { configDeclaration } from './config-type.js';
import { finishLibrary } from './finish-library.js';

function node(script: string, ...parameters: string[]): void {
  execFileSync(process.execPath, [script, ...parameters], {
    cwd: POSTFOLD_ROOT,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

for (const folder of ['angular', 'types', 'packed-app', 'schematics'])
  rmSync(join(POSTFOLD_ROOT, 'lib', folder), { recursive: true, force: true });
node('bin/postfold.js', '--version');
const app = prepareApp(resolveSettings({ root: POSTFOLD_ROOT }));
const editor = compileEditorIfStale();
node('node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js', '-p', 'tools/tsconfig.angular.json');
finishLibrary(join(POSTFOLD_ROOT, 'lib/angular'));
buildSync({
  absWorkingDir: POSTFOLD_ROOT,
  entryPoints: ['schematics/index.ts'],
  outfile: 'lib/schematics/index.cjs',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
});
node('node_modules/typescript/bin/tsc', '-p', 'tools/tsconfig.types.json');
writeFileSync(join(POSTFOLD_ROOT, 'lib/types/scripts/outputs/config-type.d.ts'), configDeclaration());
cpSync((await app).folder, join(POSTFOLD_ROOT, 'lib/packed-app'), { recursive: true });
await editor;
