import { join } from 'node:path';
import { importedSettingsFile } from '../../config/imported-settings.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { isThere } from './file-names.js';
import { stylesFor } from './static-files.js';
import { isSameFile, type NewFile } from './write-files.js';

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** What an import will write, in that order: pages come after all that they need, so a run that is stopped can be run again. */
export class NewFiles {
  readonly all = new Map<string, NewFile>();

  constructor(
    private readonly root: string,
    private readonly problems: Problem[],
  ) {}

  copy(target: string, file: string): void {
    const path = join(this.root, target);
    const content = { copyOf: file };
    if (!isThere(path)) this.all.set(target, content);
    else if (!isSameFile(path, content))
      this.problems.push(
        warning(
          { file: target },
          'The site has another file of this name, which is kept.',
          'Compare it with the old one.',
        ),
      );
  }

  /** A new site gets its config. One that exists gets a file beside its own, if it lacks anything. */
  addSettings(
    settings: Values,
    exists: boolean,
    pages: { text: string; isThere: boolean }[],
    starter?: (root: string) => Map<string, string>,
  ): void {
    if (exists) {
      if (Object.keys(settings).length > 0 && pages.some((page) => !page.isThere))
        this.all.set(this.numbered(importedSettingsFile), asJson(settings));
      return;
    }
    const usual = new Map(
      [...(starter?.(this.root) ?? [])].filter(([path]) => !/^(?:posts\/|postfold\.config\.)/.test(path)),
    );
    const styles = stylesFor(pages.map(({ text }) => text));
    if (styles)
      usual.set('public/site.css', [usual.get('public/site.css'), styles].filter(Boolean).join('\n'));
    for (const [path, text] of usual) if (!isThere(join(this.root, path))) this.all.set(path, text);
    this.all.set('postfold.config.json', asJson(settings));
  }

  /** @returns its path; nothing where this run has nothing new to tell. */
  addReport(text: string): string | undefined {
    const name = (number: number): string => `import-report${number > 1 ? `-${number}` : ''}.md`;
    if (this.all.size === 0) return undefined;
    const path = this.numbered(name);
    this.all.set(path, text);
    return path;
  }

  private numbered(name: (number: number) => string): string {
    let number = 1;
    while (isThere(join(this.root, name(number)))) number++;
    return name(number);
  }
}
