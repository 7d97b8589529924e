import type { ParseError } from 'jsonc-parser';
import { lineCounter } from '../problems/lines.js';
import { refuseMergeConflict } from '../problems/merge-conflicts.js';
import { fail } from '../problems/problem.js';

/** Comments and last commas are allowed, as in an editor's own settings. */
export async function parseJson(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    refuseMergeConflict(text, file);
    const { parse, printParseErrorCode } = await import('jsonc-parser');
    const mistakes: ParseError[] = [];
    const value: unknown = parse(text, mistakes, { allowTrailingComma: true });
    const [first] = mistakes;
    if (!first) return value;
    const reason = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return fail(
      { file, line: lineCounter(text)(first.offset) },
      `This is not JSON: ${reason}.`,
      'Look for a missing or extra comma or quote.',
    );
  }
}
