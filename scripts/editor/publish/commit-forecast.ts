import { posix } from 'node:path';
import { fail } from '../../problems/problem.js';
import { belongsTo } from '../../sources/belongs-to.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Source } from '../../sources/source.js';
import type { FileTexts } from '../posts/changed-site-files.js';
import { findMoreExposed, type Forecast, type Prediction } from '../posts/forecast.js';

/**
 * Works out what a commit would publish. The site is built from the repository, and a commit of only some changes is a
 * state that the disk has never had. All names are spelt as on the disk.
 */
export class CommitForecast {
  private constructor(
    private readonly forecast: Forecast,
    readonly committedTexts: FileTexts,
    readonly committed: Prediction,
    readonly onDisk: Prediction,
    private readonly exposedOnDisk: Source[],
  ) {}

  /** @param committedTexts what the last commit has of each post or section that differs on the disk. */
  static async create(forecast: Forecast, committedTexts: FileTexts): Promise<CommitForecast> {
    const committed = await forecast.predict(committedTexts);
    const onDisk = await forecast.predict(new Map());
    const exposed = findMoreExposed(onDisk, committed).flatMap(
      (file) => onDisk.files.get(file)?.source ?? [],
    );
    return new CommitForecast(forecast, committedTexts, committed, onDisk, exposed);
  }

  /** The other files that become public through the change to this file. */
  async findExposedBy(file: string): Promise<string[]> {
    if (!this.committedTexts.has(file)) return [];
    const committedText = this.committedTexts.get(file);
    const candidates = this.exposedOnDisk
      .filter((source) => source.file !== file && this.mayHoldBack(file, source))
      .map((source) => source.file)
      // Files that are new together have never been held back, and each has a row of its own.
      .filter((other) => committedText !== undefined || this.committed.files.has(other));
    if (candidates.length === 0) return [];
    const withoutChange = await this.forecast.predictWith(file, committedText);
    return findMoreExposed(this.onDisk, withoutChange).filter((other) => candidates.includes(other));
  }

  /** Fails if a commit of these files would publish one that is private both in the last commit and on the disk. */
  async refuseExposing(chosenFiles: ReadonlySet<string>): Promise<void> {
    const leftOut = new Map([...this.committedTexts].filter(([file]) => !chosenFiles.has(file)));
    if (leftOut.size === 0) return;
    const result = await this.forecast.predict(leftOut);
    const newlyExposed = new Set(findMoreExposed(result, this.committed));
    const file = findMoreExposed(result, this.onDisk).find((exposed) => newlyExposed.has(exposed));
    if (file === undefined) return;
    fail(
      { file },
      'This is off the site here, but would be published if only the ticked files were committed.',
      leftOut.has(file)
        ? 'Tick it too, or untick the post that held it back.'
        : 'Tick the post that holds it back too, or put "draft: true" into its own front matter.',
    );
  }

  /** A quick test, which spares a forecast for each of many changed files. */
  private mayHoldBack(file: string, dependent: Source): boolean {
    const { dir, base } = posix.parse(file);
    if (isSectionFile(base, dir) || base.startsWith('_') || dependent.updateOf === file) return true;
    const owner = (this.onDisk.files.get(file) ?? this.committed.files.get(file))?.source;
    return owner !== undefined && belongsTo(dependent, owner);
  }
}
