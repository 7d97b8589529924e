import { posix } from 'node:path';
import { chain, type Rule, type Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Installation } from './installation.js';
import { Source, textOfProperty } from './source.js';

const PACKAGE = 'postfold/angular/server';

/** Returns false, and changes nothing, if the app's code is not in a form that can be edited safely. */
function tryInsertServerRoutes(tree: Tree, app: Installation): boolean {
  const [serverRoutes] = Source.findAll(tree, app.sourceRoot, /withRoutes/).flatMap((source) =>
    source.findCalls(/^withRoutes$/).map((call) => source.resolveArray(call.arguments[0])),
  );
  if (!serverRoutes || !app.routes) return false;
  const { source, array } = serverRoutes;
  const { name } = app.routes;
  // The file is parsed again, because the blog's routes have been inserted since it was found.
  const routesSource = new Source(tree, app.routes.source.path);
  const statement = routesSource.declarationOf(name)?.parent.parent;
  if (!statement || source.path === routesSource.path || source.uses(name)) return false;

  if (!statement.getText().startsWith('export')) {
    routesSource.insert(statement.getStart(), 'export ');
    routesSource.save();
  }
  const importPath = posix.relative(posix.dirname(source.path), routesSource.path).replace(/\.ts$/, '');
  const wildcard = array.elements.find((route) => textOfProperty(route, 'path') === '**');
  source.insertItems(array, [`...blogServerRoutes(${name})`], wildcard);
  source.insertImport(name, importPath.startsWith('.') ? importPath : `./${importPath}`);
  source.insertImport('blogServerRoutes', PACKAGE);
  source.save();
  return true;
}

/** The server routes are made from the app's routes, so that the blog's paths are written once. */
function addServerRoutes(app: Installation): Rule {
  return (tree) => {
    if (Source.findAll(tree, app.sourceRoot, /\bblogServerRoutes\(/).length > 0) return;
    if (tryInsertServerRoutes(tree, app)) return;
    app.manualSteps.push(
      `Add this to the app's server routes, where "routes" are those that have blogRoutes():\n  import { blogServerRoutes } from '${PACKAGE}';\n  ...blogServerRoutes(routes),`,
    );
  };
}

/** Inserts the middleware before `server.use(express.static(folder))`. Returns false if there is no such statement. */
function tryInsertMiddleware(source: Source): boolean {
  const [staticCall] = source.findCalls(/^express\.static$/);
  if (!staticCall) return false;
  const useCall = staticCall.parent;
  if (!ts.isCallExpression(useCall) || !ts.isExpressionStatement(useCall.parent)) return false;
  const [folder] = staticCall.arguments;
  const serverName = /^(\w+)\.use$/.exec(useCall.expression.getText())?.[1];
  if (!folder || !serverName) return false;

  const indent = ' '.repeat(source.file.getLineAndCharacterOfPosition(useCall.getStart()).character);
  source.insert(useCall.parent.pos, `\n\n${indent}${serverName}.use(blogMiddleware(${folder.getText()}));`);
  source.insertImport('blogMiddleware', PACKAGE);
  source.save();
  return true;
}

function addMiddleware(app: Installation, entry: string): Rule {
  return (tree) => {
    const source = tree.exists(entry) ? new Source(tree, entry) : undefined;
    if (source?.uses('blogMiddleware')) return;
    if (source && tryInsertMiddleware(source)) return;
    app.manualSteps.push(
      `For redirects from old URLs, add this to ${entry}, before it serves static files:\n  import { blogMiddleware } from '${PACKAGE}';\n  app.use(blogMiddleware(browserDistFolder));`,
    );
  };
}

export function addServer(app: Installation): Rule {
  const { server, ssr } = app.buildOptions as { server?: string; ssr?: boolean | { entry?: string } };
  const entry = typeof ssr === 'object' ? ssr.entry : undefined;
  const rules: Rule[] = [];
  if (server) rules.push(addServerRoutes(app));
  if (entry) rules.push(addMiddleware(app, entry));
  return chain(rules);
}
