// Writes the widths of Inter's letters, by which Mermaid sizes its boxes. Run it after an update of either package.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import type { FontTable } from 'mermaid';

const MERMAID = 'node_modules/mermaid/dist/cli.js';
const FONTS = 'node_modules/@fontsource-variable/inter/files';
const OTHER_SCRIPTS = ['latin-ext', 'greek', 'cyrillic'];

function measure(script: string, ...options: string[]): FontTable {
  const font = `${FONTS}/inter-${script}-wght-normal.woff2`;
  const command = [MERMAID, 'font-table', font, '--family', 'Inter', '--weight', '400,700', ...options];
  return JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }),
  ) as FontTable;
}

// The font comes as one file for each script.
const ranges = OTHER_SCRIPTS.flatMap((script) => measure(script, '--ranges', script).ranges ?? []);
const table: FontTable = { ...measure('latin'), format: 2, ranges };
writeFileSync('scripts/markdown/diagrams/inter-metrics.json', `${JSON.stringify(table, undefined, 2)}\n`);
