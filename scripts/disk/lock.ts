import { linkSync, mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './paths.js';
import { hasProcessEnded } from './processes.js';
import { withCleanup } from './cleanup.js';

/** For a holder on another machine, or whose process id was given out again. */
const STALE_MILLISECONDS = 5 * 60_000;

/** The text of a lock: its holder's process id and host, and a word that no other lock has. */
function holderOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

function isAbandoned(file: string, holder: string): boolean {
  const [pid, host] = holder.split(' ');
  if (host === hostname() && hasProcessEnded(Number(pid))) return true;
  const touchedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  return touchedAt !== undefined && Date.now() - touchedAt > STALE_MILLISECONDS;
}

function removeIfHeldBy(file: string, holder: string): void {
  if (holderOf(file) === holder) rmSync(file, { force: true });
}

/**
 * Removes a lock whose holder is gone. Waiters take turns at this, under a second lock: otherwise a slow one
 * would remove the new lock of a quick one.
 * @returns whether it is worth trying for the lock again at once.
 */
function removeIfAbandoned(file: string, waiter: string): boolean {
  const holder = holderOf(file);
  if (holder === undefined || !isAbandoned(file, holder)) return false;
  const takeover = `${file}.takeover`;
  if (!tryLock(takeover, waiter)) return removeIfAbandoned(takeover, waiter);
  try {
    removeIfHeldBy(file, holder);
  } finally {
    removeIfHeldBy(takeover, waiter);
  }
  return true;
}

function tryLock(file: string, holder: string): boolean {
  const draft = `${file}.${randomUUID()}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, holder);
    try {
      // By a link, so that no one ever sees a lock without its holder.
      linkSync(draft, file);
    } catch {
      writeFileSync(file, holder, { flag: 'wx' });
    }
    return true;
  } catch (cause) {
    if (errorCode(cause) === 'EEXIST' || errorCode(cause) === 'ENOENT') return false;
    throw cause;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Runs `work` while no other process does for this lock. A killed holder's lock is taken over at once. */
export async function withLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  const holder = `${process.pid} ${hostname()} ${randomUUID()}`;
  while (!tryLock(file, holder)) {
    if (!removeIfAbandoned(file, holder)) await sleep(50);
  }
  const renewal = setInterval(() => {
    utimes(file, new Date(), new Date(), () => undefined);
  }, STALE_MILLISECONDS / 10).unref();
  return withCleanup(work, () => {
    clearInterval(renewal);
    removeIfHeldBy(file, holder);
  });
}
