import { isPlatformBrowser } from '@angular/common';
import {
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  Injector,
  input,
  isDevMode,
  type OnChanges,
  PendingTasks,
  PLATFORM_ID,
} from '@angular/core';
import { EntryLoader } from '../content/entry-loader';
import { Site } from '../content/site';
import { FreshStart } from '../navigation/fresh-start';
import { followSiteLinks } from '../navigation/site-links';
import type { BodyComponents } from '../custom-components/body-components';
import { ComponentRegistry } from '../custom-components/component-registry';
import { addControls } from './body-controls';

const PLAYER_LINK = 'a.youtube[data-video], a.player[data-host]';

/** Shows a post's HTML and its components. With none to show it takes what is there: a prerendered body. */
@Directive({
  selector: '[pfPostBody]',
  host: {
    class: 'prose pf-body',
    '(click)': 'activate($event)',
    '(keydown.enter)': 'activate($event)',
    '(keydown.space)': 'activate($event)',
  },
})
export class PostBodyDirective implements OnChanges {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly site = inject(Site);
  private readonly loader = inject(EntryLoader);
  private readonly freshStart = inject(FreshStart);
  private readonly parts = inject(ComponentRegistry);
  private readonly injector = inject(Injector);
  private readonly tasks = inject(PendingTasks);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  readonly pfPostBody = input.required<string | undefined>();

  private live?: BodyComponents;
  /** Counts the bodies that it has shown, so that components that come late don't land in a later one. */
  private turn = 0;

  constructor() {
    followSiteLinks();
    inject(DestroyRef).onDestroy(() => {
      this.turn++;
      this.live?.destroy();
    });
  }

  ngOnChanges(): void {
    const html = this.pfPostBody();
    if (html === undefined && this.turn > 0) return;
    const turn = ++this.turn;
    const tags = this.parts.tagsIn(html);
    if (html !== undefined) this.fill(html);
    if (this.site.isReady() && tags.every((tag) => this.parts.component(tag) !== undefined))
      this.enliven(tags, html === undefined);
    else
      this.tasks.run(async () => {
        await Promise.all([this.site.start(), this.parts.loadComponents(tags)]);
        if (turn === this.turn) this.enliven(tags, html === undefined);
      });
  }

  protected activate(event: Event): void {
    const target = event.target as Element;
    const image = target.closest<HTMLImageElement>('img.zoomable');
    const link = event.type === 'click' && target.closest<HTMLAnchorElement>(PLAYER_LINK);
    if (image || link) event.preventDefault();
    if (link)
      this.use(import('./players'), (chunk) => {
        chunk.play(link);
      });
    if (image)
      this.use(import('./image-viewer'), (chunk) => {
        chunk.openViewer(image, this.site);
      });
  }

  private use<Chunk>(chunk: Promise<Chunk>, work: (loaded: Chunk) => void): void {
    chunk.then(work, () => this.freshStart.afterLostChunk());
  }

  private fill(html: string): void {
    // While a post is being written, what was unfolded stays so.
    const wasOpen = Array.from(this.host.querySelectorAll('details'), ({ open }) => open);
    this.live?.destroy();
    // The HTML is the author's own, or was sanitized at build time.
    this.host.innerHTML = html;
    wasOpen.forEach(
      (open, index) => open && this.host.querySelectorAll('details')[index]?.setAttribute('open', ''),
    );
    if (this.isBrowser && html.includes('<script'))
      this.use(import('./run-scripts'), (chunk) => void chunk.runScripts(this.host));
  }

  private enliven(tags: string[], isPrerendered: boolean): void {
    const { liveBody } = this.parts;
    this.live = liveBody && tags.length > 0 ? new liveBody(this.host, this.injector) : undefined;
    if (isPrerendered) {
      this.live?.restore();
      this.loader.keepFirstBody(this.host.innerHTML, this.host.querySelector('script') !== null);
    }
    if (this.isBrowser) {
      // Before the components, whose own headings and pictures are theirs.
      addControls(this.host, this.site);
      if (this.host.querySelector('.tabs'))
        this.use(import('./tabs'), (chunk) => {
          chunk.setUpTabs(this.host);
        });
      if (this.host.querySelector('.contact'))
        this.use(import('./contact-form'), (chunk) => {
          chunk.setUpForms(this.host, this.site);
        });
    }
    this.live?.mount(tags);
    if (this.isBrowser && isDevMode())
      this.use(import('./unknown-tags'), (chunk) => {
        chunk.warnOfUnknownTags(this.host);
      });
  }
}
