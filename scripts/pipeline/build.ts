import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Config } from '../config/config.js';
import { MANIFEST_FILE } from '../disk/manifest.js';
import { isInside } from '../disk/paths.js';
import { isChangeDuringBuild } from '../disk/read-unchanged.js';
import { hashFileOrEmpty } from '../disk/hash.js';
import { defineInput } from '../engine/step.js';
import type { OutputGroup } from '../outputs/output.js';
import { type App, prepareApp } from '../prerender/app.js';
import { failsBuild, fail, hasErrors, toProblems, sortProblems } from '../problems/problem.js';
import { OutputInspection } from '../write/output-state.js';
import type { Goal, Outcome } from './outcome.js';
import { startRevision } from './revision.js';
import type { Session } from './session.js';
import type { SiteBuild } from './site-build.js';

const MAX_ATTEMPTS = 3;

/** What a build that changes nothing reports. */
type LastBuild = Pick<Outcome, 'posts' | 'files' | 'problems'> & { manifest: string };

const APP = defineInput<App>({ name: 'app' });

function refuseBadFolders({ root, out, cache }: Session, { collections }: Config): void {
  const isSource = (folder: string): boolean =>
    isInside(folder, root) ||
    collections.some(
      ({ dir }) => isInside(folder, join(root, dir)) || (dir !== '.' && isInside(join(root, dir), folder)),
    );
  if (isSource(out))
    fail(
      {},
      `The output would go among the site's own files, in ${basename(out)}/.`,
      'Name another folder with --out.',
    );
  if (isInside(out, cache))
    fail({}, 'The cache would be published with the site.', 'Name a folder outside the output with --cache.');
  if (statSync(out, { throwIfNoEntry: false })?.isFile())
    fail({}, `${basename(out)} is a file, and the output needs a folder.`, 'Name another with --out.');
}

async function write(
  goal: 'content' | 'site',
  session: Session,
  outcome: Outcome,
  inspection: OutputInspection,
): Promise<void> {
  const { engine, out } = session;
  const app = goal === 'site' ? await prepareApp(session) : undefined;
  if (app) engine.setInput(APP, app, { hash: app.hash });
  const last = engine.cachedCommandResult(goal) as LastBuild | undefined;
  if (
    last?.manifest === hashFileOrEmpty(out, MANIFEST_FILE) &&
    (await inspection.isUntouched(app && last.files))
  ) {
    Object.assign(outcome, { posts: last.posts, files: last.files, problems: last.problems });
    return;
  }
  await engine.runCommand(goal, async (task): Promise<LastBuild | undefined> => {
    const { SiteBuild } = await import('./site-build.js');
    const parts: OutputGroup[] = app ? ['content', 'site', 'search', 'pages'] : ['content'];
    const build = await SiteBuild.start(
      task,
      session,
      { groups: parts, app: app && task.read(APP) },
      outcome,
    );
    if (!build.canMakeFiles || !(await build.write(goal, inspection.state))) return undefined;
    const { posts, files, problems } = outcome;
    return { posts, files, problems, manifest: hashFileOrEmpty(out, MANIFEST_FILE) };
  });
}

/** For work that may have to be done again, however little has changed. */
async function runUncached(
  goal: Goal,
  parts: OutputGroup[],
  session: Session,
  outcome: Outcome,
  finish: (build: SiteBuild) => Promise<unknown>,
): Promise<void> {
  await session.engine.runCommand(goal, async (task) => {
    task.isVolatile = true;
    await finish(
      await (await import('./site-build.js')).SiteBuild.start(task, session, { groups: parts }, outcome),
    );
    return hasErrors(outcome.problems) ? undefined : true;
  });
}

async function runGoal(goal: Goal, session: Session, outcome: Outcome, changed?: string[]): Promise<void> {
  if (goal === 'check') {
    outcome.config = await startRevision(session, { changed });
    return runUncached(
      goal,
      ['content', 'site'],
      session,
      outcome,
      async (build) => hasErrors(outcome.problems) || build.makeFiles(),
    );
  }
  const inspection = new OutputInspection(session.out);
  const { host } = (outcome.config = await startRevision(session, { changed }));
  refuseBadFolders(session, outcome.config);
  if (!host) return write(goal, session, outcome, inspection);
  return runUncached(goal, ['content', 'site', 'search'], session, outcome, async (build) =>
    (await import('./guest/build-guest.js')).buildGuest(goal, build, host, session, outcome),
  );
}

/**
 * Builds, and starts again if a file is saved in the middle or the cache turns out to be damaged.
 * @param changed the paths that a watcher has seen change.
 */
export async function runBuild(goal: Goal, session: Session, changed?: string[]): Promise<Outcome> {
  for (let attempts = 1; ; attempts++) {
    const outcome: Outcome = { ok: false, problems: [], posts: 0, files: 0, written: 0 };
    await runGoal(goal, session, outcome, attempts === 1 ? changed : undefined).catch((cause: unknown) =>
      outcome.problems.push(...toProblems(cause)),
    );
    const isSpoilt = session.engine.isDamaged || outcome.problems.some(isChangeDuringBuild);
    if (isSpoilt && attempts < MAX_ATTEMPTS) continue;
    session.engine.save();
    return {
      ...outcome,
      ok: !failsBuild(outcome.problems, session.strict),
      problems: sortProblems(outcome.problems),
    };
  }
}
