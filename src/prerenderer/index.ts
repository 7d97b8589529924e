// What `postfold/angular/prerender` exports.
import {
  type ApplicationConfig,
  type ApplicationRef,
  ErrorHandler,
  mergeApplicationConfig,
  type PlatformRef,
  type Type,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import type { Route, Routes } from '@angular/router';
import { PRERENDER_READER } from '../app/content/content-reader';
import type { Prerenderer } from '../model/prerenderer';
import { NavigatingApp } from './kept-app';
import { provideStableHydration } from './stable-hydration';

async function loadChildRoutes({ children, loadChildren }: Route): Promise<Routes> {
  const loaded: unknown = await loadChildren?.();
  const exported = (loaded as { default?: unknown } | undefined)?.default ?? loaded;
  return Array.isArray(exported) ? (exported as Routes) : (children ?? []);
}

/** Routes with a parameter or a wildcard have no single URL, and are left out. */
async function collectUrls(list: Routes, parent: string): Promise<string[]> {
  const urls: string[] = [];
  for (const route of list) {
    if (route.path === undefined || /[:*]/.test(route.path)) continue;
    const url = route.path ? `${parent}/${route.path}` : parent;
    if (route.component ?? route.loadComponent) urls.push(url || '/');
    urls.push(...(await collectUrls(await loadChildRoutes(route), url)));
  }
  return [...new Set(urls)];
}

/** Makes the object that an app's `src/prerender.ts` exports for `postfold build`. */
export function prerenderer(root: Type<unknown>, config: ApplicationConfig, routes: Routes): Prerenderer {
  // Errors are collected and thrown later. Angular's own handler would log them and write half a page.
  const start = (platformRef: PlatformRef, failures: unknown[]): Promise<ApplicationRef> => {
    const handler = { handleError: (cause: unknown): unknown => failures.push(cause) };
    const providers = [
      provideServerRendering(),
      provideStableHydration(),
      { provide: ErrorHandler, useValue: handler },
    ];
    return bootstrapApplication(root, mergeApplicationConfig(config, { providers }), { platformRef });
  };
  return {
    ownUrls: () => collectUrls(routes, ''),
    async render(template, href, read) {
      const failures: unknown[] = [];
      const html = await renderApplication(({ platformRef }) => start(platformRef, failures), {
        document: template,
        url: href,
        platformProviders: [{ provide: PRERENDER_READER, useValue: read }],
      });
      if (failures.length > 0) throw failures[0];
      return html;
    },
    keep(template) {
      const failures: unknown[] = [];
      return new NavigatingApp(template, (platform) => start(platform, failures), failures);
    },
  };
}
