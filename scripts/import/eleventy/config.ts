import { posix } from 'node:path';
import picomatch from 'picomatch';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import { asTexts } from '../source/data.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { listStaticFiles } from '../source/urls.js';

/** What Eleventy's config says of files, as far as that can be read without running it. */
export class EleventyConfig {
  readonly literals: Literals;
  readonly inputFolder: string;
  readonly dataFolder: string;
  readonly includesFolder: string;
  /** The folders of data, output, includes and layouts, which hold no pages. */
  private readonly reservedFolders: string[];

  constructor(
    readonly source: SourceFolder,
    problems: Problem[],
  ) {
    this.literals = new Literals(
      source,
      source.matching(/^(?:\.eleventy|eleventy\.config)\.[cm]?js$/),
      problems,
    );
    this.inputFolder = posix.join(this.readFolder('input', 'setInputDirectory') ?? '.', '.');
    this.dataFolder = posix.join(this.inputFolder, this.readFolder('data', 'setDataDirectory') ?? '_data');
    this.includesFolder = posix.join(
      this.inputFolder,
      this.readFolder('includes', 'setIncludesDirectory') ?? '_includes',
    );
    const layoutsFolder = posix.join(this.inputFolder, this.literals.text('dir.layouts') ?? '_includes');
    const outputFolder = this.literals.text('dir.output') ?? '_site';
    this.reservedFolders = [this.dataFolder, outputFolder, this.includesFolder, layoutsFolder];
  }

  isInReservedFolder(file: string): boolean {
    return this.reservedFolders.some((folder) => file.startsWith(`${posix.join(folder, '.')}/`));
  }

  /** The files that `addPassthroughCopy` serves as they are, by their URLs. */
  findPassthroughFiles(): Map<string, string> {
    const files = this.firstArguments('addPassthroughCopy').flatMap((argument) =>
      isRecord(argument)
        ? Object.entries(argument).flatMap(([path, target]) => this.expandPassthrough(path, asText(target)))
        : asTexts(argument).flatMap((path) => this.expandPassthrough(path)),
    );
    return new Map(files);
  }

  createIgnoreMatcher(): (file: string) => boolean {
    const ignoreFiles = ['.eleventyignore', '.gitignore', `${this.inputFolder}/.eleventyignore`];
    // The config adds to these with `ignores.add()`.
    const paths = [
      ...ignoreFiles.flatMap((file) => this.readIgnoreFile(file)),
      ...this.firstArguments('add').flatMap(asTexts),
    ];
    const globs = paths
      .map((path) => posix.join(path, '.').replace(/^\/|\/$/g, ''))
      .flatMap((glob) => [glob, `${glob}/**`]);
    return globs.length > 0 ? picomatch(globs, { dot: true }) : () => false;
  }

  /** The first argument of each call to a method. */
  private firstArguments(method: string): unknown[] {
    return this.literals.calls.filter(({ name }) => name === method).map(({ values }) => values[0]);
  }

  private readFolder(key: string, setter: string): string | undefined {
    return this.literals.text(`dir.${key}`) ?? asText(this.firstArguments(setter)[0]);
  }

  private defaultUrl(file: string): string {
    const isInInput = file.startsWith(`${this.inputFolder}/`);
    return posix.join('/', isInInput ? file.slice(this.inputFolder.length) : file);
  }

  private expandPassthrough(pathOrGlob: string, target?: string): [url: string, file: string][] {
    const path = posix.join(pathOrGlob, '.').replace(/^\//, '');
    const isGlob = /[*{]/.test(path);
    if (!isGlob) return [...listStaticFiles(this.source, [path, target ?? this.defaultUrl(path)])];
    return this.source.files
      .filter((file) => picomatch.isMatch(file, path))
      .map((file) => [target ? posix.join('/', target, posix.basename(file)) : this.defaultUrl(file), file]);
  }

  private readIgnoreFile(file: string): string[] {
    if (!this.source.has(file)) return [];
    const lines = this.source
      .text(file)
      .split('\n')
      .map((line) => line.trim());
    return lines.filter((line) => /^[^#!]/.test(line)).map((line) => posix.join(posix.dirname(file), line));
  }
}
