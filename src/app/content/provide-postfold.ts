import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
} from '@angular/core';
import { type Route, Router } from '@angular/router';
import { POSTFOLD_OPTIONS, type PostfoldOptions } from './options';

/** A route with a function that has to run before the app starts. */
export interface RouteWithInitializer extends Route {
  startPostfold?: () => Promise<unknown>;
}

function findInitializer(routes: RouteWithInitializer[] = []): RouteWithInitializer['startPostfold'] {
  return routes.map((route) => route.startPostfold ?? findInitializer(route.children)).find(Boolean);
}

/** This file imports none of the blog's code, so that a page that does not show the blog loads none of it. */
export function providePostfold(options: PostfoldOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: POSTFOLD_OPTIONS, useValue: options },
    provideAppInitializer(() => findInitializer(inject(Router).config)?.()),
  ]);
}
