import { posix } from 'node:path';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { readData, readDataFolder, asRecord } from '../source/data.js';
import { type ForeignDocument, withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';

const DATA_EXTENSIONS = [
  'json',
  'yaml',
  'yml',
  '11tydata.json',
  '11tydata.yaml',
  '11tydata.js',
  '11tydata.cjs',
  '11tydata.mjs',
];

/** Eleventy's data: global data files, then those of each folder, then those of a template, then its front matter. */
export class DataCascade {
  readonly global: Values;
  private readonly layersByFolder = new Map<string, Values[]>();

  constructor(
    private readonly source: SourceFolder,
    dataFolder: string,
    private readonly problems: Problem[],
  ) {
    this.global = readDataFolder(source, dataFolder, problems);
    for (const [file, path] of source.filesUnder(dataFolder)) {
      if (/^[\w-]+\.[cm]?js$/.test(path)) this.global[withoutExtension(path)] = this.readScript(file);
    }
  }

  /** A template's data without the global data. Later layers override earlier layers. */
  readLayers({ file, front }: ForeignDocument): Values[] {
    const segments = posix.dirname(file).split('/');
    const folders = segments.map((_, index) => segments.slice(0, index + 1).join('/'));
    return [
      ...folders.flatMap((folder) => this.readFolderLayers(folder)),
      ...this.readDataFiles(withoutExtension(file)),
      front,
    ];
  }

  private readFolderLayers(folder: string): Values[] {
    const layers =
      this.layersByFolder.get(folder) ?? this.readDataFiles(`${folder}/${posix.basename(folder)}`);
    this.layersByFolder.set(folder, layers);
    return layers;
  }

  private readDataFiles(stem: string): Values[] {
    const files = DATA_EXTENSIONS.flatMap((extension) => this.source.find(`${stem}.${extension}`) ?? []);
    return files.map((file) =>
      asRecord(file.endsWith('js') ? this.readScript(file) : readData(this.source, file, this.problems)),
    );
  }

  private readScript(file: string): Values | undefined {
    return new Literals(this.source, [file], this.problems).objects[0];
  }
}
