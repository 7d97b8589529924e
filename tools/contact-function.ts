// Writes the contact form's handler into the CloudFormation template, which must be one file.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';

const TEMPLATE = join(POSTFOLD_ROOT, 'infra/site.yml');
const INDENT = ' '.repeat(10);

export function contactFunctionCode(): string {
  const { outputFiles } = buildSync({
    absWorkingDir: POSTFOLD_ROOT,
    entryPoints: ['scripts/contact/on-aws.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node22',
    write: false,
  });
  return outputFiles[0]?.text ?? '';
}

if (process.argv[1]?.endsWith('contact-function.ts')) {
  const code = contactFunctionCode().replace(/^(?=.)/gm, INDENT);
  writeFileSync(
    TEMPLATE,
    readFileSync(TEMPLATE, 'utf8').replace(
      new RegExp(`(?<=ZipFile: \\|\\n)(?:\\n*${INDENT}.*\\n)+`),
      () => code,
    ),
  );
}
