import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resolveSettings } from '../scripts/pipeline/options.js';
import { startRevision } from '../scripts/pipeline/revision.js';
import { withSession } from '../scripts/pipeline/session.js';
import { SiteBuild } from '../scripts/pipeline/site-build.js';
import { failsBuild, formatProblem, sortProblems, toProblems } from '../scripts/problems/problem.js';
import { memoryFileSystem } from './memory-file-system.js';
import { post } from './post.js';
import { SiteUnderTest } from './site-under-test.js';

/** No such folder is made. */
const ROOT = join(process.env.POSTFOLD_SCRATCH ?? tmpdir(), 'postfold-in-memory');

/**
 * A site whose files and output are in memory, for specs of Markdown and of the site's logic. The goal `site` makes the
 * feeds, the sitemap and their like, but no pages and no search index. For those, or for a cache, use `TestSite`.
 */
export class MemorySite extends SiteUnderTest {
  private readonly sources = new Map<string, Buffer>();
  private output = new Map<string, Buffer>();

  constructor(files = {}, config = undefined) {
    super();
    this.writeSite(files, config);
  }

  /** null deletes a file. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) this.sources.delete(path);
      else this.sources.set(path, Buffer.from(content));
    }
    return this;
  }

  async attempt(goal = 'content', options = {}) {
    const settings = resolveSettings({ root: ROOT, ...options });
    const outcome = { ok: false, problems: [], posts: 0, files: 0, written: 0 };
    try {
      await withSession(settings, (session) => this.build(goal, session, outcome));
    } catch (cause) {
      outcome.problems.push(...toProblems(cause));
    }
    const problems = sortProblems(outcome.problems);
    this.problems = problems.map(formatProblem);
    return { ...outcome, problems, ok: !failsBuild(problems, settings.strict) };
  }

  has = (path) => this.output.has(path.replace(/^\//, ''));
  files = () => [...this.output.keys()];

  protected read(path) {
    const bytes = this.output.get(path.replace(/^\//, ''));
    if (!bytes) throw new Error(`The output has no ${path}.`);
    return bytes;
  }

  private async build(goal, session, outcome) {
    session.fileSystem = memoryFileSystem(session.root, this.sources);
    outcome.config = await startRevision(session);
    const groups = goal === 'content' ? ['content'] : ['content', 'site'];
    const build = await SiteBuild.start(session.engine.createTask(), session, { groups }, outcome);
    if (!build.canMakeFiles) return;
    const files = await build.makeFiles();
    if (!build.canWrite) return;
    this.output = new Map();
    for (const file of files) this.output.set(file.path, Buffer.from(await file.read()));
  }
}

/** The entry of a site's one post, with the site's problems. */
export async function render(body, front = '', config = undefined, files = {}) {
  const site = await new MemorySite({ 'posts/a.md': post(body, front), ...files }, config).make();
  return { ...site.entry('/blog/a'), problems: site.problems, site };
}
