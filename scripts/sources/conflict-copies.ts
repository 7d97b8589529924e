import { type Problem, warning } from '../problems/problem.js';

const MARK = /~conflict-[^/.]*(?=[^/]*$)/i;

export const isConflictCopy = (file: string): boolean => MARK.test(file);
export const originalOfConflictCopy = (copy: string): string => copy.replace(MARK, '');
export const conflictCopyOf = (file: string, id: string): string =>
  file.replace(/(?=\.\w+$)/, `~conflict-${id}`);

/** The editor keeps the version that lost to a newer save under such a name. */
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
