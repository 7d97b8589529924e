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

const JOURNAL_FOLDER = 'journal';
const FORMAT = 1;
/**
 * Appended to a journal's name when its transaction commits. Only versions and unsaved text remain to be moved then.
 */
const COMMITTED = '.committed';
/** No transaction takes this long. If an older journal's process id is in use, it belongs to another program. */
const MAX_TRANSACTION_MS = 5 * 60_000;
const LEAVES_SITE = /(?:^|[/\\])\.\.(?:[/\\]|$)/;

/** The record of a transaction on disk, from which it can be rolled back or finished after a crash. */
interface Journal {
  format: number;
  pid: number;
  undos: Undo[];
  renamed: [from: string, to: string][];
}

export interface Transaction {
  steps: FileOperation[];
  /** The old and new paths of renamed posts. Their versions and unsaved text move with them. */
  renamed?: ReadonlyMap<string, string>;
  /** Runs after the last step. If it throws, all steps are undone. */
  verify?: () => Promise<void>;
}

/** The journal paths of the transactions that this process is running. */
const activeJournals = new Set<string>();

function rollBack(root: string, path: string, journal: Journal): void {
  // Undone steps are dropped from the journal, so that a second attempt starts where this one stopped.
  const remaining = [...journal.undos];
  try {
    for (const undo of journal.undos.toReversed()) {
      undoOperation(root, undo);
      remaining.pop();
    }
  } catch (cause) {
    if (remaining.length < journal.undos.length)
      writeAtomically(path, JSON.stringify({ ...journal, undos: remaining }));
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

/** Applies all steps or none. How to undo them is written to a journal first, in case the process dies halfway. */
export async function runTransaction(root: string, { steps, renamed, verify }: Transaction): Promise<void> {
  const path = join(makeEditorFolder(root, JOURNAL_FOLDER), `${nextTimeId()}-${process.pid}.json`);
  const undos = steps.map((step) => planUndo(root, step));
  const journal: Journal = { format: FORMAT, pid: process.pid, undos, renamed: [...(renamed ?? [])] };
  writeAtomically(path, JSON.stringify(journal));
  activeJournals.add(path);
  let appliedCount = 0;
  try {
    for (const step of steps) {
      try {
        applyOperation(root, step);
      } catch (cause) {
        // A step that was refused has changed nothing, but one that hit a system error may have.
        if (!(cause instanceof ProblemError)) appliedCount++;
        throw cause;
      }
      appliedCount++;
    }
    await verify?.();
    renameSync(path, path + COMMITTED);
  } catch (cause) {
    try {
      rollBack(root, path, { ...journal, undos: undos.slice(0, appliedCount) });
    } catch (rollbackError) {
      fail(
        {},
        `The change failed (${reasonOf(cause)}), and is not yet taken back (${reasonOf(rollbackError)}).`,
        'Mend that and start the editor again, which takes it back.',
      );
    }
    throw cause;
  } finally {
    activeJournals.delete(path);
  }
  try {
    finish(root, path + COMMITTED, journal);
  } catch {
    // The transaction has committed. Its journal stays, so the rest is done before the next transaction.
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
  if (paths.some((file) => LEAVES_SITE.test(file))) throw new Error('it names a file outside the site');
  return journal;
}

function isInProgress(path: string, name: string, { pid }: Journal): boolean {
  if (pid === process.pid) return activeJournals.has(path);
  return !hasProcessEnded(pid) && Date.now() - parseInt(name) < MAX_TRANSACTION_MS;
}

/**
 * Finishes or rolls back each transaction that was interrupted.
 * @returns messages for the user, and whether every transaction could be recovered.
 */
export function recoverTransactions(root: string): { notes: string[]; isSettled: boolean } {
  const notes: string[] = [];
  let isSettled = true;
  for (const name of listEditorFolder(root, JOURNAL_FOLDER).reverse()) {
    const path = editorPath(root, JOURNAL_FOLDER, name);
    try {
      const journal = readJournal(path);
      if (isInProgress(path, name, journal)) continue;
      if (name.endsWith(COMMITTED)) {
        finish(root, path, journal);
      } else {
        rollBack(root, path, journal);
        notes.push('A change of several files in the editor was cut off, and has been taken back.');
      }
    } catch (cause) {
      isSettled = false;
      const problem = warning(
        { file: `${EDITOR_FOLDER}/${JOURNAL_FOLDER}/${name}` },
        `A change in the editor was cut off, and can't be taken back or finished: ${reasonOf(cause)}.`,
        'Mend that and try again. Or put the files that this one names in order yourself, and delete it.',
      );
      notes.push(formatProblem(problem));
    }
  }
  return { notes, isSettled };
}
