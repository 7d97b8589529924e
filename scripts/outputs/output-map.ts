import { hashOf } from '../disk/hash.js';
import { defineStep } from '../engine/step.js';
import { allFinished } from '../engine/all-finished.js';
import { type Plan, PLAN } from '../site/plan.js';
import { OUTPUTS } from './all.js';
import { mergeFiles } from './merge-files.js';
import type { Content, OutputContext, Output, OutputFile, OutputGroup, PlannedFile } from './output.js';
import { pluginOutput } from './plugins.js';

export interface PlannedFiles {
  byOutput: ReadonlyMap<Output, PlannedFile[]>;
  byPath: ReadonlyMap<string, PlannedFile>;
}

const BUILT_IN = OUTPUTS as readonly unknown[] as readonly Output[];

/** Each output's settings are keys of the config, which the type `Config` does not list. */
function outputSettings({ config }: Plan): Record<string, unknown> {
  return config as unknown as Record<string, unknown>;
}

export const PLANNED_FILES = defineStep<PlannedFiles>({
  name: 'planned files',
  async run(task) {
    const plan = await task.get(PLAN);
    const byOutput = new Map(
      BUILT_IN.map((output) => [output, output.files?.(plan, outputSettings(plan), task.problems) ?? []]),
    );
    const byPath = new Map<string, PlannedFile>();
    for (const files of byOutput.values()) {
      for (const file of files) {
        if (!byPath.has(file.path)) byPath.set(file.path, file);
      }
    }
    return { byOutput, byPath };
  },
});

/** Every file of one snapshot of the site, by path. A build writes these files, and the dev server serves them. */
export class OutputMap {
  private readonly outputs: Output[];
  private readonly deferredByOutput = new Map<Output, Promise<PlannedFile[]>>();

  constructor(
    readonly site: OutputContext,
    private readonly planned: PlannedFiles,
    groups: OutputGroup[],
  ) {
    const plugins = site.config.plugins.filter((plugin) => plugin.emit !== undefined).map(pluginOutput);
    this.outputs = [...BUILT_IN, ...plugins].filter(({ group }) => groups.includes(group));
  }

  async get(path: string): Promise<PlannedFile | undefined> {
    const planned = this.planned.byPath.get(path);
    if (planned) return planned;
    for (const output of this.outputs) {
      if (!path.startsWith(output.deferredFolder ?? '')) continue;
      const deferred = (await this.deferredFiles(output)).find((file) => file.path === path);
      if (deferred) return deferred;
    }
    return undefined;
  }

  /** The paths of the deferred files that may lie anywhere. This runs the plugins, so their failures become known. */
  async deferredPaths(): Promise<Set<string>> {
    const outputs = this.outputs.filter(({ deferredFolder }) => !deferredFolder);
    const lists = await allFinished(outputs.map((output) => this.deferredFiles(output)));
    return new Set(lists.flat().map(({ path }) => path));
  }

  /**
   * All files, sorted by path. If two want the same path, that is reported as an error.
   * @param onReady is called with each output's files as soon as they are known, and is awaited.
   */
  async all(onReady?: (files: OutputFile[]) => Promise<void>): Promise<OutputFile[]> {
    const bindAll = async (planned: PlannedFile[]): Promise<OutputFile[]> => {
      const files = await allFinished(planned.map((file) => this.bind(file)));
      await onReady?.(files);
      return files;
    };
    const groups = await allFinished(
      this.outputs.map(async (output): Promise<[string, OutputFile[]]> => {
        const lists = await allFinished([
          bindAll(this.planned.byOutput.get(output) ?? []),
          this.deferredFiles(output).then(bindAll),
        ]);
        return [output.name, lists.flat()];
      }),
    );
    return mergeFiles(groups, this.site.config.rootFiles, this.site.task.problems);
  }

  private deferredFiles(output: Output): Promise<PlannedFile[]> {
    const files = this.deferredByOutput.get(output) ?? this.listDeferredFiles(output);
    this.deferredByOutput.set(output, files);
    return files;
  }

  private async listDeferredFiles(output: Output): Promise<PlannedFile[]> {
    return (await output.deferredFiles?.(this.site, outputSettings(this.site))) ?? [];
  }

  /** Ties a planned file to this site, and finds its hash. */
  private async bind(file: PlannedFile): Promise<OutputFile> {
    const { site } = this;
    const { path, immutable, owners, page } = file;
    let content: Content | undefined;
    let hash: string;
    if (file.hash) {
      hash = await file.hash(site);
    } else if (file.key) {
      hash = hashOf(site.config.hash, file.key(site));
    } else {
      content = await file.make(site);
      hash = hashOf(content);
    }
    return {
      path,
      immutable,
      owners,
      page,
      hash,
      prepare: () => file.prepare?.(site),
      read: () => content ?? file.make(site),
    };
  }
}
