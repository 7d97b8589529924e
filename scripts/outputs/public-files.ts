import { asBuffer, jsonCodec } from '../engine/codecs.js';
import type { Memo, Task } from '../engine/step.js';
import { conflictError } from '../problems/merge-conflicts.js';
import type { Problem } from '../problems/problem.js';
import { findConflictMarkers } from '../sources/conflict-markers.js';
import { lfsPointerError } from '../sources/lfs-pointer.js';
import { SiteFiles } from '../sources/site-files.js';
import { defineOutput } from './output.js';

/** Files that a browser or a host acts on, and that a conflict's markers would break. */
const DATA_FILE = /\.(?:css|m?js|json|xml|svg|webmanifest)$|\/(?:_redirects|_headers|robots\.txt)$/i;

const PROBLEMS: Memo<Problem[]> = { name: 'public file problems', codec: jsonCodec() };

function findProblems(file: string, siteFiles: SiteFiles): Problem[] {
  if (siteFiles.isLfsPointer(file)) return [lfsPointerError(file)];
  if (!DATA_FILE.test(file)) return [];
  const [marker] = findConflictMarkers(asBuffer(siteFiles.read(file)).toString(), file);
  return marker ? [conflictError(file, marker)] : [];
}

/** Every build asks for the hash, so the file is checked here, once for each content. */
async function hashAndCheck(file: string, task: Task): Promise<string> {
  const siteFiles = new SiteFiles(task);
  const hash = siteFiles.hash(file);
  const problems = await task.memoize(PROBLEMS, `${hash} ${file}`, () =>
    Promise.resolve(findProblems(file, siteFiles)),
  );
  task.problems.push(...problems);
  return hash;
}

export const publicFiles = defineOutput({
  name: 'public/',
  group: 'site',
  files: ({ publicFiles: paths, config }) =>
    [...paths].map((path) => ({
      path: path.normalize('NFC'),
      hash: ({ task }) => hashAndCheck(`${config.publicDir}/${path}`, task),
      make: ({ task }) => new SiteFiles(task).read(`${config.publicDir}/${path}`),
    })),
});
