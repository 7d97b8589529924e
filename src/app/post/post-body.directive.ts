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

/** Shows a post's HTML and mounts its components. If the HTML is undefined, it keeps the prerendered body. */
@Directive({
  selector: '[pfPostBody]',
  host: {
    // Tailwind's typography plugin styles what is inside `prose`, unless it is also `not-prose`.
    class: 'prose pf-body not-prose',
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
  private readonly custom = inject(ComponentRegistry);
  private readonly injector = inject(Injector);
  private readonly tasks = inject(PendingTasks);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  readonly pfPostBody = input.required<string | undefined>();

  private mounted?: BodyComponents;
  /** Counts the bodies shown so far, so that components that load late are not mounted in a later body. */
  private version = 0;

  constructor() {
    followSiteLinks();
    inject(DestroyRef).onDestroy(() => {
      this.version++;
      this.mounted?.destroy();
    });
  }

  ngOnChanges(): void {
    const html = this.pfPostBody();
    if (html === undefined && this.version > 0) return;
    this.version++;
    const { version } = this;
    const tags = this.custom.tagsIn(html);
    if (html !== undefined) this.fill(html);
    if (this.site.isReady() && tags.every((tag) => this.custom.component(tag) !== undefined))
      this.setUp(tags, html === undefined);
    else
      this.tasks.run(async () => {
        await Promise.all([this.site.start(), this.custom.loadComponents(tags)]);
        if (version === this.version) this.setUp(tags, html === undefined);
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

  /** Runs an action once a lazy chunk has loaded. */
  private use<Chunk>(chunk: Promise<Chunk>, action: (loaded: Chunk) => void): void {
    chunk.then(action, () => this.freshStart.afterLostChunk());
  }

  private fill(html: string): void {
    // While a post is being edited, each `<details>` that was open stays open.
    const wasOpen = Array.from(this.host.querySelectorAll('details'), ({ open }) => open);
    this.mounted?.destroy();
    // The HTML is the author's own, or was sanitized at build time.
    this.host.innerHTML = html;
    wasOpen.forEach((open, index) => {
      if (open) this.host.querySelectorAll('details')[index]?.setAttribute('open', '');
    });
    if (this.isBrowser && html.includes('<script'))
      this.use(import('./run-scripts'), (chunk) => void chunk.runScripts(this.host));
  }

  private setUp(tags: string[], isPrerendered: boolean): void {
    const { mounter } = this.custom;
    this.mounted =
      mounter && tags.length > 0 ? new mounter(this.host, this.injector, this.custom) : undefined;
    if (isPrerendered) {
      this.mounted?.restore();
      this.loader.keepFirstBody(this.host.innerHTML, this.host.querySelector('script') !== null);
    }
    if (this.isBrowser) {
      // This runs before the components are mounted, so that their own headings and pictures get no controls.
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
    this.mounted?.mount(tags);
    if (this.isBrowser && isDevMode())
      this.use(import('./unknown-tags'), (chunk) => {
        chunk.warnOfUnknownTags(this.host);
      });
  }
}
