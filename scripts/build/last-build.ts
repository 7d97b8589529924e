import { hashOf, hashOfFile } from '../files/hash.js';
import { type Observations, stillHold } from '../files/observations.js';
import type { Problem } from '../problems/problem.js';
import { MANIFEST_FILE } from './manifest.js';
import { isUntouched } from './output-state.js';
import type { Session } from './session.js';

export interface Counts {
  posts: number;
  files: number;
}

/** All that a finished build depended on. While it holds, another build would change nothing. */
export interface LastBuild extends Counts {
  observations: Observations;
  /** The moment at which a scheduled post comes due or an event passes. */
  until: number | null;
  manifest: string;
  problems: Problem[];
}

/** @param setting the goal, the config's hash and the app's. */
const keyOf = ({ drafts, future }: Session, setting: string): string =>
  hashOf(setting, JSON.stringify({ drafts, future }));

export function rememberBuild(session: Session, setting: string, build: Omit<LastBuild, 'manifest'>): void {
  session.store
    .stage('builds')
    .write(
      keyOf(session, setting),
      JSON.stringify({ ...build, manifest: hashOfFile(session.out, MANIFEST_FILE) }),
    );
}

/** The last build, if its inputs and its output are still as they were. */
export function unchangedBuild(session: Session, setting: string): LastBuild | undefined {
  const last = session.store.stage('builds').readJson(keyOf(session, setting)) as LastBuild | undefined;
  const holds =
    last &&
    Date.now() < (last.until ?? Infinity) &&
    last.manifest === hashOfFile(session.out, MANIFEST_FILE) &&
    stillHold(last.observations, session.root) &&
    isUntouched(session.out);
  return holds ? last : undefined;
}
