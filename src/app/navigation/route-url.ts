import type { Router } from '@angular/router';
import { decodePath, tidyUrl } from '../../model/url';

/** The `info` of a navigation that a plain link of the blog has started. */
export const FOLLOWED_LINK = 'postfold';

/** Turns the router's URL, which is encoded and has a query and a fragment, into the URL of an entry. */
export function urlOfRoute(route: string): string {
  return tidyUrl(decodePath(route.replace(/[?#].*/s, '')));
}

/** Whether the current page was matched by one of `blogRoutes()`. */
export function showsBlog({ routerState }: Router): boolean {
  let route = routerState.snapshot.root;
  while (route.firstChild) route = route.firstChild;
  return route.data['postfold'] === true;
}
