import type { ParseError } from 'jsonc-parser';
import { lineCounter } from '../problems/lines.js';
import { refuseMergeConflict } from '../problems/merge-conflicts.js';
import { fail } from '../problems/problem.js';

/** Parses JSON, and allows comments and trailing commas, as a code editor's settings files do. */
export async function parseJson(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    refuseMergeConflict(text, file);
    const { parse, printParseErrorCode } = await import('jsonc-parser');
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    const [firstError] = errors;
    if (!firstError) return value;
    const reason = printParseErrorCode(firstError.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return fail(
      { file, line: lineCounter(text)(firstError.offset) },
      `This is not JSON: ${reason}.`,
      'Look for a missing or extra comma or quote.',
    );
  }
}
