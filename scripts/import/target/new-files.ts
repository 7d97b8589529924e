import { join } from 'node:path';
import { importedSettingsFile } from '../../config/imported-settings.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { alignmentStylesFor } from './alignment-styles.js';
import { pathExists } from './file-names.js';
import { hasSameContent, type NewFile } from './write-files.js';

/** Gives the texts of a new site's files, by their paths. */
export type Starter = (root: string) => Map<string, string>;

/** The import brings its own posts and config. */
const UNWANTED_STARTER_FILE = /^(?:posts\/|postfold\.config\.)/;
const STYLESHEET = 'public/site.css';

const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const reportFile = (number: number): string =>
  number > 1 ? `import-report-${number}.md` : 'import-report.md';

/**
 * The files that an import will write, in the order in which they were added.
 * Pages are added after everything that they need, so that an interrupted import can be run again.
 */
export class NewFiles {
  readonly all = new Map<string, NewFile>();

  constructor(
    private readonly root: string,
    private readonly problems: Problem[],
  ) {}

  addText(target: string, text: string): void {
    this.all.set(target, text);
  }

  addCopy(target: string, file: string): void {
    if (!this.exists(target)) {
      this.all.set(target, { copyOf: file });
    } else if (!hasSameContent(join(this.root, target), file)) {
      const message = 'The site has another file of this name, which is kept.';
      this.problems.push(warning({ file: target }, message, 'Compare it with the old one.'));
    }
  }

  /** Adds a new site's config, the starter's files and the styles that its pages need. */
  addNewSite(settings: Values, pageTexts: string[], starter?: Starter): void {
    const starterFiles = [...(starter?.(this.root) ?? [])];
    const files = new Map(starterFiles.filter(([path]) => !UNWANTED_STARTER_FILE.test(path)));
    const styles = alignmentStylesFor(pageTexts);
    if (styles) files.set(STYLESHEET, [files.get(STYLESHEET), styles].filter(Boolean).join('\n'));
    for (const [path, text] of files) {
      if (!this.exists(path)) this.addText(path, text);
    }
    this.addText('postfold.config.json', toJson(settings));
  }

  /** Adds the settings that an existing site lacks, if there are any, in a file beside its config. */
  addImportedSettings(settings: Values): void {
    if (Object.keys(settings).length === 0) return;
    this.addText(this.firstFreeName(importedSettingsFile), toJson(settings));
  }

  /** @returns the report's path, or undefined if the import writes nothing and so has nothing to report. */
  addReport(text: string): string | undefined {
    if (this.all.size === 0) return undefined;
    const path = this.firstFreeName(reportFile);
    this.addText(path, text);
    return path;
  }

  private exists(path: string): boolean {
    return pathExists(join(this.root, path));
  }

  private firstFreeName(nameFor: (number: number) => string): string {
    let number = 1;
    while (this.exists(nameFor(number))) number++;
    return nameFor(number);
  }
}
