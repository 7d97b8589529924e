import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Config } from '../config/config.js';
import { MANIFEST_FILE } from '../disk/manifest.js';
import { isInside } from '../disk/paths.js';
import { isChangeDuringBuild } from '../disk/read-unchanged.js';
import { hashFileOrEmpty } from '../disk/hash.js';
import { defineInput, type Task } from '../engine/step.js';
import type { OutputGroup } from '../outputs/output.js';
import { type App, prepareApp } from '../prerender/app.js';
import { failsBuild, fail, hasErrors, toProblems, sortProblems } from '../problems/problem.js';
import { OutputInspection } from '../write/output-state.js';
import type { Goal, Outcome } from './outcome.js';
import type { OutputRequest } from './read-outputs.js';
import { startRevision } from './revision.js';
import type { Session } from './session.js';
import type { SiteBuild } from './site-build.js';

const MAX_ATTEMPTS = 3;

/** The cached result of a build. The next build reports it again if nothing has changed. */
interface LastBuild extends Pick<Outcome, 'posts' | 'files' | 'problems'> {
  /** The hash of the manifest that the build wrote. */
  manifest: string;
}

const APP = defineInput<App>({ name: 'app' });

function overlapsSources(folder: string, root: string, { collections }: Config): boolean {
  if (isInside(folder, root)) return true;
  return collections.some(({ dir }) => {
    const collectionFolder = join(root, dir);
    return isInside(folder, collectionFolder) || (dir !== '.' && isInside(collectionFolder, folder));
  });
}

function refuseBadFolders({ root, out, cache }: Session, config: Config): void {
  if (overlapsSources(out, root, config)) {
    fail(
      {},
      `The output would go among the site's own files, in ${basename(out)}/.`,
      'Name another folder with --out.',
    );
  }
  if (isInside(out, cache)) {
    fail({}, 'The cache would be published with the site.', 'Name a folder outside the output with --cache.');
  }
  if (statSync(out, { throwIfNoEntry: false })?.isFile()) {
    fail({}, `${basename(out)} is a file, and the output needs a folder.`, 'Name another with --out.');
  }
}

/** The code that makes a site is loaded late, because a build that finds nothing changed does not need it. */
async function startSiteBuild(
  task: Task,
  session: Session,
  request: OutputRequest,
  outcome: Outcome,
): Promise<SiteBuild> {
  const { SiteBuild } = await import('./site-build.js');
  return SiteBuild.start(task, session, request, outcome);
}

/** Writes the output, unless the sources and the output folder are both as the last build left them. */
async function writeOutput(
  goal: 'content' | 'site',
  session: Session,
  outcome: Outcome,
  inspection: OutputInspection,
): Promise<void> {
  const { engine, out } = session;
  const app = goal === 'site' ? await prepareApp(session) : undefined;
  if (app) engine.setInput(APP, app, { hash: app.hash });

  const last = engine.cachedCommandResult(goal) as LastBuild | undefined;
  if (last?.manifest === hashFileOrEmpty(out, MANIFEST_FILE)) {
    const expectedFileCount = goal === 'site' ? last.files : undefined;
    if (await inspection.isUntouched(expectedFileCount)) {
      outcome.posts = last.posts;
      outcome.files = last.files;
      outcome.problems = last.problems;
      return;
    }
  }

  await engine.runCommand(goal, async (task): Promise<LastBuild | undefined> => {
    const request: OutputRequest = app
      ? { groups: ['content', 'site', 'search', 'pages'], app: task.read(APP) }
      : { groups: ['content'] };
    const build = await startSiteBuild(task, session, request, outcome);
    if (!build.canMakeFiles) return undefined;
    const isCacheable = await build.write(goal, inspection.state);
    if (!isCacheable) return undefined;
    const { posts, files, problems } = outcome;
    return { posts, files, problems, manifest: hashFileOrEmpty(out, MANIFEST_FILE) };
  });
}

/** Runs a build that can't be skipped when nothing has changed. Its steps are still cached. */
async function runUncached(
  goal: Goal,
  groups: OutputGroup[],
  session: Session,
  outcome: Outcome,
  finish: (build: SiteBuild) => Promise<void>,
): Promise<void> {
  await session.engine.runCommand(goal, async (task) => {
    task.isVolatile = true;
    const build = await startSiteBuild(task, session, { groups }, outcome);
    await finish(build);
    return hasErrors(outcome.problems) ? undefined : true;
  });
}

async function runGoal(goal: Goal, session: Session, outcome: Outcome, changed?: string[]): Promise<void> {
  if (goal === 'check') {
    outcome.config = await startRevision(session, { changed });
    return runUncached(goal, ['content', 'site'], session, outcome, async (build) => {
      if (!hasErrors(outcome.problems)) await build.makeFiles();
    });
  }

  const inspection = new OutputInspection(session.out);
  const config = await startRevision(session, { changed });
  outcome.config = config;
  refuseBadFolders(session, config);
  const { host } = config;
  if (!host) return writeOutput(goal, session, outcome, inspection);
  return runUncached(goal, ['content', 'site', 'search'], session, outcome, async (build) => {
    const { buildGuest } = await import('./guest/build-guest.js');
    await buildGuest(goal, build, host, session, outcome);
  });
}

/**
 * Builds, and starts again if a file is saved in the middle or the cache turns out to be damaged.
 * @param changed the paths that a watcher has seen change.
 */
export async function runBuild(goal: Goal, session: Session, changed?: string[]): Promise<Outcome> {
  for (let attempt = 1; ; attempt++) {
    const outcome: Outcome = { ok: false, problems: [], posts: 0, files: 0, written: 0 };
    try {
      await runGoal(goal, session, outcome, attempt === 1 ? changed : undefined);
    } catch (cause) {
      outcome.problems.push(...toProblems(cause));
    }
    const needsRetry = session.engine.isDamaged || outcome.problems.some(isChangeDuringBuild);
    if (needsRetry && attempt < MAX_ATTEMPTS) continue;
    session.engine.save();
    return {
      ...outcome,
      ok: !failsBuild(outcome.problems, session.strict),
      problems: sortProblems(outcome.problems),
    };
  }
}
