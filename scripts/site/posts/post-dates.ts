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
const FORMAT_HINT = 'Write it like 2024-01-15 or 2024-01-15 09:30.';

/** Finds each post's date: in its front matter, or else in its path, or else in its first commit. */
export class PostDates {
  constructor(private readonly context: SiteContext) {}

  isInFuture(date: string | undefined): boolean {
    return (
      date !== undefined && isInFuture(this.context.task, instantOf(date, this.context.config.site.timeZone))
    );
  }

  /** True if the post has a publishing date, other than its own date, that is still to come. */
  isHeldByOtherDate({ notBefore, date }: Fields): boolean {
    return notBefore.some(
      (field) => field.key !== date?.key && this.isInFuture(this.readOptionalDate(field, '', [])),
    );
  }

  /** An expiry date that can't be read counts as passed, because it may have. */
  hasExpired({ notAfter }: Fields, file: string, problems: Problem[]): boolean {
    const { timeZone } = this.context.config.site;
    return notAfter.some(({ key, value, line }) => {
      const parsed = parseDate(value, timeZone);
      if ('iso' in parsed) return !isInFuture(this.context.task, endInstantOf(parsed.iso, timeZone));
      const message = `${quote(value)} in "${key}" ${FAULTS[parsed.fault]}, so the post is left out.`;
      problems.push(warning({ file, line }, message, FORMAT_HINT));
      return true;
    });
  }

  /** Reads a date other than the post's own, such as `lastModified`. */
  readOptionalDate(
    field: Field<string> | undefined,
    file: string,
    problems: Problem[],
    createProblem = warning,
  ): string | undefined {
    if (!field) return undefined;
    const parsed = parseDate(field.value, this.context.config.site.timeZone);
    if ('iso' in parsed) return parsed.iso;
    problems.push(
      createProblem(
        { file, line: field.line },
        `${quote(field.value)} ${FAULTS[parsed.fault]}, so "${field.key}" can't be used.`,
        FORMAT_HINT,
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
    const parsed = fields.date && parseDate(fields.date.value, this.context.config.site.timeZone);
    if (parsed && 'iso' in parsed) return parsed.iso;
    const pathDate =
      dateInPath(posix.basename(file)) ?? dateInPath(file) ?? dateInPath(fields.path?.value ?? '');
    const date = pathDate ?? (listed ? this.firstCommit(file) : undefined);
    if (parsed && fields.date) {
      const fallback = date ? { date, origin: pathDate ? 'path' : 'first commit' } : undefined;
      problems.push(this.describeBadDate(file, fields.date, parsed.fault, fallback));
    } else if (!date && listed && order === 'date') {
      const message = 'This post has no date, so it is listed last.';
      problems.push(warning({ file }, message, 'Add one, such as "date: 2024-01-15".'));
    }
    return date;
  }

  private describeBadDate(
    file: string,
    { value, line }: Field<string>,
    fault: keyof typeof FAULTS,
    fallback: { date: string; origin: string } | undefined,
  ): Problem {
    const place = { file, line };
    const reason = `${quote(value)} ${FAULTS[fault]}`;
    // A date in a future year may be meant to hold the post back, so no fallback is safe.
    const year = Number(/\b\d{4}\b/.exec(value)?.[0]);
    if (isInFuture(this.context.task, Date.UTC(year, 0))) return error(place, `${reason}.`, FORMAT_HINT);
    if (fallback) {
      const day = fallback.date.slice(0, 10);
      return warning(place, `${reason}, so ${day} from its ${fallback.origin} is used.`, FORMAT_HINT);
    }
    if (fault === 'unreadable') return warning(place, `${reason}, so the post is undated.`, FORMAT_HINT);
    return error(place, `${reason}.`, FORMAT_HINT);
  }

  private firstCommit(file: string): string | undefined {
    const folders = JSON.stringify(this.context.config.collections.map(({ dir }) => dir));
    return this.context.task.read(FIRST_COMMITS, folders).get(file.normalize('NFC'));
  }
}
