import { isDeepStrictEqual } from 'node:util';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { problemsOrRethrow } from '../../problems/problem.js';
import type { SummarizedFile } from '../../site/posts/post.js';
import { findSources } from '../../sources/find-sources.js';
import { resolveFields } from '../../sources/resolve-fields.js';
import { withInheritedSettings } from '../../sources/sections.js';
import type { Source } from '../../sources/source.js';
import type { ContentFiles } from '../store/content-files.js';
import { ChangedSiteFiles, type FileTexts } from './changed-site-files.js';
import type { Inventory } from './inventory.js';
import { isMoreExposed, Visibility } from './visibility.js';

/** A body has no bearing on what is published, so it is not compiled. */
const EMPTY_BODY = { title: undefined, titlePieces: undefined, excerpt: '' };

/** The site as a build for readers would see it. */
export interface Prediction {
  files: ReadonlyMap<string, SummarizedFile>;
  visibility: Visibility;
}

/** The files that are more public in one state of the site than in another. */
export function findMoreExposed(state: Prediction, other: Prediction): string[] {
  return [...state.files.keys()].filter((file) =>
    isMoreExposed(state.visibility.exposureOf(file), other.visibility.exposureOf(file)),
  );
}

/** Works out what a build would publish if some files were different, without writing anything. */
export class Forecast {
  /** @param previewedFiles the files of which the inventory has unsaved text. They are read from the disk. */
  constructor(
    readonly inventory: Inventory,
    readonly content: ContentFiles,
    private readonly previewedFiles: ReadonlySet<string>,
  ) {}

  async predict(texts: FileTexts): Promise<Prediction> {
    const { config } = this.content;
    const { task } = this.inventory;
    const folder = new ChangedSiteFiles(task, texts);
    const sources = await withInheritedSettings(findSources(folder, config, []).sources, folder, config, []);
    const files = new Map<string, SummarizedFile>();
    for (const source of sources)
      files.set(source.file, await this.summarize(source, texts.get(source.file)));
    return { files, visibility: new Visibility(files.values(), task) };
  }

  predictWith(file: string, text: string | undefined): Promise<Prediction> {
    return this.predict(new Map([[file, text]]));
  }

  private async summarize(source: Source, text: string | undefined): Promise<SummarizedFile> {
    const { file, inherited, updateOf } = source;
    const current = this.inventory.files.get(file);
    const isUnchanged =
      text === undefined &&
      current !== undefined &&
      !this.previewedFiles.has(file) &&
      current.source.updateOf === updateOf &&
      isDeepStrictEqual(current.source.inherited, inherited);
    if (isUnchanged) return { ...current, source, text: EMPTY_BODY };
    try {
      return await this.summarizeText(source, text ?? this.content.textOf(file));
    } catch (cause) {
      problemsOrRethrow(cause);
      return { source, hasFrontMatter: true };
    }
  }

  private async summarizeText(source: Source, text: string): Promise<SummarizedFile> {
    const frontMatter = await readFrontMatter(text, source.file, []);
    const fields = resolveFields(frontMatter, source, this.content.config, []);
    return { source, fields, hasFrontMatter: frontMatter.present, text: EMPTY_BODY };
  }
}
