import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import { entryFile } from '../../src/model/url.js';
import { codeStamp } from '../disk/installation.js';
import { batched } from '../engine/batched.js';
import { asBuffer, jsonCodec, blobsCodec, type Blobs } from '../engine/codecs.js';
import { hashOf } from '../disk/hash.js';
import type { Progress } from '../engine/progress.js';
import type { Memo, Task } from '../engine/step.js';
import { MAX_THREADS, JOBS_PER_THREAD, type Threads } from '../engine/threads.js';
import { entryJson, postLists, SITE_FILE } from '../outputs/json.js';
import { PageRenderer, type PlannedFile } from '../outputs/output.js';
import { fail } from '../problems/problem.js';
import { fileHref } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { appFiles } from './app-files.js';
import type { App } from './app.js';
import { type HeadLink, headLinks } from './head-links.js';
import type { ownUrls, renderBatch, RenderResult, RenderJob } from './render-job.js';

const PAGES_A_BATCH = 8;
/** A thread takes about as long to start as this many pages take to render. */
const PAGES_WORTH_A_THREAD = 60;
/** Stands in for a body while Angular renders, so that an edit to the text alone needs no render. No text can become a comment. */
const BODY_PLACEHOLDER = '<!--postfold body-->';

/** A page as Angular rendered it, with a hash of the lists of posts if it read one. */
type Frame = Blobs<{ listsKey?: string }>;
const FRAMES: Memo<Frame> = { name: 'render', codec: blobsCodec() };
const OWN_URLS: Memo<string[]> = { name: 'own urls', codec: jsonCodec() };

export interface RendererOptions {
  app: App;
  threads: Threads;
  progress: Progress;
}

/** A page's HTML is a function of the app and of the JSON that it read, and is remembered by just that. */
export class Renderer implements PageRenderer {
  readonly links: HeadLink[];
  readonly assets: PlannedFile[];
  /** JSON text by path, which any page may read. */
  private readonly shared: Record<string, string>;
  private readonly baseKey: string;
  readonly listsKey: string;
  private readonly render = batched((urls: string[]) => this.renderAll(urls));

  private constructor(
    private readonly site: Site,
    private readonly task: Task,
    private readonly rendering: RendererOptions,
    readonly ownUrls: string[],
  ) {
    const { app } = rendering;
    const {
      csp,
      head,
      site: { mediaUrl },
    } = site.config;
    this.assets = appFiles(app);
    this.links = headLinks(site, this.assets, task.problems);
    const lists = app.isCustom ? [...postLists(site)].map(([path, make]) => [path, make()] as const) : [];
    this.shared = { [SITE_FILE]: JSON.stringify(site.settings), ...Object.fromEntries(lists) };
    this.baseKey = hashOf(
      codeStamp(),
      app.hash,
      JSON.stringify([this.links, csp, head, mediaUrl]),
      this.shared[SITE_FILE] ?? '',
    );
    this.listsKey = hashOf(...lists.map(([, text]) => text));
  }

  static async open(site: Site, task: Task, rendering: RendererOptions): Promise<Renderer> {
    const { app, threads } = rendering;
    const ask = (): Promise<string[]> => threads.run<typeof ownUrls>('ownUrls', app.folder);
    return new Renderer(
      site,
      task,
      rendering,
      app.isCustom ? await task.memoize(OWN_URLS, app.hash, ask) : [],
    );
  }

  hash(url: string): string | Promise<string> {
    const key = this.keyOf(url);
    if (this.rendering.app.isCustom)
      return this.prepare(url).then(([frame]) => hashOf(key, frame?.about.listsKey ?? ''));
    this.task.keepInCache(FRAMES, key);
    return hashOf(key, this.site.bodies.get(url)?.linked.key ?? '');
  }

  async prepare(url: string): Promise<Frame> {
    const key = this.keyOf(url);
    const first = await this.task.memoize(FRAMES, key, () => this.render(url));
    const isStale = (first[0]?.about.listsKey ?? this.listsKey) !== this.listsKey;
    return isStale ? this.task.memoize(FRAMES, hashOf(key, this.listsKey), () => this.render(url)) : first;
  }

  async html(url: string): Promise<string> {
    const [frame] = await this.prepare(url);
    const html = asBuffer(frame?.bytes() ?? new Uint8Array()).toString();
    const body = this.site.bodies.get(url);
    // An attribute before the body may hold the placeholder's text, but nothing holds it between two tags.
    return body && !this.rendering.app.isCustom
      ? html.replace(`">${BODY_PLACEHOLDER}</`, () => `">${body.pageHtml()}</`)
      : html;
  }

  /** An owner's component may do more with a body than show it, so it gets the real one. */
  private keyOf(url: string): string {
    const bodyKey = this.rendering.app.isCustom ? this.site.bodies.get(url)?.linked.key : '';
    return hashOf(this.baseKey, url, this.site.entryKey(url), bodyKey ?? '');
  }

  private renderAll(urls: string[]): Promise<Frame>[] {
    const {
      site,
      shared,
      rendering: { app, threads, progress },
    } = this;
    const template = import('./template.js').then(({ pageTemplate }) =>
      pageTemplate(app, site.config, this.links),
    );
    const inTurn = pLimit(
      Math.min(MAX_THREADS * JOBS_PER_THREAD, Math.ceil(urls.length / PAGES_WORTH_A_THREAD)),
    );
    // An owner's components may remember what they have shown.
    const keepsApps = !app.isCustom && urls.length > PAGES_A_BATCH;
    const round = randomUUID();
    const pageOf = (url: string): RenderJob['pages'][number] => {
      const html = !app.isCustom && site.bodies.has(url) ? BODY_PLACEHOLDER : undefined;
      const entry = site.entry(url);
      return {
        href: fileHref(url, site.config),
        language: keepsApps ? entry?.language : undefined,
        own: entry ? { [entryFile(url)]: entryJson(site, url, html) } : {},
      };
    };
    let done = 0;
    const renderFrom = async (start: number): Promise<RenderResult[]> => {
      const pages = urls.slice(start, start + PAGES_A_BATCH).map(pageOf);
      const results = await threads.run<typeof renderBatch>('renderBatch', {
        appFolder: app.folder,
        template: await template,
        sharedJson: shared,
        roundId: round,
        pages,
      });
      progress('Rendering pages', (done += pages.length), urls.length);
      return results;
    };
    let batch: Promise<RenderResult[]>;
    return urls.map(async (url, index) => {
      if (index % PAGES_A_BATCH === 0) batch = inTurn(renderFrom, index);
      return this.frameOf(url, (await batch)[index % PAGES_A_BATCH] ?? { failure: 'no result' });
    });
  }

  private frameOf(url: string, result: RenderResult): Frame {
    if ('failure' in result)
      return fail(
        { file: this.site.posts.find((post) => post.url === url)?.file },
        `The app failed to render ${url}: ${result.failure}.`,
        'Mend the component that shows it.',
      );
    const readsLists = result.reads.some((path) => path !== SITE_FILE && path in this.shared);
    return [
      { about: { listsKey: readsLists ? this.listsKey : undefined }, bytes: () => Buffer.from(result.html) },
    ];
  }
}
