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
  unwrapProblems,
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

/** If just one post lost its URL and just one gained one, it was renamed. */
function findMove(before: Site | undefined, after: Site): DevState['moved'] {
  if (before?.posts === after.posts) return undefined;
  const onlyIn = (site: Site | undefined, other: Site | undefined): string[] => {
    const urls = new Set(other?.posts.map(({ url }) => url));
    return (site?.posts ?? [])
      .filter(({ url }) => !urls.has(url))
      .map(({ url }) => fileHref(url, after.config));
  };
  const from = onlyIn(before, after);
  const to = onlyIn(after, before);
  return from[0] && to[0] && from.length + to.length === 2 ? [from[0], to[0]] : undefined;
}

/** Serves the last state of the site that had no error, and tells open pages of each change. */
export class DevFiles implements ServedFiles {
  /** The last state that could be read at all, and all that is wrong now. */
  latest?: LiveSite;
  problems: Problem[] = [];
  /** Runs in each page after the dev client. */
  pageScript = '';
  /** May change the site that a file is made from, at the moment of the request. */
  adaptSite = (site: OutputContext): OutputContext => site;
  private live?: LiveSite;
  private state: DevState = { version: '', shell: '', errors: [] };
  private readonly listeners = new Set<ServerResponse>();

  constructor(
    private readonly reader: LiveReader,
    private readonly root: string,
  ) {}

  /** @param isByEditor its author must see the page, whatever is wrong with other posts. */
  async update(changed: string[], isByEditor = false): Promise<Problem[]> {
    const problems: Problem[] = [];
    try {
      const next = await this.reader.read(changed);
      problems.push(...next.problems);
      this.latest = next;
      const isLost = (file: string): boolean =>
        hasErrors(problems.filter((problem) => problem.file === file)) &&
        !next.map.site.posts.some((post) => post.file === file);
      if (!hasErrors(problems) || !this.live || (isByEditor && !changed.some(isLost))) {
        this.state = {
          version: randomUUID(),
          shell: next.shellHash,
          errors: [],
          moved: findMove(this.live?.map.site, next.map.site),
        };
        this.live = next;
      }
    } catch (cause) {
      problems.push(
        ...(cause instanceof ProblemError
          ? cause.problems
          : [error({}, `${reasonOf(cause)}.`, 'Save a file to try again.')]),
      );
    }
    this.tell(sortProblems(problems.filter(({ severity }) => severity === 'error')));
    return (this.problems = problems);
  }

  basePath(): string {
    return this.live?.map.site.config.basePath ?? '';
  }

  contact(): { root: string; endpoint?: string } {
    return { root: this.root, endpoint: this.live?.map.site.config.contact.endpoint };
  }

  async get(path: string): Promise<ServedFile | undefined> {
    const { version, shell } = this.state;
    const devClient = `${DEV_PATH}/client.js?version=${version}&shell=${shell}`;
    const withClient = (html: string): ServedFile => ({
      content: `${html}${openingTag('script', { type: 'module', src: devClient })}</script>`,
    });
    const settings = this.live?.map.site.settings;
    // An app's pages don't pass through here, so the app adds the script itself.
    if (path === SITE_FILE && settings?.guest)
      return { content: JSON.stringify({ ...settings, guest: { ...settings.guest, devClient } }) };
    if (!this.live) return path.endsWith('.html') ? withClient(EMPTY_PAGE) : undefined;
    try {
      const { map } = this.live;
      const file = await map.get(path);
      const content = await file?.make(this.adaptSite(map.site));
      if (content === undefined) return undefined;
      return typeof content === 'string' && path.endsWith('.html')
        ? withClient(content)
        : { content, immutable: file?.immutable };
    } catch (cause) {
      this.tell(unwrapProblems(cause));
      return withClient(EMPTY_PAGE);
    }
  }

  intercept(request: IncomingMessage, response: ServerResponse): boolean {
    const path = request.url?.split('?')[0];
    if (path === `${DEV_PATH}/client.js`)
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(DEV_CLIENT + this.pageScript);
    else if (path === `${DEV_PATH}/events`) {
      response
        .writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': NO_STORE })
        .write(this.message());
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
    } else return false;
    return true;
  }

  private tell(errors: Problem[]): void {
    this.state.errors = errors.map(formatProblem);
    for (const listener of this.listeners) listener.write(this.message());
  }

  private message(): string {
    return `retry: 500\ndata: ${JSON.stringify(this.state)}\n\n`;
  }
}
