import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { openingTag } from '../markdown/html/serialize.js';
import { SITE_FILE } from '../outputs/json.js';
import type { OutputContext } from '../outputs/output.js';
import {
  error,
  formatProblem,
  hasErrors,
  type Problem,
  ProblemError,
  problemsOrRethrow,
  reasonOf,
  sortProblems,
} from '../problems/problem.js';
import { fileHref } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { DEV_CLIENT, DEV_PATH, type DevState } from './dev-client.js';
import { NO_STORE } from './http-server.js';
import type { LiveReader, LiveSite } from './live-site.js';
import { type ServedFile, ServedFiles } from './site-server.js';

const EMPTY_PAGE =
  '<!doctype html><meta charset="utf-8"><title>Postfold</title><link rel="icon" href="data:,"><body></body>';

/** If exactly one URL of a post has gone and exactly one is new, that post was renamed. */
function findRenamedPost(before: Site | undefined, after: Site): DevState['moved'] {
  if (!before || before.posts === after.posts) return undefined;
  const oldUrls = new Set(before.posts.map(({ url }) => url));
  const newUrls = new Set(after.posts.map(({ url }) => url));
  const [removed, alsoRemoved] = before.posts.filter(({ url }) => !newUrls.has(url));
  const [added, alsoAdded] = after.posts.filter(({ url }) => !oldUrls.has(url));
  if (!removed || !added || alsoRemoved || alsoAdded) return undefined;
  return [fileHref(removed.url, after.config), fileHref(added.url, after.config)];
}

/** True if a file has an error and is therefore missing from the site's posts. */
function isDroppedPost(file: string, { problems, map }: LiveSite): boolean {
  const ownProblems = problems.filter((problem) => problem.file === file);
  return hasErrors(ownProblems) && !map.site.posts.some((post) => post.file === file);
}

function explainReadFailure(cause: unknown): Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  return [error({}, `${reasonOf(cause)}.`, 'Save a file to try again.')];
}

function withScript(html: string, src: string): ServedFile {
  return { content: `${html}${openingTag('script', { type: 'module', src })}</script>` };
}

/**
 * Serves the last state of the site that had no error, or the latest state after a change in the editor. It tells open
 * pages of each change.
 */
export class DevFiles implements ServedFiles {
  /** The last state of the site that could be read, with or without errors. */
  latest?: LiveSite;
  /** The problems that the last update found. */
  problems: Problem[] = [];
  /** Runs in each page after the dev client. */
  pageScript = '';
  /** May change the site that a file is made from, at the moment of the request. */
  adaptSite = (site: OutputContext): OutputContext => site;
  /** The state of the site that is being served. */
  private served?: LiveSite;
  private state: DevState = { version: '', shell: '', errors: [] };
  private readonly listeners = new Set<ServerResponse>();

  constructor(
    private readonly reader: LiveReader,
    private readonly root: string,
  ) {}

  /** @param isByEditor true for a change made in the editor, whose author must see the page even if other posts have errors. */
  async update(changed: string[], isByEditor = false): Promise<Problem[]> {
    const problems: Problem[] = [];
    try {
      const next = await this.reader.read(changed);
      problems.push(...next.problems);
      this.latest = next;
      const showsEdit = isByEditor && !changed.some((file) => isDroppedPost(file, next));
      if (!hasErrors(problems) || !this.served || showsEdit) this.switchTo(next);
    } catch (cause) {
      problems.push(...explainReadFailure(cause));
    }
    this.notifyPages(sortProblems(problems.filter(({ severity }) => severity === 'error')));
    this.problems = problems;
    return problems;
  }

  basePath(): string {
    return this.served?.map.site.config.basePath ?? '';
  }

  contact(): { root: string; endpoint?: string } {
    return { root: this.root, endpoint: this.served?.map.site.config.contact.endpoint };
  }

  async get(path: string): Promise<ServedFile | undefined> {
    const { version, shell } = this.state;
    const devClient = `${DEV_PATH}/client.js?version=${version}&shell=${shell}`;
    const settings = this.served?.map.site.settings;
    // The pages of an app that hosts the blog don't pass through this server, so the app adds the script itself.
    if (path === SITE_FILE && settings?.guest) {
      return { content: JSON.stringify({ ...settings, guest: { ...settings.guest, devClient } }) };
    }
    if (!this.served) return path.endsWith('.html') ? withScript(EMPTY_PAGE, devClient) : undefined;
    try {
      const { map } = this.served;
      const file = await map.get(path);
      const content = await file?.make(this.adaptSite(map.site));
      if (content === undefined) return undefined;
      if (typeof content === 'string' && path.endsWith('.html')) return withScript(content, devClient);
      return { content, immutable: file?.immutable };
    } catch (cause) {
      this.notifyPages(problemsOrRethrow(cause));
      return withScript(EMPTY_PAGE, devClient);
    }
  }

  intercept(request: IncomingMessage, response: ServerResponse): boolean {
    const path = request.url?.split('?')[0];
    if (path === `${DEV_PATH}/client.js`) {
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(DEV_CLIENT + this.pageScript);
      return true;
    }
    if (path === `${DEV_PATH}/events`) {
      this.openEventStream(response);
      return true;
    }
    return false;
  }

  private switchTo(next: LiveSite): void {
    const moved = findRenamedPost(this.served?.map.site, next.map.site);
    this.state = { version: randomUUID(), shell: next.shellHash, errors: [], moved };
    this.served = next;
  }

  private openEventStream(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': NO_STORE });
    response.write(this.formatEvent());
    this.listeners.add(response);
    response.on('close', () => this.listeners.delete(response));
  }

  private notifyPages(errors: Problem[]): void {
    this.state.errors = errors.map(formatProblem);
    for (const listener of this.listeners) listener.write(this.formatEvent());
  }

  private formatEvent(): string {
    return `retry: 500\ndata: ${JSON.stringify(this.state)}\n\n`;
  }
}
