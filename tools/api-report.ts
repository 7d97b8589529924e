// Compares the declarations in lib/ with the reports in api/. With `--update`, it writes the reports.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';

const packageFile = join(POSTFOLD_ROOT, 'package.json');
const shouldUpdate = process.argv.includes('--update');
const scratch = mkdtempSync(join(tmpdir(), 'postfold-api-'));
const silent = { default: { logLevel: ExtractorLogLevel.None } };

function matchesReport(name: string, declarations: string): boolean {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: packageFile,
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: POSTFOLD_ROOT,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [declarations],
          compilerOptions: { module: 'preserve', target: 'es2022', strict: true, types: ['node'] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(POSTFOLD_ROOT, 'api'),
        reportTempFolder: scratch,
        // A type that is not exported is still promised, if an exported function takes or gives it.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: shouldUpdate,
    printApiReportDiff: !shouldUpdate,
  });
  return errorCount === 0 && (shouldUpdate || !apiReportChanged);
}

const { exports } = JSON.parse(readFileSync(packageFile, 'utf8')) as {
  exports: Record<string, string | { types: string }>;
};
for (const [path, target] of Object.entries(exports)) {
  if (typeof target === 'string') continue;
  const name = `postfold${path.slice(1).replaceAll('/', '-')}`;
  if (matchesReport(name, join(POSTFOLD_ROOT, target.types))) continue;
  console.error(`api/${name}.api.md is out of date. If the change breaks no user, run: npm run api`);
  process.exitCode = 1;
}
rmSync(scratch, { recursive: true, force: true });
