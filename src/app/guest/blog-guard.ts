import { DOCUMENT, inject, Injectable } from '@angular/core';
import {
  type GuardResult,
  NavigationEnd,
  RedirectCommand,
  type Route,
  Router,
  type UrlSegment,
} from '@angular/router';
import { encodePath, tidyUrl } from '../../model/url';
import { PageLoader } from '../content/page-loader';
import { Site, type View } from '../content/site';
import { AfterNavigation } from '../navigation/after-navigation';
import { DocumentHead } from '../navigation/document-head';
import { showsBlog } from '../navigation/route-url';
import { ComponentRegistry } from '../custom-components/component-registry';
import { scrollHostPagesAfterLinks } from './host-page-scroll';
import { keepReadPostsOffline } from './offline-posts';

/** Whether a route matches every URL. One that redirects does not count, since a missing post must be a 404. */
function catchesAll({ path, redirectTo, children = [] }: Route): boolean {
  return (path === '**' && redirectTo === undefined) || (path === '' && children.some(catchesAll));
}

/** Decides whether a URL is the blog's, or is left to the app's other routes. */
@Injectable({ providedIn: 'root' })
export class BlogGuard {
  private readonly site = inject(Site);
  private readonly pages = inject(PageLoader);
  private readonly custom = inject(ComponentRegistry);
  private readonly router = inject(Router);

  /** The view of the last URL that the guard accepted. */
  view?: View;

  constructor() {
    inject(AfterNavigation).start('in the blog');
    scrollHostPagesAfterLinks();
    keepReadPostsOffline();
    const document = inject(DOCUMENT);
    const head = inject(DocumentHead);
    // The entry of a page that hydrates has no head, so only the document has its title.
    const initialTitle = document.title;
    this.router.events.subscribe((event) => {
      if (!(event instanceof NavigationEnd)) return;
      const { view } = this;
      if (!showsBlog(this.router)) {
        // The document may have been prerendered for a post that one of the app's guards then refused.
        this.site.view.set(undefined);
        head.clear();
      } else if (view && view.kind !== 'failed')
        // The app's title strategy runs right after this event, and may put a default in the place of a post's title.
        queueMicrotask(() => {
          document.title = view.head?.title ?? initialTitle;
        });
    });
  }

  async match(segments: UrlSegment[], hasLanguage: boolean): Promise<GuardResult> {
    const { site, router } = this;
    const url = tidyUrl(segments.map(({ path }) => path).join('/')).normalize('NFC');
    const current = site.view();
    // Only the anchor or the query changes.
    if (url === this.view?.url && url === current?.url) {
      this.view = current;
      return true;
    }
    const navigation = router.currentNavigation();
    const { queryParams, fragment } = navigation?.extractedUrl ?? {};
    await site.start();
    if (!site.settings().guest) throw new Error('blogRoutes() needs the setup of "ng add <tarball>".');
    if (hasLanguage && site.localeAt(url).home === '/') return false;
    const [view] = await Promise.all([this.pages.load(url, encodePath(url)), this.custom.loadFrame()]);
    if (view.kind === 'redirect')
      return new RedirectCommand(
        Object.assign(router.parseUrl(encodePath(view.to)), { queryParams, fragment }),
      );
    if (view.kind === 'not-found' && !this.custom.has('notFound') && router.config.some(catchesAll))
      return false;
    // A cancelled navigation may finish loading after the one that replaced it.
    if (router.currentNavigation()?.id === navigation?.id) this.view = view;
    return true;
  }
}
