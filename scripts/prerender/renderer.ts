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
import { entryJson, postListMakers, SITE_FILE } from '../outputs/json.js';
import { PageRenderer, type PlannedFile } from '../outputs/output.js';
import { fail } from '../problems/problem.js';
import { fileHref } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { planAppFiles } from './app-files.js';
import type { App } from './app.js';
import { type HeadLink, headLinks } from './head-links.js';
import type { ownUrls, renderBatch, PageToRender, RenderResult } from './render-job.js';

const PAGES_PER_BATCH = 8;
/** A thread takes about as long to start as this many pages take to render. */
const MIN_PAGES_PER_THREAD = 60;
/**
 * Stands in for a post's body while Angular renders, so that an edit to the body alone needs no new render.
 * It is a comment because Angular escapes text, so no title or description can turn into it.
 */
const BODY_PLACEHOLDER = '<!--postfold body-->';

/** A page as Angular rendered it, with a hash of the lists of posts if the page read any of them. */
type Frame = Blobs<{ listsKey?: string }>;
const FRAMES: Memo<Frame> = { name: 'render', codec: blobsCodec() };
const OWN_URLS: Memo<string[]> = { name: 'own urls', codec: jsonCodec() };

export interface RendererOptions {
  app: App;
  threads: Threads;
  progress: Progress;
}

/** Renders pages on threads. A page's HTML depends only on the app and the JSON that it reads, so those are its cache key. */
export class Renderer implements PageRenderer {
  readonly links: HeadLink[];
  readonly assets: PlannedFile[];
  /** The JSON that any page may read, by path. */
  private readonly sharedJson: Record<string, string>;
  private readonly baseKey: string;
  readonly listsKey: string;
  private readonly render = batched((urls: string[]) => this.renderAll(urls));

  private constructor(
    private readonly site: Site,
    private readonly task: Task,
    private readonly options: RendererOptions,
    readonly customRouteUrls: string[],
  ) {
    const { app } = options;
    const { config } = site;
    this.assets = planAppFiles(app);
    this.links = headLinks(site, this.assets, task.problems);
    const lists = app.isCustom
      ? [...postListMakers(site)].map(([path, make]) => [path, make()] as const)
      : [];
    const siteJson = JSON.stringify(site.settings);
    this.sharedJson = { [SITE_FILE]: siteJson, ...Object.fromEntries(lists) };
    const templateInputs = JSON.stringify([this.links, config.csp, config.head, config.site.mediaUrl]);
    this.baseKey = hashOf(codeStamp(), app.hash, templateInputs, siteJson);
    this.listsKey = hashOf(...lists.map(([, text]) => text));
  }

  static async open(site: Site, task: Task, options: RendererOptions): Promise<Renderer> {
    const { app, threads } = options;
    const listOwnUrls = (): Promise<string[]> => threads.run<typeof ownUrls>('ownUrls', app.folder);
    const urls = app.isCustom ? await task.memoize(OWN_URLS, app.hash, listOwnUrls) : [];
    return new Renderer(site, task, options, urls);
  }

  hash(url: string): string | Promise<string> {
    const key = this.cacheKey(url);
    if (this.options.app.isCustom) {
      // Only rendering shows whether a page of a custom app reads the lists of posts.
      return this.prepare(url).then(([frame]) => hashOf(key, frame?.about.listsKey ?? ''));
    }
    this.task.keepInCache(FRAMES, key);
    return hashOf(key, this.site.bodies.get(url)?.linked.key ?? '');
  }

  async prepare(url: string): Promise<Frame> {
    const key = this.cacheKey(url);
    const cached = await this.task.memoize(FRAMES, key, () => this.render(url));
    const listsKey = cached[0]?.about.listsKey;
    if (listsKey === undefined || listsKey === this.listsKey) return cached;
    return this.task.memoize(FRAMES, hashOf(key, this.listsKey), () => this.render(url));
  }

  async html(url: string): Promise<string> {
    const [frame] = await this.prepare(url);
    const html = asBuffer(frame?.bytes() ?? new Uint8Array()).toString();
    const body = this.site.bodies.get(url);
    if (!body || this.options.app.isCustom) return html;
    // An attribute before the body may hold the placeholder's text, but only the real one stands between two tags.
    return html.replace(`">${BODY_PLACEHOLDER}</`, () => `">${body.pageHtml()}</`);
  }

  /** A custom component may do more with a body than show it, so a custom app gets the real body and depends on it. */
  private cacheKey(url: string): string {
    const bodyKey = this.options.app.isCustom ? this.site.bodies.get(url)?.linked.key : '';
    return hashOf(this.baseKey, url, this.site.entryKey(url), bodyKey ?? '');
  }

  private describePage(url: string, reusesApps: boolean): PageToRender {
    const { site } = this;
    const usesPlaceholder = !this.options.app.isCustom && site.bodies.has(url);
    const bodyHtml = usesPlaceholder ? BODY_PLACEHOLDER : undefined;
    const entry = site.entry(url);
    return {
      href: fileHref(url, site.config),
      language: reusesApps ? entry?.language : undefined,
      ownJson: entry ? { [entryFile(url)]: entryJson(site, url, bodyHtml) } : {},
    };
  }

  /** The HTML parser is loaded only when a page has to be rendered. */
  private async loadTemplate(): Promise<string> {
    const { buildPageTemplate } = await import('./template.js');
    return buildPageTemplate(this.options.app, this.site.config, this.links);
  }

  private renderAll(urls: string[]): Promise<Frame>[] {
    const { app, threads, progress } = this.options;
    const template = this.loadTemplate();
    // A custom app is started afresh for each page, because its components may remember what they have shown.
    const reusesApps = !app.isCustom && urls.length > PAGES_PER_BATCH;
    const roundId = randomUUID();
    let renderedCount = 0;

    const renderOnThread = async (batchUrls: string[]): Promise<RenderResult[]> => {
      const pages = batchUrls.map((url) => this.describePage(url, reusesApps));
      const results = await threads.run<typeof renderBatch>('renderBatch', {
        appFolder: app.folder,
        template: await template,
        sharedJson: this.sharedJson,
        roundId,
        pages,
      });
      renderedCount += pages.length;
      progress('Rendering pages', renderedCount, urls.length);
      return results;
    };

    const concurrency = Math.min(
      MAX_THREADS * JOBS_PER_THREAD,
      Math.ceil(urls.length / MIN_PAGES_PER_THREAD),
    );
    const limit = pLimit(concurrency);
    const frames: Promise<Frame>[] = [];
    for (let start = 0; start < urls.length; start += PAGES_PER_BATCH) {
      const batchUrls = urls.slice(start, start + PAGES_PER_BATCH);
      const batch = limit(renderOnThread, batchUrls);
      for (const [index, url] of batchUrls.entries()) {
        frames.push(batch.then((results) => this.toFrame(url, results[index] ?? { failure: 'no result' })));
      }
    }
    return frames;
  }

  private toFrame(url: string, result: RenderResult): Frame {
    if ('failure' in result) {
      return fail(
        { file: this.site.posts.find((post) => post.url === url)?.file },
        `The app failed to render ${url}: ${result.failure}.`,
        'Mend the component that shows it.',
      );
    }
    const readsLists = result.reads.some((path) => path !== SITE_FILE && path in this.sharedJson);
    const listsKey = readsLists ? this.listsKey : undefined;
    return [{ about: { listsKey }, bytes: () => Buffer.from(result.html) }];
  }
}
