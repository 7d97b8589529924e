import { ChangeDetectionStrategy, Component, computed, DestroyRef, inject } from '@angular/core';
import { ActivatedRoute, Router } from '@angular/router';
import { encodePath } from '../../model/url';
import { BlogComponent } from '../blog/blog.component';
import { CommentsComponent } from '../comments/comments.component';
import { AfterNavigation } from '../navigation/after-navigation';
import { DocumentHead } from '../navigation/document-head';
import { ComponentRegistry } from '../custom-components/component-registry';
import { ViewDirective } from '../custom-components/view.directive';
import { PostComponent } from '../post/post.component';
import { NotFoundComponent } from '../status/not-found.component';
import { PageLoader } from './page-loader';
import { Site, type View } from './site';

/** Picks the component for an entry's kind. */
@Component({
  selector: 'pf-content-page',
  imports: [BlogComponent, CommentsComponent, NotFoundComponent, PostComponent, ViewDirective],
  // `postfold dev` sends this event when content changes, on disk or in the editor.
  host: { class: 'pf', '(window:postfold-saved)': 'refresh()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (view of views(); track view.url) {
      @if (view.kind === 'post') {
        @if (custom.has('beforePost')) {
          <div class="slot"><ng-template pfView="beforePost" [pfViewInputs]="{ entry: view }" /></div>
        }
        <pf-post *pfView="custom.viewOf(view); inputs: { entry: view }" [entry]="view" />
        @if (custom.has('afterPost')) {
          <div class="slot"><ng-template pfView="afterPost" [pfViewInputs]="{ entry: view }" /></div>
        }
        @if (site.settings().comments && !view.unpublished && (view.meta['comments'] ?? view.article)) {
          <pf-comments />
        }
      } @else if (view.kind === 'list') {
        <pf-blog *pfView="'blog'; inputs: { entry: view }" [entry]="view" />
        @if (custom.has('afterList')) {
          <div class="slot"><ng-template pfView="afterList" [pfViewInputs]="{ entry: view }" /></div>
        }
      } @else if (view.kind === 'not-found') {
        <pf-not-found *pfView="'notFound'; inputs: { entry: view }" />
      } @else {
        <div class="notice">
          <h1>{{ site.text('loadFailedTitle') }}</h1>
          <p class="lead">{{ site.text('loadFailedText') }}</p>
          <button type="button" class="button" (click)="retry()">{{ site.text('retry') }}</button>
        </div>
      }
    }
  `,
})
export class ContentPageComponent {
  protected readonly site = inject(Site);
  protected readonly custom = inject(ComponentRegistry);
  private readonly pages = inject(PageLoader);
  private readonly head = inject(DocumentHead);
  private readonly router = inject(Router);
  private readonly afterNavigation = inject(AfterNavigation);

  /** The current view as a list of one item, so that `@for` makes new components for each URL. */
  protected readonly views = computed(() => [this.site.view() ?? []].flat());

  constructor() {
    const subscription = inject(ActivatedRoute).data.subscribe((data) => {
      this.show(data['view'] as View);
    });
    inject(DestroyRef).onDestroy(() => {
      subscription.unsubscribe();
      this.site.view.set(undefined);
      this.head.clear();
    });
  }

  protected async retry(): Promise<void> {
    await this.reload();
    this.afterNavigation.repeat();
  }

  protected async refresh(): Promise<void> {
    await Promise.all([this.site.refresh(), this.reload()]);
  }

  private async reload(): Promise<void> {
    const url = this.site.view()?.url ?? '/';
    const view = await this.pages.load(url, this.router.url);
    if (this.site.view()?.url !== url) return;
    if (view.kind === 'redirect') await this.router.navigateByUrl(encodePath(view.to));
    else this.show(view);
  }

  private show(view: View): void {
    this.site.view.set(view);
    const head = view.kind === 'failed' ? { title: this.site.text('loadFailedTitle'), tags: [] } : view.head;
    if (head) this.head.set(head, this.site.locale());
  }
}
