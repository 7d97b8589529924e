import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Paging } from '../../model/entry';
import { pageUrl } from '../../model/url';
import { injectSite } from '../content/site';

@Component({
  selector: 'pf-paging',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let list = paging();
    <nav class="paging" [attr.aria-label]="site.text('pages')">
      @if (list.previous) {
        <a class="button back" rel="prev" [href]="site.href(list.previous)">{{ site.text('previous') }}</a>
      }
      <p>
        @for (step of steps(); track step.page) {
          @if (step.isAfterGap) {
            <span aria-hidden="true">…</span>
          }
          <a
            [href]="site.href(step.url)"
            [attr.aria-current]="step.page === list.page ? 'page' : null"
            [attr.aria-label]="site.text('pageOf', { page: step.page, pages: list.pages })"
            >{{ step.page }}</a
          >
        }
      </p>
      @if (list.next) {
        <a class="button onward" rel="next" [href]="site.href(list.next)">{{ site.text('next') }}</a>
      }
    </nav>
  `,
})
export class PagingComponent {
  protected readonly site = injectSite();
  readonly paging = input.required<Paging>();

  /** The pages to link to: the first, the last, the current one and its two neighbours. */
  protected readonly steps = computed(() => {
    const { page, pages, first } = this.paging();
    const numbers = [...new Set([1, page - 1, page, page + 1, pages])].filter(
      (number) => number >= 1 && number <= pages,
    );
    return numbers.map((number, index) => ({
      page: number,
      url: pageUrl(first, number),
      isAfterGap: number - (numbers[index - 1] ?? 0) > 1,
    }));
  });
}
