import { error, type Problem, ProblemError, quote } from './problem.js';

export interface ConflictMarker {
  /** The first line is 1. */
  line: number;
  text: string;
}

// Git writes seven signs, or more in a nested conflict and where `conflict-marker-size` asks for them.
const START = /^(<{7,})(?: |$)/;
const BASE = /^(\|{7,})(?: |$)/;
const SEPARATOR = /^(={7,})\s*$/;
const END = /^(>{7,})(?: |$)/;

const COMMIT = String.raw`(?:parent of )?(?=[a-f]*\d)[\da-f]{7,64}(?:$|\.\.\.| \(|:)`;
const REFERENCE = String.raw`(?:refs|origin|upstream)/\S+$`;
const USUAL_NAME = String.raw`(?:HEAD|main|master|theirs|Stashed changes|merged common ancestors)$`;
/** A label that git writes, and that nobody would start a deeply nested quote with. */
const GIT_LABEL = new RegExp(`^[>|]{7,} (?:${COMMIT}|${REFERENCE}|${USUAL_NAME})`);

const ANY_MARKER = /(?:^\ufeff?|[\r\n])(?:<{7}|>{7}|\|{7})/;

/** A quick test, which spares nearly every text the work of being split into lines. */
export function mayHaveMarkers(text: string): boolean {
  return ANY_MARKER.test(text);
}

export function splitLines(text: string): string[] {
  return text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
}

/**
 * Finds the markers among these lines. `=======` also underlines a heading and `>>>>>>>` also starts a nested
 * quote, so they count only inside a conflict, or with a label of git's.
 */
export function markersInLines(lines: string[]): ConflictMarker[] {
  const markers: ConflictMarker[] = [];
  // The marker length of each conflict that has started and not ended.
  const openSizes: number[] = [];
  lines.forEach((text, index) => {
    const start = START.exec(text)?.[1];
    const signs = (BASE.exec(text) ?? SEPARATOR.exec(text) ?? END.exec(text))?.[1];
    const isInConflict = signs !== undefined && signs.length === openSizes.at(-1);
    if (start) openSizes.push(start.length);
    else if (isInConflict && END.test(text)) openSizes.pop();
    if (start !== undefined || isInConflict || GIT_LABEL.test(text)) markers.push({ line: index + 1, text });
  });
  return markers;
}

export function conflictError(file: string, { line, text }: ConflictMarker): Problem {
  return error(
    { file, line },
    `${quote(text)} is one of git's conflict markers: a merge of this file was not finished.`,
    'Keep the text that you want, and delete the lines of "<<<<<<<", "|||||||", "=======" and ">>>>>>>".',
  );
}

/** Fails at the first marker. It is not for Markdown, where a marker may be part of a code listing. */
export function refuseMergeConflict(text: string, file: string): void {
  const [first] = mayHaveMarkers(text) ? markersInLines(splitLines(text)) : [];
  if (first) throw new ProblemError(conflictError(file, first));
}
