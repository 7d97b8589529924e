import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { GUEST_ASSETS } from '../../../src/model/guest.js';
import type { HostApp } from '../../config/workspace.js';
import { MANIFEST_FILE, externalManifestPath, readManifest } from '../../disk/manifest.js';
import { parseCompileErrors } from '../../prerender/compile-app.js';
import { type CliResult, runAngularCli } from '../../prerender/ng-cli.js';
import { fail } from '../../problems/problem.js';
import { withOutputFolder } from '../../write/output-folder.js';
import type { Outcome } from '../outcome.js';
import type { Session } from '../session.js';
import type { SiteBuild } from '../site-build.js';
import { isBeingServed, markReady, removeAssets, writePageList } from './assets-folder.js';
import { runBlogTarget } from './blog-target.js';
import { finishOutput } from './finish-output.js';

/** Adds the blog's project to the Angular CLI's arguments, as a workspace may have several. */
export function withProject([command = 'build', ...rest]: string[], { project }: HostApp): string[] {
  const isNamed = rest.some((word) => word === project || word.startsWith('--project'));
  return isNamed ? [command, ...rest] : [command, project, ...rest];
}

function refuseFailedBuild({ ok, output }: CliResult, prints: boolean): void {
  if (ok) return;
  if (prints) fail({}, 'Angular could not build the app.', 'Mend what it reports above.');
  throw parseCompileErrors(output);
}

async function buildApp(host: HostApp, { root, ng, builder }: Session, urls: string[]): Promise<void> {
  if (builder?.buildApp) {
    const ok = await builder.buildApp({
      folder: join(root, GUEST_ASSETS),
      pageList: writePageList(root, urls),
    });
    refuseFailedBuild({ ok, output: '' }, true);
  } else {
    refuseFailedBuild(await runAngularCli(root, withProject(ng.command, host), ng.prints), ng.prints);
  }
}

function isWatching({ ng, builder }: Session): boolean {
  return builder?.isWatching ?? ng.command.some((word) => /^--watch(?:=true)?$/.test(word));
}

/** Angular empties its output path without checking what is in it. */
export function refuseForeignFolder(out: string): void {
  const names = existsSync(out) ? readdirSync(out) : [];
  const isEarlierBuild = names.includes('browser') || existsSync(externalManifestPath(out));
  if (names.length === 0 || isEarlierBuild) return;
  fail(
    {},
    `${basename(out)}/ has files that no build of this app made, such as ${names[0] ?? ''}.`,
    'Empty it, or name another folder with --out.',
  );
}

function refuseOldContent(root: string): void {
  if (!readManifest(join(root, 'public'))) return;
  fail(
    { file: `public/${MANIFEST_FILE}` },
    'public/ still has what "postfold content --out public" wrote, which would be served in the place of today\'s posts.',
    'Remove public/.postfold, public/content and the other files that this one lists.',
  );
}

/** Writes the blog's files as assets of an app. For the goal `site`, it then runs Angular's build and completes the output. */
export async function buildGuest(
  goal: 'content' | 'site',
  build: SiteBuild,
  host: HostApp,
  session: Session,
  outcome: Outcome,
): Promise<void> {
  const { root } = session;
  const { site } = build.map;
  if (goal === 'site' && session.hasCustomOut) refuseForeignFolder(session.out);
  const keepsWatching = goal === 'site' && isWatching(session);
  const writesToCustomFolder = goal === 'content' && session.hasCustomOut;
  const assets = writesToCustomFolder ? session.out : join(root, GUEST_ASSETS);
  outcome.out = goal === 'site' ? resolve(root, host.output.browser) : assets;
  if (!build.canMakeFiles) return;
  refuseOldContent(root);
  const allFiles = await build.makeFiles();
  if (goal === 'site' && host.blogTarget && !session.builder) {
    // Only the workspace's own CLI can run the builder, which finds the work so far in the cache.
    if (build.canWrite)
      refuseFailedBuild(await runBlogTarget(host.blogTarget, host, session), session.ng.prints);
    return;
  }
  // The app copies its public/ itself.
  const files = allFiles.filter(({ path }) => !site.publicFiles.has(path));
  const metadata = build.metadata('content');
  // The lock is held while Angular reads the files.
  await withOutputFolder(assets, metadata, undefined, async (folder) => {
    const wanted = writesToCustomFolder ? await folder.skipForeignFiles(files, outcome.problems) : files;
    if (!build.canWrite) return;
    outcome.written = await folder.commit(wanted);
    outcome.files = files.length;
    if (!writesToCustomFolder && host.wrapper) markReady(root, site.urls);
    if (goal === 'content' || keepsWatching) return;
    try {
      await buildApp(host, session, site.urls);
    } finally {
      // A later "ng build" must not publish drafts.
      if (metadata.unpublished || isBeingServed(root)) removeAssets(root);
    }
    outcome.files = await finishOutput(build, files, host, root);
    outcome.written = outcome.files;
  });
  // A watching build never ends, so it runs outside the lock and its output is not completed.
  if (keepsWatching && build.canWrite) await buildApp(host, session, site.urls);
}
