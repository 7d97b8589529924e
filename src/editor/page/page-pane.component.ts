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
import { type LayoutReport, parsePageReport } from './page-report';
import { placeBlocks } from './place-blocks';
import { type Anchors, matchingHeight, matchingScroll, type Pane } from './scroll-map';
import { findSourceBlocks } from './source-blocks';

const isSamePage = (a = '', b = ''): boolean =>
  decodePath(a).replace(/\/$/, '') === decodePath(b).replace(/\/$/, '');

/** The cursor is kept between these fractions of the frame's height. */
const CURSOR_MIN_FRACTION = 0.15;
const CURSOR_MAX_FRACTION = 0.8;
/** How far below the last block the page may scroll to follow the cursor. */
const CURSOR_OVERSHOOT_PIXELS = 40;

interface Measurements {
  /** Each pairs a height in the text pane with a height on the page. */
  anchors: Anchors;
  text: Pane;
  page: Pane;
  /** The distance from the top of the text pane's content to the body's first line. */
  bodyTop: number;
}

/** Shows the post's real page in a frame from the site's origin, and scrolls it together with the text. */
@Component({
  selector: 'pf-page-pane',
  imports: [BlockLayerComponent],
  host: {
    role: 'region',
    'aria-label': 'Page',
    '(window:message)': 'onMessage($event)',
    '(pointerenter)': "scrollLeader = 'page'",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (address(); as href) {
      <div class="page-bar">
        <a class="address" target="_blank" rel="noopener" title="Open in a new tab" [href]="href">{{
          path()
        }}</a>
        @if (isAway()) {
          <button type="button" (click)="reloadCount.set(reloadCount() + 1)">Back to the post</button>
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
  private readonly site = inject(SiteStore).info;
  private readonly notices = inject(Notices);
  private readonly text = inject(PostText);
  protected readonly preview = inject(LivePreview);
  readonly textScroller = input.required<HTMLElement>();

  private readonly holder = viewChild<ElementRef<HTMLElement>>('holder');
  private frame?: HTMLIFrameElement;
  private readonly origin = computed(() => this.site()?.origin);
  protected readonly address = computed(() => {
    const origin = this.origin();
    const href = this.preview.href();
    return origin && href ? origin + href : undefined;
  });
  protected readonly path = computed(() => decodePath(this.preview.href() ?? ''));
  protected readonly reloadCount = signal(0);
  protected readonly isEditing = signal(false);
  protected readonly layout = signal<LayoutReport | undefined>(undefined);
  /** True if the author has followed a link in the frame to another page. */
  protected readonly isAway = computed(
    () => this.layout() !== undefined && !isSamePage(this.layout()?.path, this.preview.href()),
  );
  /** The text is untracked, so this is computed when the page reports a new layout and not at each keystroke. */
  protected readonly placed = computed(() => {
    const blocks = this.isAway() ? [] : (this.layout()?.blocks ?? []);
    return placeBlocks(findSourceBlocks(untracked(this.text.state)), blocks);
  });
  protected readonly top = signal(0);
  /** What the author used last. The other pane scrolls to follow it. */
  protected scrollLeader: 'text' | 'cursor' | 'page' = 'text';

  constructor() {
    afterRenderEffect(() => {
      // Reading the count makes this effect run again when it changes.
      this.reloadCount();
      this.replaceFrame();
    });
    afterNextRender(() => {
      this.listenToTextPane();
    });
    this.text.listeners.add(({ view, docChanged, selectionSet }) => {
      if (!view.hasFocus || !(docChanged || selectionSet)) return;
      this.scrollLeader = 'cursor';
      if (!docChanged) this.followText();
    });
    afterRenderEffect(() => {
      if (this.layout()) untracked(this.followText.bind(this));
    });
  }

  protected onMessage({ source, origin, data }: MessageEvent<unknown>): void {
    const isFromFrame = source === this.frame?.contentWindow && origin === this.origin();
    if (!isFromFrame) return;
    const report = parsePageReport(data);
    if (report?.postfold === 'layout') {
      this.layout.set(report);
    } else if (report?.postfold === 'save') {
      this.offerToSave();
    } else if (report?.postfold === 'scroll' && !this.isEditing()) {
      this.scrollLeader = 'page';
      this.top.set(report.top);
      this.followPage(report.top);
    }
  }

  protected onLayerScroll(top: number): void {
    this.scrollPage(top);
    this.followPage(top);
  }

  /** Each address gets a new frame, because changing a frame's address would add an entry to the tab's history. */
  private replaceFrame(): void {
    const frame = document.createElement('iframe');
    Object.assign(frame, { src: this.address(), title: "The post's page" });
    frame.sandbox.add('allow-scripts', 'allow-same-origin', 'allow-forms', 'allow-popups');
    this.frame = frame;
    this.holder()?.nativeElement.replaceChildren(frame);
  }

  private listenToTextPane(): void {
    const scroller = this.textScroller();
    const letTextLead = (): void => {
      this.scrollLeader = 'text';
    };
    for (const type of ['pointerenter', 'wheel', 'touchstart']) {
      scroller.addEventListener(type, letTextLead, { passive: true });
    }
    scroller.addEventListener('scroll', this.followText.bind(this));
    // What is typed into the form appears at the top of the page, so the page must stop following the cursor.
    scroller.addEventListener('input', () => {
      if (!this.text.view.hasFocus) letTextLead();
    });
  }

  /** A post's script could claim that the keys were pressed, so only a second press, in the editor, saves. */
  private offerToSave(): void {
    if (document.activeElement !== this.frame) return;
    this.frame.blur();
    window.focus();
    this.notices.show('The keyboard was in the page. Press those keys again to save.');
  }

  private scrollPage(top: number): void {
    this.frame?.contentWindow?.postMessage(
      { postfold: 'scroll', top } satisfies PageReport,
      this.origin() ?? '/',
    );
  }

  private measure(): Measurements {
    const scroller = this.textScroller();
    const { view } = this.text;
    const bodyTop = view.documentTop - scroller.getBoundingClientRect().top + scroller.scrollTop;
    const lineAt = (position: number): { top: number; bottom: number } =>
      view.lineBlockAt(Math.min(position, view.state.doc.length));
    return {
      anchors: this.placed().flatMap(({ source, box: [, top, , height] }): Anchors => [
        [bodyTop + lineAt(source.from).top, top],
        [bodyTop + lineAt(source.to).bottom, top + height],
      ]),
      text: { contentHeight: scroller.scrollHeight, visibleHeight: scroller.clientHeight },
      page: { contentHeight: this.layout()?.height ?? 0, visibleHeight: this.frame?.clientHeight ?? 0 },
      bodyTop,
    };
  }

  private followText(): void {
    if (this.scrollLeader === 'page' || !this.layout() || this.isAway()) return;
    // The text box can be measured only after it has finished its own update.
    requestAnimationFrame(() => {
      const measurements = this.measure();
      const { anchors, text, page } = measurements;
      const top =
        this.scrollLeader === 'cursor'
          ? this.scrollTopToShowCursor(measurements)
          : matchingScroll(this.textScroller().scrollTop, anchors, text, page);
      this.top.set(Math.max(0, top));
      this.scrollPage(top);
    });
  }

  /** The page scrolls only as far as is needed to keep what is being typed in view. */
  private scrollTopToShowCursor({ anchors, text, page, bodyTop }: Measurements): number {
    const { view } = this.text;
    const cursorOnScreen = view.coordsAtPos(view.state.selection.main.head)?.top ?? 0;
    const cursorInText = cursorOnScreen - view.documentTop + bodyTop;
    const lastBlockBottom = anchors.at(-1)?.[1] ?? 0;
    const cursorOnPage = Math.min(
      matchingHeight(cursorInText, anchors, text, page),
      lastBlockBottom + CURSOR_OVERSHOOT_PIXELS,
    );
    const minTop = cursorOnPage - CURSOR_MAX_FRACTION * page.visibleHeight;
    const maxTop = cursorOnPage - CURSOR_MIN_FRACTION * page.visibleHeight;
    return Math.min(Math.max(this.top(), minTop), maxTop);
  }

  private followPage(top: number): void {
    if (this.scrollLeader !== 'page' || this.isAway()) return;
    const { anchors, text, page } = this.measure();
    const pageToText: Anchors = anchors.map(([inText, onPage]) => [onPage, inText]);
    this.textScroller().scrollTop = matchingScroll(top, pageToText, page, text);
  }
}
