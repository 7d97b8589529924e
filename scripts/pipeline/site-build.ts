import { setFlagsFromString } from 'node:v8';
import type { Task } from '../engine/step.js';
import type { OutputFile, OutputMap } from '../outputs/output-map.js';
import { failsBuild } from '../problems/problem.js';
import { SOURCES } from '../sources/source-list.js';
import { markHidden } from '../write/hidden-files.js';
import { type OutputMetadata, type OutputFolder, withOutputFolder } from '../write/output-folder.js';
import type { OutputState } from '../write/output-state.js';
import type { Outcome } from './outcome.js';
import { problemsOfSite, readOutputs, type OutputRequest } from './read-outputs.js';
import type { Session } from './session.js';

const MANY_POSTS = 2000;

/** One build under way. It keeps its outcome up to date, so that this is as full as it can be when something is thrown. */
export class SiteBuild {
  private constructor(
    readonly map: OutputMap,
    private readonly session: Session,
    private readonly outcome: Outcome,
  ) {}

  static async start(
    task: Task,
    session: Session,
    reading: OutputRequest,
    outcome: Outcome,
  ): Promise<SiteBuild> {
    // V8 lets its heaps grow to several times what is in use. Holding them in costs 3% of the time.
    if ((await task.get(SOURCES)).sources.size > MANY_POSTS) setFlagsFromString('--heap-growing-percent=15');
    const build = new SiteBuild(await readOutputs(task, session, reading), session, outcome);
    outcome.posts = build.map.site.posts.filter(({ collection }) => collection.listed).length;
    outcome.problems = problemsOfSite(build.map.site, () => false);
    return build;
  }

  /** Whether it is worth making its files. A dead link may yet be answered by one of them. */
  get canMakeFiles(): boolean {
    return !failsBuild(
      problemsOfSite(this.map.site, () => true),
      this.session.strict,
    );
  }

  get canWrite(): boolean {
    return !failsBuild(this.outcome.problems, this.session.strict);
  }

  metadata(kind: OutputMetadata['kind']): OutputMetadata {
    const { posts, config } = this.map.site;
    const { drafts, future } = this.session;
    return { kind, unpublished: drafts || future, posts: posts.length, basePath: config.basePath };
  }

  /** @param folder gets ahead with writing them. */
  async makeFiles(folder?: OutputFolder): Promise<OutputFile[]> {
    const { site } = this.map;
    const files = await this.map.all(folder && ((ready) => folder.prepare(ready)));
    const paths = new Set(files.map(({ path }) => path));
    this.outcome.problems = problemsOfSite(site, (path) => paths.has(path));
    this.outcome.files = files.length;
    return markHidden(files, site);
  }

  /** @returns whether the folder holds the site now, and nothing had to be said of that folder. */
  async write(kind: OutputMetadata['kind'], early: Promise<OutputState | undefined>): Promise<boolean> {
    return withOutputFolder(this.session.out, this.metadata(kind), await early, async (folder) => {
      const files = await this.makeFiles(kind === 'site' ? folder : undefined);
      const { problems } = this.outcome;
      const found = problems.length;
      const wanted = await folder.skipForeignFiles(files, problems);
      if (!this.canWrite) return false;
      this.outcome.written = await folder.commit(wanted);
      return problems.length === found;
    });
  }
}
