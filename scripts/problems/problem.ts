export interface Place {
  /** Relative to the site's root, with forward slashes. */
  file?: string;
  line?: number;
}

export interface Problem extends Place {
  severity: 'error' | 'warning';
  message: string;
  /** What the user can do about it. */
  mend: string;
}

export function error(place: Place, message: string, mend: string): Problem {
  return { severity: 'error', file: place.file, line: place.line, message, mend };
}

export function warning(place: Place, message: string, mend: string): Problem {
  return { ...error(place, message, mend), severity: 'warning' };
}

export function hasErrors(problems: Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** Errors fail a build. With `strict`, warnings do too. */
export function failsBuild(problems: Problem[], strict: boolean): boolean {
  return strict ? problems.length > 0 : hasErrors(problems);
}

const CONTROL_BUT_NEWLINE = /[^\P{Cc}\n]/gu;
const MAX_QUOTE_LENGTH = 120;
/** Such as ENOENT or EACCES. */
const SYSTEM_ERROR_CODE = /^E[A-Z]+$/;

export function formatProblem({ file, line, severity, message, mend }: Problem): string {
  const place = file ? `${file}:${line ?? 1}: ` : '';
  // A file's name or text must not be able to send escape sequences to the terminal.
  return `${place}${severity}: ${message} ${mend}`.trimEnd().replace(CONTROL_BUT_NEWLINE, '\ufffd');
}

/** Sorts by file and line, and removes duplicates. */
export function sortProblems(problems: Problem[]): Problem[] {
  const distinct = new Map(problems.map((problem) => [formatProblem(problem), problem]));
  return [...distinct.values()].sort(
    (a, b) => (a.file ?? '').localeCompare(b.file ?? '', 'en') || (a.line ?? 0) - (b.line ?? 0),
  );
}

/** Thrown where work can't go on; whoever catches it reports the problems and no stack trace. */
export class ProblemError extends Error {
  readonly problems: Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

export function fail(place: Place, message: string, mend: string): never {
  throw new ProblemError(error(place, message, mend));
}

/** The first line of an error's message, without its final punctuation. */
export function reasonOf(cause: unknown): string {
  const message = cause instanceof Error ? cause.message : String(cause);
  return (message.split('\n')[0] ?? '').replace(/[.:\s]+$/, '');
}

/** Like "EACCES: permission denied", without the call and the full path that Node adds. */
export function diskReasonOf(cause: unknown): string {
  return reasonOf(cause).split(',')[0] ?? '';
}

/** A user's text as it is quoted in a message: on one line, and not too long to read. */
export function quote(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  const shortened = line.length > MAX_QUOTE_LENGTH ? `${line.slice(0, MAX_QUOTE_LENGTH)}…` : line;
  return `"${shortened}"`;
}

/** The problems that a `ProblemError` carries. Anything else is rethrown. */
export function problemsOrRethrow(cause: unknown): Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  throw cause;
}

/** Like `problemsOrRethrow`, but a system error also becomes a problem, because the user can fix it. */
export function toProblems(cause: unknown): Problem[] {
  if (!SYSTEM_ERROR_CODE.test((cause as NodeJS.ErrnoException).code ?? '')) return problemsOrRethrow(cause);
  return [
    error({}, `${reasonOf(cause)}.`, 'Check that the path exists, its permissions and the free space.'),
  ];
}
