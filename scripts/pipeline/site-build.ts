import { setFlagsFromString } from 'node:v8';
import type { Task } from '../engine/step.js';
import type { OutputFile } from '../outputs/output.js';
import type { OutputMap } from '../outputs/output-map.js';
import { failsBuild } from '../problems/problem.js';
import { SOURCES } from '../sources/source-list.js';
import { markHidden } from '../write/hidden-files.js';
import { type OutputMetadata, type OutputFolder, withOutputFolder } from '../write/output-folder.js';
import type { OutputState } from '../write/output-state.js';
import type { Outcome } from './outcome.js';
import { collectProblems, readOutputs, type OutputRequest } from './read-outputs.js';
import type { Session } from './session.js';

const LARGE_SITE_POSTS = 2000;

/** A build in progress. It updates its outcome as it goes, so that the outcome is useful even if a later stage throws. */
export class SiteBuild {
  private constructor(
    readonly map: OutputMap,
    private readonly session: Session,
    private readonly outcome: Outcome,
  ) {}

  static async start(
    task: Task,
    session: Session,
    request: OutputRequest,
    outcome: Outcome,
  ): Promise<SiteBuild> {
    const { sources } = await task.get(SOURCES);
    // V8 lets its heaps grow to several times what is in use. Limiting that costs 3% of the time.
    if (sources.size > LARGE_SITE_POSTS) setFlagsFromString('--heap-growing-percent=15');
    const map = await readOutputs(task, session, request);
    outcome.posts = map.site.posts.filter(({ collection }) => collection.listed).length;
    outcome.problems = collectProblems(map.site, () => false);
    return new SiteBuild(map, session, outcome);
  }

  /** False if the build fails already. Dead links don't count yet, as they may lead to files that are still to be made. */
  get canMakeFiles(): boolean {
    const problems = collectProblems(this.map.site, () => true);
    return !failsBuild(problems, this.session.strict);
  }

  get canWrite(): boolean {
    return !failsBuild(this.outcome.problems, this.session.strict);
  }

  metadata(kind: OutputMetadata['kind']): OutputMetadata {
    const { posts, config } = this.map.site;
    const { drafts, future } = this.session;
    return { kind, unpublished: drafts || future, posts: posts.length, basePath: config.basePath };
  }

  /** @param folder starts to stage the files as soon as they are ready. */
  async makeFiles(folder?: OutputFolder): Promise<OutputFile[]> {
    const { site } = this.map;
    const files = await this.map.all(folder && ((ready) => folder.prepare(ready)));
    const paths = new Set(files.map(({ path }) => path));
    this.outcome.problems = collectProblems(site, (path) => paths.has(path));
    this.outcome.files = files.length;
    return markHidden(files, site);
  }

  /** @returns true if the result may be cached: the site was written, and no foreign file was in the way. */
  async write(kind: OutputMetadata['kind'], inspected: Promise<OutputState | undefined>): Promise<boolean> {
    return withOutputFolder(this.session.out, this.metadata(kind), await inspected, async (folder) => {
      const files = await this.makeFiles(kind === 'site' ? folder : undefined);
      const { problems } = this.outcome;
      const problemCount = problems.length;
      const wanted = await folder.skipForeignFiles(files, problems);
      if (!this.canWrite) return false;
      this.outcome.written = await folder.commit(wanted);
      return problems.length === problemCount;
    });
  }
}
