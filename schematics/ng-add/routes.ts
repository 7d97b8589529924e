import { type Rule, SchematicsException, type Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Installation } from './installation.js';
import { propertyOf, type ResolvedArray, Source, textOfProperty } from './source.js';

const ROUTER_FUNCTION = /^(?:provideRouter|RouterModule\.forRoot)$/;
const GUARDS = ['canActivate', 'canActivateChild', 'canMatch'];
const EMPTY_HOME_ROUTE = "{ path: '', pathMatch: 'full', children: [] }";

/** True if a route could match the blog's URLs before the blog does. A path that is not a literal could be anything. */
function mayMatchAnyUrl(route: ts.Expression): boolean {
  const path = textOfProperty(route, 'path');
  if (path === undefined || path.startsWith('**') || path.startsWith(':')) return true;
  return path === '' && ['children', 'loadChildren'].some((name) => propertyOf(route, name));
}

/** The children of the app's layout route, if it has one that has no guard and contains the app's 404 page. */
function findLayoutChildren(routes: ts.ArrayLiteralExpression): ts.ArrayLiteralExpression | undefined {
  const layout = routes.elements.find(mayMatchAnyUrl);
  if (!layout || textOfProperty(layout, 'path') !== '') return undefined;
  const property = propertyOf(layout, 'children');
  if (!property || !ts.isPropertyAssignment(property)) return undefined;
  const children = property.initializer;
  if (!ts.isArrayLiteralExpression(children)) return undefined;
  const isGuarded = GUARDS.some((name) => propertyOf(layout, name));
  const hasWildcard = children.elements.some((route) => textOfProperty(route, 'path') === '**');
  return hasWildcard && !isGuarded ? children : undefined;
}

/** The routes of each router that the app sets up. An item is undefined if they can't be traced to an array literal. */
function findRouters(tree: Tree, app: Installation): (ResolvedArray | undefined)[] {
  return Source.findAll(tree, app.sourceRoot, /provideRouter|RouterModule\.forRoot/).flatMap((source) =>
    source.findCalls(ROUTER_FUNCTION).map((call) => source.resolveArray(call.arguments[0])),
  );
}

function findBlogRoutesCall(tree: Tree, app: Installation): ts.CallExpression | undefined {
  const sources = Source.findAll(tree, app.sourceRoot, /blogRoutes/);
  return sources.flatMap((source) => source.findCalls(/^blogRoutes$/))[0];
}

const formatBlogRoutes = ({ path }: Installation): string => `...blogRoutes('${path}')`;

function addManualStep(app: Installation, instruction: string): void {
  app.manualSteps.push(
    `${instruction}:\n  import { blogRoutes } from 'postfold/angular';\n  ${formatBlogRoutes(app)},`,
  );
}

function insertBlogRoutes(app: Installation, { source, array: rootRoutes }: ResolvedArray): void {
  const routes = findLayoutChildren(rootRoutes) ?? rootRoutes;
  const isPathTaken = [...rootRoutes.elements, ...routes.elements].some((route) =>
    `${textOfProperty(route, 'path') ?? ''}/`.startsWith(`${app.path}/`),
  );
  if (isPathTaken)
    throw new SchematicsException(
      `${source.path} has a route at "${app.path}" already. Choose another with --path.`,
    );
  // Angular renders the home page of an app with no routes, but not of an app whose routes all lead elsewhere.
  const homeRoutes = routes.elements.length === 0 ? [EMPTY_HOME_ROUTE] : [];
  source.insertItems(routes, [...homeRoutes, formatBlogRoutes(app)], routes.elements.find(mayMatchAnyUrl));
  source.insertImport('blogRoutes', 'postfold/angular');
  source.save();
}

export function addRoutes(app: Installation): Rule {
  return (tree) => {
    const routers = findRouters(tree, app);
    const routes = routers.length === 1 ? routers[0] : undefined;
    if (routes?.name) app.routes = { source: routes.source, name: routes.name };

    const existingCall = findBlogRoutesCall(tree, app);
    if (existingCall) {
      const [path] = existingCall.arguments;
      if (path && ts.isStringLiteralLike(path)) app.path = path.text;
    } else if (routers.length === 0) {
      addManualStep(
        app,
        'The app has no router. Give it provideRouter(routes) and a <router-outlet />, and add this to its routes',
      );
    } else if (!routes) {
      addManualStep(app, "Add this to the app's routes, ahead of any '**'");
    } else if (routes.source.uses('postfoldRoutes')) {
      addManualStep(app, `In ${routes.source.path}, put this in the place of postfoldRoutes`);
    } else {
      insertBlogRoutes(app, routes);
    }
  };
}
