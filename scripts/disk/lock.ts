import { linkSync, mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './paths.js';
import { hasProcessEnded } from './processes.js';
import { withCleanup } from './cleanup.js';

/**
 * A lock that has not been renewed for this long is abandoned. This is the only sign if its holder is on another
 * machine, or if its holder's process id has been reused.
 */
const STALE_AFTER_MS = 5 * 60_000;
const RETRY_MS = 50;

/** A lock file contains its holder's process id and host name, and a random token. */
function readHolder(file: string): string | undefined {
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
  return touchedAt !== undefined && Date.now() - touchedAt > STALE_AFTER_MS;
}

function removeIfHeldBy(file: string, holder: string): void {
  if (readHolder(file) === holder) rmSync(file, { force: true });
}

/**
 * Removes a lock whose holder is gone. Waiters take turns at this, under a second lock: otherwise a slow one
 * would remove the new lock of a quick one.
 * @returns whether it is worth trying for the lock again at once.
 */
function removeIfAbandoned(file: string, waiter: string): boolean {
  const holder = readHolder(file);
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
  const temporaryFile = `${file}.${randomUUID()}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(temporaryFile, holder);
    try {
      // A hard link makes the lock appear together with its content, so no process ever reads an empty lock.
      linkSync(temporaryFile, file);
    } catch {
      // Either the lock is taken, in which case this fails too, or the file system has no hard links.
      writeFileSync(file, holder, { flag: 'wx' });
    }
    return true;
  } catch (cause) {
    if (errorCode(cause) === 'EEXIST' || errorCode(cause) === 'ENOENT') return false;
    throw cause;
  } finally {
    rmSync(temporaryFile, { force: true });
  }
}

/** Waits for the lock, and holds it while `action` runs. The lock of a killed process is taken over at once. */
export async function withLock<T>(file: string, action: () => Promise<T>): Promise<T> {
  const holder = `${process.pid} ${hostname()} ${randomUUID()}`;
  while (!tryLock(file, holder)) {
    if (!removeIfAbandoned(file, holder)) await sleep(RETRY_MS);
  }
  const renewal = setInterval(() => {
    utimes(file, new Date(), new Date(), () => undefined);
  }, STALE_AFTER_MS / 10).unref();
  return withCleanup(action, () => {
    clearInterval(renewal);
    removeIfHeldBy(file, holder);
  });
}
