import { posix } from 'node:path';
import type { Collection } from '../../config/collections.js';
import { dateInPath, endInstantOf, instantOf, parseDate } from '../../front-matter/dates.js';
import type { Fields } from '../../front-matter/fields.js';
import type { Field } from '../../front-matter/key-reader.js';
import { error, type Problem, quote, warning } from '../../problems/problem.js';
import { isInFuture } from '../../sources/clock.js';
import { FIRST_COMMITS } from '../../sources/git-dates.js';
import type { SiteContext } from '../context.js';

const FAULTS = {
  unreadable: "can't be read as a date",
  ambiguous: 'could have the day or the month first',
  impossible: 'is not on the calendar or the clock',
};
const MEND = 'Write it like 2024-01-15 or 2024-01-15 09:30.';

/** Finds each post's date: in its front matter, else its path, else its first commit. */
export class PostDates {
  constructor(private readonly site: SiteContext) {}

  isInFuture(date: string | undefined): boolean {
    return date !== undefined && isInFuture(this.site.task, instantOf(date, this.site.config.site.timeZone));
  }

  /** By a day of publishing that the post has beside its date. */
  isHeldByOtherDate({ notBefore, date }: Fields): boolean {
    return notBefore.some(
      (field) => field.key !== date?.key && this.isInFuture(this.readOptionalDate(field, '', [])),
    );
  }

  /** An expiry date that can't be read may have passed. */
  hasExpired({ notAfter }: Fields, file: string, problems: Problem[]): boolean {
    const { timeZone } = this.site.config.site;
    return notAfter.some(({ key, value, line }) => {
      const reading = parseDate(value, timeZone);
      if ('iso' in reading) return !isInFuture(this.site.task, endInstantOf(reading.iso, timeZone));
      const message = `${quote(value)} in "${key}" ${FAULTS[reading.fault]}, so the post is left out.`;
      problems.push(warning({ file, line }, message, MEND));
      return true;
    });
  }

  /** A date beside the post's own. */
  readOptionalDate(
    field: Field<string> | undefined,
    file: string,
    problems: Problem[],
    report = warning,
  ): string | undefined {
    if (!field) return undefined;
    const reading = parseDate(field.value, this.site.config.site.timeZone);
    if ('iso' in reading) return reading.iso;
    problems.push(
      report(
        { file, line: field.line },
        `${quote(field.value)} ${FAULTS[reading.fault]}, so "${field.key}" can't be used.`,
        MEND,
      ),
    );
    return undefined;
  }

  resolveDate(
    fields: Fields,
    file: string,
    { listed, order }: Collection,
    problems: Problem[],
  ): string | undefined {
    const reading = fields.date && parseDate(fields.date.value, this.site.config.site.timeZone);
    if (reading && 'iso' in reading) return reading.iso;
    const inPath =
      dateInPath(posix.basename(file)) ?? dateInPath(file) ?? dateInPath(fields.path?.value ?? '');
    const date = inPath ?? (listed ? this.firstCommit(file) : undefined);
    if (reading && fields.date) {
      const place = { file, line: fields.date.line };
      const fault = `${quote(fields.date.value)} ${FAULTS[reading.fault]}`;
      // It may be meant to hold the post back.
      const year = Number(/\b\d{4}\b/.exec(fields.date.value)?.[0]);
      if (isInFuture(this.site.task, Date.UTC(year, 0))) problems.push(error(place, `${fault}.`, MEND));
      else if (date)
        problems.push(
          warning(
            place,
            `${fault}, so ${date.slice(0, 10)} from its ${inPath ? 'path' : 'first commit'} is used.`,
            MEND,
          ),
        );
      else if (reading.fault === 'unreadable')
        problems.push(warning(place, `${fault}, so the post is undated.`, MEND));
      else problems.push(error(place, `${fault}.`, MEND));
    } else if (!date && listed && order === 'date') {
      problems.push(
        warning(
          { file },
          'This post has no date, so it is listed last.',
          'Add one, such as "date: 2024-01-15".',
        ),
      );
    }
    return date;
  }

  private firstCommit(file: string): string | undefined {
    const folders = JSON.stringify(this.site.config.collections.map(({ dir }) => dir));
    return this.site.task.read(FIRST_COMMITS, folders).get(file.normalize('NFC'));
  }
}
