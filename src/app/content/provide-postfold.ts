import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
} from '@angular/core';
import { type Route, Router } from '@angular/router';
import { POSTFOLD_OPTIONS, type PostfoldOptions } from './options';

/** A route that wants something done before the app starts. */
export interface RouteWithInitializer extends Route {
  startPostfold?: () => Promise<unknown>;
}

function startOf(routes: RouteWithInitializer[] = []): RouteWithInitializer['startPostfold'] {
  return routes.map((route) => route.startPostfold ?? startOf(route.children)).find(Boolean);
}

/** It imports none of the blog's code, so that a page that shows no blog loads none. */
export function providePostfold(options: PostfoldOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: POSTFOLD_OPTIONS, useValue: options },
    provideAppInitializer(() => startOf(inject(Router).config)?.()),
  ]);
}
