import { inject } from '@angular/core';
import { type ResolveFn, Router, type Routes } from '@angular/router';
import { AfterNavigation } from '../navigation/after-navigation';
import { FreshStart } from '../navigation/fresh-start';
import { urlOfRoute } from '../navigation/route-url';
import { ComponentRegistry } from '../custom-components/component-registry';
import { ContentPageComponent } from './content-page.component';
import { nextTask } from './next-task';
import { PageLoader } from './page-loader';
import type { RouteWithInitializer } from './provide-postfold';
import { Site, type View } from './site';

const resolveView: ResolveFn<View> = async (_, { url: route }) => {
  const site = inject(Site);
  const pages = inject(PageLoader);
  const freshStart = inject(FreshStart);
  const url = urlOfRoute(route);
  const { navigated } = inject(Router);
  await site.start();
  const view = await pages.load(url, route);
  // If a URL has no entry, only the server knows whether it is a redirect, a file in public/ or a 404.
  if (view.kind === 'redirect' || (view.kind === 'not-found' && navigated)) await freshStart.at(route);
  return view.kind === 'redirect' ? { kind: 'failed', url } : view;
};

const contentRoute: RouteWithInitializer = {
  path: '**',
  component: ContentPageComponent,
  resolve: { view: resolveView },
  startPostfold() {
    inject(AfterNavigation).start('everywhere');
    inject(FreshStart).start();
    const site = inject(Site);
    return Promise.all([site.isReady() ? nextTask() : site.start(), inject(ComponentRegistry).loadFrame()]);
  },
};

/** The routes for an app that is only the blog. They show the entry of any URL, and manage scrolling and focus. */
export const postfoldRoutes: Routes = [contentRoute];
