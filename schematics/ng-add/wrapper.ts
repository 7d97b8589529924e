// An app that "postfold ng" wraps has the blog's assets and a marker file among its own build options.
import type { Rule } from '@angular-devkit/schematics';
import type { ProjectDefinition } from '@schematics/angular/utility';
import { CONTENT_MARKER, GUEST_ASSETS, PAGE_LIST_FILE } from '../../src/model/guest.js';
import type { TargetsFile } from './targets-file.js';

/** True if the text is a string anywhere in the value, however deeply nested. */
const mentions = (value: unknown, text: string): boolean =>
  JSON.stringify(value ?? []).includes(JSON.stringify(text));

export function isWrapped({ targets }: ProjectDefinition): boolean {
  return mentions(targets.get('build')?.options?.['assets'], GUEST_ASSETS);
}

/** Returns the list without the items that mention the text, or undefined if there are none. */
function without(list: unknown, text: string): unknown[] | undefined {
  if (!Array.isArray(list) || !mentions(list, text)) return undefined;
  return (list as unknown[]).filter((item) => !mentions(item, text));
}

function removeFromOptions(file: TargetsFile, path: string[]): void {
  const assets = without(file.get([...path, 'assets']), GUEST_ASSETS);
  if (assets) file.set([...path, 'assets'], assets);
  const replacements = without(file.get([...path, 'fileReplacements']), CONTENT_MARKER);
  if (!replacements) return;
  const shared = file.get(['build', 'options', 'fileReplacements']) ?? [];
  const isSameAsShared = JSON.stringify(replacements) === JSON.stringify(shared);
  file.set([...path, 'fileReplacements'], isSameAsShared ? undefined : replacements);
}

export function removeWrapperOptions({ targetsFile }: { targetsFile: TargetsFile }): Rule {
  return (tree) => {
    removeFromOptions(targetsFile, ['build', 'options']);
    for (const name of Object.keys(targetsFile.get(['build', 'configurations']) ?? {}))
      removeFromOptions(targetsFile, ['build', 'configurations', name]);
    // A bare "ng build" would prerender the pages in this list, without their content.
    if (tree.exists(PAGE_LIST_FILE)) tree.delete(PAGE_LIST_FILE);
  };
}
