import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Card } from '../../model/entry';
import type { PostSummary } from '../../model/post';
import { injectSite } from '../content/site';
import { followSiteLinks } from '../navigation/site-links';
import { TitlePiecesComponent } from '../post/title-pieces.component';

@Component({
  selector: 'pf-card',
  imports: [TitlePiecesComponent],
  host: { class: 'pf pf-card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (site.isReady()) {
      @let post = shown();
      @let language = post.language === site.locale().language ? null : post.language;
      <article class="card">
        <div class="card-text">
          <h2 dir="auto" [attr.lang]="language" [attr.aria-level]="level() === 2 ? null : level()">
            @if (post.titlePieces; as pieces) {
              <a [href]="site.href(post.url)"><pf-title-pieces [pieces]="pieces" /></a>
            } @else {
              <a [href]="site.href(post.url)">{{ post.title }}</a>
            }
          </h2>
          @if (post.excerpt) {
            <p class="excerpt" dir="auto" [attr.lang]="language">{{ post.excerpt }}</p>
          }
          <p class="facts">
            @if (post.unpublished) {
              <span class="badge">{{ site.text(post.unpublished) }}</span>
            }
            @if (post.sticky) {
              <span class="badge">{{ site.text('pinned') }}</span>
            }
            @if (post.date) {
              <time [attr.datetime]="post.date.iso">{{ post.date.label }}</time>
            }
            @for (tag of post.tags; track tag.url) {
              <a class="tag" [href]="site.href(tag.url)">{{ tag.title }}</a>
            }
          </p>
        </div>
        @if (post.picture; as picture) {
          <img
            alt=""
            [attr.loading]="leads() ? null : 'lazy'"
            [attr.width]="picture.width"
            [attr.height]="picture.height"
            [attr.sizes]="sizes()"
            [attr.srcset]="picture.srcset"
            [src]="picture.src"
          />
        }
      </article>
    }
  `,
})
export class CardComponent {
  protected readonly site = injectSite();
  /** An item of a list's entry, or a post from `injectPosts()`. */
  readonly card = input.required<Card | PostSummary>();
  /** True for a card on the first screen, whose picture is not loaded lazily. */
  readonly leads = input(false);
  readonly level = input(2);

  /** An item of a list has a `srcset` only if it leads the home page, where its picture fills the column. */
  protected readonly sizes = computed(() =>
    'meta' in this.card() ? 'min(11.5rem, 24vw)' : 'min(43rem, 92vw)',
  );

  protected readonly shown = computed((): Card => {
    const card = this.card();
    if (!('meta' in card)) return card;
    const { title, language, date, image } = card.meta;
    const format = new Intl.DateTimeFormat([this.site.locale().language, 'en'], {
      dateStyle: 'long',
      timeZone: 'UTC',
    });
    return {
      title,
      language,
      url: card.url,
      excerpt: card.excerpt,
      tags: [],
      date: date ? { iso: date, label: format.format(Date.parse(date.slice(0, 10))) } : undefined,
      picture: card.picture ?? (image ? { src: image, alt: '' } : undefined),
    };
  });

  constructor() {
    followSiteLinks();
  }
}
