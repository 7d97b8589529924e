import type { Rule } from '@angular-devkit/schematics';
import { type ProjectDefinition, type TargetDefinition, updateWorkspace } from '@schematics/angular/utility';
import { CONTENT_MARKER, GUEST_ASSETS } from '../../src/model/guest.js';
import type { Installation } from './installation.js';

const ASSETS = { glob: '**/*', input: GUEST_ASSETS, ignore: ['.postfold/**'] };
const MARKER = { replace: CONTENT_MARKER, with: CONTENT_MARKER };

type Options = NonNullable<TargetDefinition['options']>;

const toList = (value: unknown): never[] => (Array.isArray(value) ? (value as never[]) : []);

/** True if the text is a string anywhere in the option's value, however deeply nested. */
const mentions = (option: unknown, text: string): boolean =>
  JSON.stringify(option ?? []).includes(JSON.stringify(text));

export function hasBlog({ targets }: ProjectDefinition): boolean {
  return mentions(targets.get('build')?.options?.['assets'], GUEST_ASSETS);
}

function addAssets(options: Options): void {
  if (mentions(options['assets'], GUEST_ASSETS)) return;
  // The blog's assets come first, so that a file of the app's own overwrites one of the same name.
  options['assets'] = [ASSETS, ...toList(options['assets'])];
}

/** The marker goes into the default configuration, and not into the shared options, which "ng test" reads too. */
function addContentMarker(build: TargetDefinition): void {
  const configuration = build.configurations?.[build.defaultConfiguration ?? 'production'];
  if (!configuration || mentions(configuration['fileReplacements'], CONTENT_MARKER)) return;
  const replacements = toList(configuration['fileReplacements'] ?? build.options?.['fileReplacements']);
  configuration['fileReplacements'] = [...replacements, MARKER];
}

export function addBuildOptions(app: Installation): Rule {
  return updateWorkspace(({ projects }) => {
    const build = projects.get(app.name)?.targets.get('build');
    if (!build) return;
    build.options ??= {};
    addAssets(build.options);
    // A configuration's own list of assets replaces the shared list.
    for (const configuration of Object.values(build.configurations ?? {})) {
      if (configuration?.['assets']) addAssets(configuration);
    }
    addContentMarker(build);
  });
}
