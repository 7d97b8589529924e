import { CONFIG } from '../config/config-input.js';
import { defineStep } from '../engine/step.js';
import { findSources, type OtherFiles } from './find-sources.js';
import { withInheritedSettings } from './sections.js';
import { SiteFiles } from './site-files.js';
import type { Source } from './source.js';

/** The site's Markdown files by their path. */
export const SOURCES = defineStep<{ sources: ReadonlyMap<string, Source> } & OtherFiles>({
  name: 'sources',
  async run(task) {
    const config = task.read(CONFIG);
    const folder = new SiteFiles(task);
    const files = findSources(folder, config, task.problems);
    const sources = await withInheritedSettings(files.sources, folder, config, task.problems);
    return { ...files, sources: new Map(sources.map((source) => [source.file, source])) };
  },
});

/** One source, by its path. A step that depends on this does not run again just because another post was added. */
export const SOURCE = defineStep<Source>({
  name: 'source',
  digest: (source) => source ?? null,
  run: async (task, file) => (await task.get(SOURCES)).sources.get(file) as Source,
});
