import {
  afterNextRender,
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import type { PageReport } from '../../model/editor';
import { decodePath } from '../../model/url';
import { SiteStore } from '../server/site-store';
import { Notices } from '../shell/notices';
import { LivePreview } from '../writing/live-preview';
import { PostText } from '../writing/post-text';
import { BlockLayerComponent } from './block-layer.component';
import { asReport } from './page-report';
import { placeBlocks } from './place-blocks';
import { type Anchors, matchingHeight, matchingScroll, type Pane } from './scroll-map';
import { sourceBlocksOf } from './source-blocks';

const samePage = (a = '', b = ''): boolean =>
  decodePath(a).replace(/\/$/, '') === decodePath(b).replace(/\/$/, '');

/** The post's real page, from the site's own origin. It and the text scroll together. */
@Component({
  selector: 'pf-page-pane',
  imports: [BlockLayerComponent],
  host: {
    role: 'region',
    'aria-label': 'Page',
    '(window:message)': 'onMessage($event)',
    '(pointerenter)': "leader = 'page'",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (address(); as href) {
      <div class="page-bar">
        <a class="address" target="_blank" rel="noopener" title="Open in a new tab" [href]="href">{{
          path()
        }}</a>
        @if (isAway()) {
          <button type="button" (click)="loads.set(loads() + 1)">Back to the post</button>
        } @else {
          <button type="button" [attr.aria-pressed]="isEditing()" (click)="isEditing.set(!isEditing())">
            Edit on the page
          </button>
        }
      </div>
      <div class="page-frame">
        <div #holder [inert]="isEditing()"></div>
        @if (isEditing() && !isAway()) {
          <pf-block-layer
            [placed]="placed()"
            [height]="layout()?.height ?? 0"
            [top]="top()"
            (scrolled)="onLayerScroll($event)"
          />
        }
      </div>
    } @else if (preview.problems().length > 0) {
      <p class="empty">This file has no page as it is. The problems below its text say why.</p>
    }
  `,
})
export class PagePaneComponent {
  private readonly site = inject(SiteStore).facts;
  private readonly notices = inject(Notices);
  private readonly text = inject(PostText);
  protected readonly preview = inject(LivePreview);
  readonly textScroller = input.required<HTMLElement>();

  private readonly holder = viewChild<ElementRef<HTMLElement>>('holder');
  private frame?: HTMLIFrameElement;
  private readonly origin = computed(() => this.site()?.origin);
  protected readonly address = computed(() =>
    this.origin() && this.preview.href() ? `${this.origin() ?? ''}${this.preview.href() ?? ''}` : undefined,
  );
  protected readonly path = computed(() => decodePath(this.preview.href() ?? ''));
  protected readonly loads = signal(0);
  protected readonly isEditing = signal(false);
  protected readonly layout = signal<Extract<PageReport, { postfold: 'layout' }> | undefined>(undefined);
  protected readonly isAway = computed(
    () => this.layout() !== undefined && !samePage(this.layout()?.path, this.preview.href()),
  );
  /** Worked out when the page has followed the text, and not at each keystroke. */
  protected readonly placed = computed(() => {
    const blocks = this.isAway() ? [] : (this.layout()?.blocks ?? []);
    return placeBlocks(sourceBlocksOf(untracked(this.text.state)), blocks);
  });
  protected readonly top = signal(0);
  /** The pane that the author is at. The other follows it. */
  protected leader: 'text' | 'cursor' | 'page' = 'text';

  constructor() {
    // A new one each time, as a frame that changed its address would add to the tab's history.
    afterRenderEffect(() => {
      const [holder, src] = [this.holder()?.nativeElement, this.address(), this.loads()];
      this.frame = Object.assign(document.createElement('iframe'), { src, title: "The post's page" });
      this.frame.sandbox.add('allow-scripts', 'allow-same-origin', 'allow-forms', 'allow-popups');
      holder?.replaceChildren(this.frame);
    });
    afterNextRender(() => {
      const scroller = this.textScroller();
      for (const type of ['pointerenter', 'wheel', 'touchstart'])
        scroller.addEventListener(type, () => (this.leader = 'text'), { passive: true });
      scroller.addEventListener('scroll', this.followText.bind(this));
      // The form's fields show at the top of the page.
      scroller.addEventListener('input', () => {
        if (!this.text.view.hasFocus) this.leader = 'text';
      });
    });
    this.text.listeners.add(({ view, docChanged, selectionSet }) => {
      if (!view.hasFocus || !(docChanged || selectionSet)) return;
      this.leader = 'cursor';
      if (!docChanged) this.followText();
    });
    afterRenderEffect(() => {
      if (this.layout()) untracked(this.followText.bind(this));
    });
  }

  protected onMessage({ source, origin, data }: MessageEvent<unknown>): void {
    const report =
      source === this.frame?.contentWindow && origin === this.origin() ? asReport(data) : undefined;
    if (report?.postfold === 'layout') this.layout.set(report);
    else if (report?.postfold === 'save') this.offerToSave();
    else if (report && !this.isEditing()) {
      this.leader = 'page';
      this.top.set(report.top);
      this.followPage(report.top);
    }
  }

  protected onLayerScroll(top: number): void {
    this.scrollPage(top);
    this.followPage(top);
  }

  /** A post's script could claim that the keys were pressed, so only a second press, in the editor, saves. */
  private offerToSave(): void {
    if (document.activeElement !== this.frame) return;
    this.frame.blur();
    window.focus();
    this.notices.say('The keyboard was in the page. Press those keys again to save.');
  }

  private scrollPage(top: number): void {
    this.frame?.contentWindow?.postMessage(
      { postfold: 'scroll', top } satisfies PageReport,
      this.origin() ?? '/',
    );
  }

  private measure(): { anchors: Anchors; text: Pane; page: Pane; heightOf: (position: number) => number } {
    const scroller = this.textScroller();
    const { view } = this.text;
    const start = view.documentTop - scroller.getBoundingClientRect().top + scroller.scrollTop;
    const lineAt = (position: number): { top: number; bottom: number } =>
      view.lineBlockAt(Math.min(position, view.state.doc.length));
    return {
      anchors: this.placed().flatMap(({ source, box: [, top, , height] }): Anchors => [
        [start + lineAt(source.from).top, top],
        [start + lineAt(source.to).bottom, top + height],
      ]),
      text: { height: scroller.scrollHeight, shown: scroller.clientHeight },
      page: { height: this.layout()?.height ?? 0, shown: this.frame?.clientHeight ?? 0 },
      heightOf: (position) => (view.coordsAtPos(position)?.top ?? 0) - view.documentTop + start,
    };
  }

  private followText(): void {
    if (this.leader === 'page' || !this.layout() || this.isAway()) return;
    // After the text box has finished its own update.
    requestAnimationFrame(() => {
      const { anchors, text, page, heightOf } = this.measure();
      const { scrollTop } = this.textScroller();
      let top = matchingScroll(scrollTop, anchors, text, page);
      if (this.leader === 'cursor') {
        // What is being typed must be in sight, and the page moves no more than that needs.
        const typed = Math.min(
          matchingHeight(heightOf(this.text.view.state.selection.main.head), anchors, text, page),
          (anchors.at(-1)?.[1] ?? 0) + 40,
        );
        top = Math.min(Math.max(this.top(), typed - 0.8 * page.shown), typed - 0.15 * page.shown);
      }
      this.top.set(Math.max(0, top));
      this.scrollPage(top);
    });
  }

  private followPage(top: number): void {
    if (this.leader !== 'page' || this.isAway()) return;
    const { anchors, text, page } = this.measure();
    this.textScroller().scrollTop = matchingScroll(
      top,
      anchors.map(([own, other]) => [other, own]),
      page,
      text,
    );
  }
}
