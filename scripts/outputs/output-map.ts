import { hashOf } from '../disk/hash.js';
import { defineStep } from '../engine/step.js';
import { allFinished } from '../engine/all-finished.js';
import { type Plan, PLAN } from '../site/plan.js';
import { OUTPUTS } from './all.js';
import { mergeFiles } from './merge-files.js';
import type { Content, OutputContext, Output, OutputGroup, PlannedFile } from './output.js';
import { pluginOutput } from './plugins.js';

/** A file of the built site. Its bytes are asked for only if the output folder lacks them. */
export interface OutputFile extends Pick<PlannedFile, 'path' | 'immutable' | 'owners' | 'page'> {
  hash: string;
  prepare?(): Promise<unknown> | undefined;
  read(): Content | Promise<Content>;
  /** Its path would give a hidden post away. */
  hidden?: boolean;
}

export interface PlannedFiles {
  byOutput: ReadonlyMap<Output, PlannedFile[]>;
  byPath: ReadonlyMap<string, PlannedFile>;
}

const BUILT_IN = OUTPUTS as readonly unknown[] as readonly Output[];
const settingsOf = ({ config }: Plan): Record<string, unknown> =>
  config as unknown as Record<string, unknown>;

export const PLANNED_FILES = defineStep<PlannedFiles>({
  name: 'planned files',
  async run(task) {
    const plan = await task.get(PLAN);
    const byOutput = new Map(
      BUILT_IN.map((output) => [output, output.files?.(plan, settingsOf(plan), task.problems) ?? []]),
    );
    const byPath = new Map<string, PlannedFile>();
    for (const files of byOutput.values())
      for (const file of files) if (!byPath.has(file.path)) byPath.set(file.path, file);
    return { byOutput, byPath };
  },
});

/** Every file of one state of the site, by its path. A build writes it, and the dev server serves from it. */
export class OutputMap {
  private readonly outputs: Output[];
  private readonly later = new Map<Output, Promise<PlannedFile[]>>();

  constructor(
    readonly site: OutputContext,
    private readonly planned: PlannedFiles,
    parts: OutputGroup[],
  ) {
    const plugins = site.config.plugins.filter((plugin) => plugin.emit !== undefined).map(pluginOutput);
    this.outputs = [...BUILT_IN, ...plugins].filter(({ group: part }) => parts.includes(part));
  }

  async get(path: string): Promise<PlannedFile | undefined> {
    let file = this.planned.byPath.get(path);
    for (const output of this.outputs)
      if (!file && path.startsWith(output.deferredFolder ?? ''))
        file = (await this.laterFilesOf(output)).find((one) => one.path === path);
    return file;
  }

  /** Runs the plugins now, so that their failures are known. */
  async deferredPaths(): Promise<Set<string>> {
    const lists = await allFinished(
      this.outputs
        .filter(({ deferredFolder: laterFolder }) => !laterFolder)
        .map((output) => this.laterFilesOf(output)),
    );
    return new Set(lists.flat().map(({ path }) => path));
  }

  /**
   * All files, sorted. Two that want one path are an error.
   * @param onReady is handed each output's files as soon as they are known, and waited for.
   */
  async all(onReady?: (files: OutputFile[]) => Promise<void>): Promise<OutputFile[]> {
    const handOver = async (planned: PlannedFile[]): Promise<OutputFile[]> => {
      const files = await allFinished(planned.map((file) => this.bind(file)));
      await onReady?.(files);
      return files;
    };
    const groups = await allFinished(
      this.outputs.map(async (output): Promise<[string, OutputFile[]]> => {
        const lists = await allFinished([
          handOver(this.planned.byOutput.get(output) ?? []),
          this.laterFilesOf(output).then(handOver),
        ]);
        return [output.name, lists.flat()];
      }),
    );
    return mergeFiles(groups, this.site.config.rootFiles, this.site.task.problems);
  }

  private laterFilesOf(output: Output): Promise<PlannedFile[]> {
    const find = async (): Promise<PlannedFile[]> =>
      (await output.deferredFiles?.(this.site, settingsOf(this.site))) ?? [];
    return this.later.get(output) ?? (this.later.set(output, find()).get(output) as ReturnType<typeof find>);
  }

  private async bind(file: PlannedFile): Promise<OutputFile> {
    const { site } = this;
    const { path, immutable, owners, page } = file;
    const content = file.hash || file.key ? undefined : await file.make(site);
    const hash =
      (await file.hash?.(site)) ??
      (content === undefined ? hashOf(site.config.hash, file.key?.(site) ?? '') : hashOf(content));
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
