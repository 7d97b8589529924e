import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail, formatProblem, ProblemError, reasonOf, warning } from '../../problems/problem.js';
import { hasProcessEnded } from '../../disk/processes.js';
import { writeAtomically } from './atomic-write.js';
import { moveHistory } from './history.js';
import {
  EDITOR_FOLDER,
  makeEditorFolder,
  listEditorFolder,
  editorPath,
  nextTimeId,
} from './editor-folder.js';
import { type FileOperation, applyOperation, type Undo, planUndo, undoOperation } from './file-operations.js';
import { keepUnsaved, listUnsavedTexts } from './unsaved-texts.js';

const FOLDER = 'journal';
const FORMAT = 1;
/** Added to a journal's name once the change is made. All that is left then is to move versions and unsaved text. */
const COMMITTED = '.committed';
/** No change takes this long. A living process with the id of an older journal is another program. */
const LONGEST_CHANGE_MS = 5 * 60_000;
const LEAVES_SITE = /(?:^|[/\\])\.\.(?:[/\\]|$)/;

interface Journal {
  format: number;
  pid: number;
  undos: Undo[];
  renamed: [from: string, to: string][];
}

export interface Transaction {
  steps: FileOperation[];
  /** The posts whose versions and unsaved text go along to a new name. */
  renamed?: ReadonlyMap<string, string>;
  /** Runs after the last step. If it fails, all steps are taken back. */
  verify?: () => Promise<void>;
}

/** The journals of the changes that this process is making. */
const underWay = new Set<string>();

function rollBack(root: string, path: string, journal: Journal): void {
  // Each step that is taken back is struck off, so that a second try starts where this one stopped.
  const left = [...journal.undos];
  try {
    for (const undo of journal.undos.toReversed()) {
      undoOperation(root, undo);
      left.pop();
    }
  } catch (cause) {
    if (left.length < journal.undos.length)
      writeAtomically(path, JSON.stringify({ ...journal, undos: left }));
    throw cause;
  }
  rmSync(path);
}

function finish(root: string, path: string, journal: Journal): void {
  const renamed = new Map(journal.renamed);
  for (const [from, to] of renamed) moveHistory(root, from, to);
  for (const unsaved of listUnsavedTexts(root)) {
    const file = renamed.get(unsaved.file);
    if (file !== undefined) keepUnsaved(root, { ...unsaved, file });
  }
  rmSync(path);
}

/** Takes all steps or none. How to take them back is on the disk first, in case the process dies among them. */
export async function runTransaction(root: string, { steps, renamed, verify }: Transaction): Promise<void> {
  const path = join(makeEditorFolder(root, FOLDER), `${nextTimeId()}-${process.pid}.json`);
  const undos = steps.map((step) => planUndo(root, step));
  const journal: Journal = { format: FORMAT, pid: process.pid, undos, renamed: [...(renamed ?? [])] };
  writeAtomically(path, JSON.stringify(journal));
  underWay.add(path);
  let taken = 0;
  try {
    for (const step of steps) {
      try {
        applyOperation(root, step);
      } catch (cause) {
        // A step that was refused has changed nothing, but one that met a fault may have.
        if (!(cause instanceof ProblemError)) taken++;
        throw cause;
      }
      taken++;
    }
    await verify?.();
    renameSync(path, path + COMMITTED);
  } catch (cause) {
    try {
      rollBack(root, path, { ...journal, undos: undos.slice(0, taken) });
    } catch (second) {
      fail(
        {},
        `The change failed (${reasonOf(cause)}), and is not yet taken back (${reasonOf(second)}).`,
        'Mend that and start the editor again, which takes it back.',
      );
    }
    throw cause;
  } finally {
    underWay.delete(path);
  }
  try {
    finish(root, path + COMMITTED, journal);
  } catch {
    // The change itself is made. Its journal stays, so the rest is done before the next change.
  }
}

function readJournal(path: string): Journal {
  const journal = JSON.parse(readFileSync(path, 'utf8')) as Journal;
  if (journal.format !== FORMAT) throw new Error('it is of another version of Postfold');
  const paths = journal.undos.flatMap((undo) => [
    undo.file,
    ...(undo.kind === 'move' ? [undo.to] : []),
    ...(undo.kind === 'create' ? undo.newFolders : []),
  ]);
  if (paths.some((one) => LEAVES_SITE.test(one))) throw new Error('it names a file outside the site');
  return journal;
}

function isBeingMade(path: string, name: string, { pid }: Journal): boolean {
  if (pid === process.pid) return underWay.has(path);
  return !hasProcessEnded(pid) && Date.now() - parseInt(name) < LONGEST_CHANGE_MS;
}

/**
 * Finishes or takes back each change that was cut off.
 * @returns what to tell the user, and whether all are settled.
 */
export function recoverTransactions(root: string): { notes: string[]; isSettled: boolean } {
  const notes: string[] = [];
  let isSettled = true;
  for (const name of listEditorFolder(root, FOLDER).reverse()) {
    const path = editorPath(root, FOLDER, name);
    try {
      const journal = readJournal(path);
      if (isBeingMade(path, name, journal)) continue;
      if (name.endsWith(COMMITTED)) {
        finish(root, path, journal);
      } else {
        rollBack(root, path, journal);
        notes.push('A change of several files in the editor was cut off, and has been taken back.');
      }
    } catch (cause) {
      isSettled = false;
      const problem = warning(
        { file: `${EDITOR_FOLDER}/${FOLDER}/${name}` },
        `A change in the editor was cut off, and can't be taken back or finished: ${reasonOf(cause)}.`,
        'Mend that and try again. Or put the files that this one names in order yourself, and delete it.',
      );
      notes.push(formatProblem(problem));
    }
  }
  return { notes, isSettled };
}
