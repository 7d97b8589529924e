import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Installation } from './installation.js';
import { propertyOf, Source, textOfProperty } from './source.js';

const ROUTER = /^(?:provideRouter|RouterModule\.forRoot)$/;

/** Whether a route may take the blog's URLs if it comes first. What is not written out may be anything. */
function mayTakeAny(route: ts.Expression): boolean {
  const path = textOfProperty(route, 'path');
  const hasChildren = ['children', 'loadChildren'].some((name) => propertyOf(route, name));
  return path === undefined || /^(?:\*\*|:)/.test(path) || (path === '' && hasChildren);
}

/** The children of the app's frame, if it has one with its 404 page in it and no guard. */
function framedRoutes(routes: ts.ArrayLiteralExpression): ts.ArrayLiteralExpression {
  const frame = routes.elements.find(mayTakeAny);
  const children = frame && textOfProperty(frame, 'path') === '' ? propertyOf(frame, 'children') : undefined;
  if (
    !frame ||
    !children ||
    !ts.isPropertyAssignment(children) ||
    !ts.isArrayLiteralExpression(children.initializer)
  )
    return routes;
  const isGuarded = ['canActivate', 'canActivateChild', 'canMatch'].some((name) => propertyOf(frame, name));
  const hasWildcard = children.initializer.elements.some((route) => textOfProperty(route, 'path') === '**');
  return hasWildcard && !isGuarded ? children.initializer : routes;
}

export function addRoutes(app: Installation): Rule {
  return (tree) => {
    const calls = Source.findAll(tree, app.sourceRoot, /provideRouter|RouterModule\.forRoot/).flatMap(
      (source) => source.findCalls(ROUTER).map((call) => ({ source, call })),
    );
    const found = calls.length === 1 ? calls[0]?.source.resolveArray(calls[0].call.arguments[0]) : undefined;
    if (found?.name) app.routes = { source: found.source, name: found.name };
    const [done] = Source.findAll(tree, app.sourceRoot, /blogRoutes/).flatMap((source) =>
      source.findCalls(/^blogRoutes$/),
    );
    const [given] = done?.arguments ?? [];
    if (given && ts.isStringLiteralLike(given)) app.path = given.text;
    if (done) return;

    const line = `...blogRoutes('${app.path}')`;
    if (!found || found.source.uses('postfoldRoutes')) {
      const where = found
        ? `In ${found.source.path}, put this in the place of postfoldRoutes`
        : calls.length === 0
          ? 'The app has no router. Give it provideRouter(routes) and a <router-outlet />, and add this to its routes'
          : "Add this to the app's routes, ahead of any '**'";
      app.manualSteps.push(`${where}:\n  import { blogRoutes } from 'postfold/angular';\n  ${line},`);
      return;
    }
    const { source } = found;
    const array = framedRoutes(found.array);
    if (
      [...found.array.elements, ...array.elements].some((route) =>
        `${textOfProperty(route, 'path') ?? ''}/`.startsWith(`${app.path}/`),
      )
    )
      throw new SchematicsException(
        `${source.path} has a route at "${app.path}" already. Choose another with --path.`,
      );
    // Angular renders and serves the home page of an app with no routes, but not of one whose routes all lead elsewhere.
    const home = array.elements.length === 0 ? ["{ path: '', pathMatch: 'full', children: [] }"] : [];
    source.insertItems(array, [...home, line], array.elements.find(mayTakeAny));
    source.insertImport('blogRoutes', 'postfold/angular');
    source.save();
  };
}
