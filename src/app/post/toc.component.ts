import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  DOCUMENT,
  ElementRef,
  inject,
  input,
  signal,
} from '@angular/core';
import type { TocItem } from '../../model/entry';
import { Site } from '../content/site';
import { followSiteLinks } from '../navigation/site-links';

/** A heading is the current one once it is this near the place to which a link would scroll it. */
const READING_LINE_PIXELS = 96;

/** The table of contents, which marks the section that is being read. */
@Component({
  selector: 'pf-toc',
  host: { class: 'pf contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (rows().length > 0 && site.isReady()) {
      <nav [attr.aria-label]="site.text('contents')">
        <p class="eyebrow">{{ site.text('contents') }}</p>
        <button type="button" class="eyebrow" [attr.aria-expanded]="isOpen()" (click)="isOpen.set(!isOpen())">
          {{ site.text('contents') }}
        </button>
        <ol>
          @for (row of rows(); track $index) {
            <li [attr.class]="row.isInner ? 'inner' : null">
              <a
                [href]="site.href(url() ?? site.view()?.url ?? '/') + '#' + row.id"
                [attr.aria-current]="row.id === current() ? 'location' : null"
                >{{ row.title }}</a
              >
            </li>
          }
        </ol>
      </nav>
    }
  `,
})
export class TocComponent {
  protected readonly site = inject(Site);
  private readonly document = inject(DOCUMENT);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  /** The headings to list. By default they are those of the current post. */
  readonly items = input<TocItem[]>();
  readonly url = input<string>();

  protected readonly isOpen = signal(false);
  protected readonly current = signal<string | undefined>(undefined);
  protected readonly rows = computed(() => {
    const view = this.site.view();
    return (this.items() ?? (view?.kind === 'post' ? view.toc : [])).flatMap((item) => [
      { ...item, isInner: false },
      ...item.children.map((child) => ({ ...child, isInner: true })),
    ]);
  });

  constructor() {
    followSiteLinks();
    const destroyRef = inject(DestroyRef);
    afterNextRender(() => {
      const follow = (): void => {
        this.follow();
      };
      addEventListener('scroll', follow, { passive: true });
      destroyRef.onDestroy(() => {
        removeEventListener('scroll', follow);
      });
    });
  }

  private follow(): void {
    // The last headings may never reach the top.
    const atEnd = scrollY > 0 && scrollY + innerHeight >= this.document.documentElement.scrollHeight - 2;
    const first = this.document.getElementById(this.rows()[0]?.id ?? '');
    const margin = first ? parseFloat(getComputedStyle(first).scrollMarginTop) : 0;
    const line = atEnd ? innerHeight : margin + READING_LINE_PIXELS;
    const index = this.rows().findLastIndex(
      ({ id }) => (this.document.getElementById(id)?.getBoundingClientRect().top ?? Infinity) < line,
    );
    if (this.rows()[index]?.id === this.current()) return;
    this.current.set(this.rows()[index]?.id);
    const box = this.host.querySelector('nav');
    const row = this.host.querySelectorAll('li')[index];
    if (box && row) box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }
}
