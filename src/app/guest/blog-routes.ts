import { inject, Injector } from '@angular/core';
import type { Route, Routes } from '@angular/router';
import type * as BlogCode from './blog-code';

const LANGUAGE_CODE = /^[a-z]{2,3}(?:-\w+)*$/i;
const load = (): Promise<typeof BlogCode> => import('./blog-code');

async function withGuard<T>(action: (guard: BlogCode.BlogGate) => T): Promise<Awaited<T>> {
  const injector = inject(Injector);
  return await action(injector.get((await load()).BlogGate));
}

function blogRoute(path: string, hasLanguage: boolean): Route {
  return {
    path: `${hasLanguage ? ':language/' : ''}${path.replace(/^\/|\/$/g, '')}/**`,
    data: { postfold: true },
    canMatch: [
      (_, segments) =>
        (!hasLanguage || LANGUAGE_CODE.test(segments[0]?.path ?? '')) &&
        withGuard((guard) => guard.match(segments, hasLanguage)),
    ],
    resolve: { view: () => withGuard((guard) => guard.view) },
    loadComponent: async () => (await load()).BlogPageComponent,
  };
}

/** Lazy routes for the blog's pages at and below these paths, and under each language's prefix. */
export function blogRoutes(...paths: string[]): Routes {
  return [false, true].flatMap((hasLanguage) => paths.map((path) => blogRoute(path, hasLanguage)));
}
