import { DOCUMENT, ElementRef, inject, Injectable } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { isBelow, looksLikeFile } from '../../model/url';
import { EntryLoader } from '../content/entry-loader';
import { Site } from '../content/site';
import { FOLLOWED_LINK, urlOfRoute } from './route-url';

@Injectable({ providedIn: 'root' })
class SiteLinks {
  private readonly router = inject(Router);
  private readonly site = inject(Site);
  private readonly loader = inject(EntryLoader);
  private readonly document = inject(DOCUMENT);

  follow(event: MouseEvent): void {
    if (
      event.defaultPrevented ||
      event.button !== 0 ||
      event.ctrlKey ||
      event.metaKey ||
      event.shiftKey ||
      event.altKey
    )
      return;
    const route = this.routeOf(event);
    if (route === undefined) return;
    event.preventDefault();
    void this.router.navigateByUrl(route, { info: FOLLOWED_LINK });
  }

  prefetch(event: Event): void {
    const route = this.routeOf(event);
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    if (route === undefined || connection?.saveData) return;
    const url = urlOfRoute(route);
    const isOwnRoute = this.router.config.some(
      ({ path, component, loadComponent }) => `/${path ?? '*'}` === url && (component ?? loadComponent),
    );
    if (url !== this.site.view()?.url && !isOwnRoute && this.isInBlog(url)) this.loader.prefetch(url);
  }

  private isInBlog(url: string): boolean {
    return this.site.settings().guest?.lists.some((list) => isBelow(url, list)) ?? true;
  }

  /**
   * Whether the router may have a page for a URL. A host app may share its domain with pages that it knows nothing
   * of.
   */
  private isRouted(url: string): boolean {
    const mayMatch = ({ path, children = [], loadChildren }: Route): boolean =>
      path
        ? isBelow(url, path.replace(/\/\*\*$/, ''))
        : loadChildren !== undefined || children.some(mayMatch);
    return url === '/' || this.isInBlog(url) || this.router.config.some(mayMatch);
  }

  /** The router URL of the link that an event is on. It is undefined if the browser should follow the link itself. */
  private routeOf({ target }: Event): string | undefined {
    const link = (target as Element).closest('a[href]');
    if (
      !this.site.isReady() ||
      !(link instanceof HTMLAnchorElement) ||
      link.hasAttribute('download') ||
      !/^(?:_self)?$/.test(link.target)
    )
      return undefined;
    const base = this.site.fileHref('');
    const { origin, pathname, search, hash } = link;
    if (origin !== this.document.location.origin || !`${pathname}/`.startsWith(`${base}/`)) return undefined;
    const path = pathname.slice(base.length).replace(/\/+$/, '') || '/';
    const url = urlOfRoute(path);
    return url === this.site.view()?.url || (!looksLikeFile(path) && this.isRouted(url))
      ? path + search + hash
      : undefined;
  }
}

/**
 * Call this in a component's constructor. Clicks on its links to this site's pages then go through the router, and a
 * page is prefetched when its link is hovered or focused. It is not a host directive, because that would add
 * Angular's code for host directives to every page of an app that has none.
 */
export function followSiteLinks(): void {
  const links = inject(SiteLinks);
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  host.addEventListener('click', links.follow.bind(links));
  for (const type of ['pointerover', 'focusin']) host.addEventListener(type, links.prefetch.bind(links));
}
