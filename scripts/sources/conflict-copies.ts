import { type Problem, warning } from '../problems/problem.js';

const CONFLICT_SUFFIX = /~conflict-[^/.]*(?=[^/]*$)/i;

export const isConflictCopy = (file: string): boolean => CONFLICT_SUFFIX.test(file);
export const originalOfConflictCopy = (copy: string): string => copy.replace(CONFLICT_SUFFIX, '');
export const conflictCopyOf = (file: string, id: string): string =>
  file.replace(/(?=\.\w+$)/, `~conflict-${id}`);

/**
 * When two saves conflict, the editor keeps the older version as a conflict copy. This moves such files to
 * `copies`, with a warning for each.
 */
export function withoutConflictCopies(files: string[], copies: string[], problems: Problem[]): string[] {
  return files.filter((file) => {
    if (!isConflictCopy(file)) return true;
    copies.push(file);
    problems.push(
      warning(
        { file },
        `This is another version of ${originalOfConflictCopy(file)}, kept from a conflict. It is never published.`,
        'Take from it what you need, then delete it.',
      ),
    );
    return false;
  });
}
