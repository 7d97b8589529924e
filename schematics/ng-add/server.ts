import { posix } from 'node:path';
import { chain, type Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Installation } from './installation.js';
import { Source, textOfProperty } from './source.js';

const PACKAGE = 'postfold/angular/server';

/** The server routes are made from the app's routes, so that the blog's paths are written once. */
function addServerRoutes(app: Installation): Rule {
  return (tree) => {
    if (Source.findAll(tree, app.sourceRoot, /\bblogServerRoutes\(/).length > 0) return;
    const [call] = Source.findAll(tree, app.sourceRoot, /withRoutes/).flatMap((source) =>
      source.findCalls(/^withRoutes$/).map(({ arguments: [routes] }) => source.resolveArray(routes)),
    );
    const owner = app.routes && new Source(tree, app.routes.source.path);
    const statement = app.routes && owner?.declarationOf(app.routes.name)?.parent.parent;
    if (
      !call ||
      !app.routes ||
      !owner ||
      !statement ||
      call.source.path === owner.path ||
      call.source.uses(app.routes.name)
    ) {
      app.manualSteps.push(
        `Add this to the app's server routes, where "routes" are those that have blogRoutes():\n  import { blogServerRoutes } from '${PACKAGE}';\n  ...blogServerRoutes(routes),`,
      );
      return;
    }
    if (!statement.getText().startsWith('export')) {
      owner.insert(statement.getStart(), 'export ');
      owner.save();
    }
    const { source, array } = call;
    const from = posix.relative(posix.dirname(source.path), owner.path).replace(/\.ts$/, '');
    const wildcard = array.elements.find((route) => textOfProperty(route, 'path') === '**');
    source.insertItems(array, [`...blogServerRoutes(${app.routes.name})`], wildcard);
    source.insertImport(app.routes.name, from.startsWith('.') ? from : `./${from}`);
    source.insertImport('blogServerRoutes', PACKAGE);
    source.save();
  };
}

function addMiddleware(app: Installation, entry: string): Rule {
  return (tree) => {
    const source = tree.exists(entry) ? new Source(tree, entry) : undefined;
    if (source?.uses('blogMiddleware')) return;
    const [files] = source?.findCalls(/^express\.static$/) ?? [];
    const use = files?.parent;
    const folder = files?.arguments[0];
    const server =
      use && ts.isCallExpression(use) ? /^(\w+)\.use$/.exec(use.expression.getText())?.[1] : undefined;
    if (!source || !use || !folder || !server || !ts.isExpressionStatement(use.parent)) {
      app.manualSteps.push(
        `For redirects from old URLs, add this to ${entry}, before it serves static files:\n  import { blogMiddleware } from '${PACKAGE}';\n  app.use(blogMiddleware(browserDistFolder));`,
      );
      return;
    }
    const margin = ' '.repeat(source.file.getLineAndCharacterOfPosition(use.getStart()).character);
    source.insert(use.parent.pos, `\n\n${margin}${server}.use(blogMiddleware(${folder.getText()}));`);
    source.insertImport('blogMiddleware', PACKAGE);
    source.save();
  };
}

export function addServer(app: Installation): Rule {
  const { server, ssr } = app.buildOptions as { server?: string; ssr?: boolean | { entry?: string } };
  const entry = typeof ssr === 'object' ? ssr.entry : undefined;
  return chain([...(server ? [addServerRoutes(app)] : []), ...(entry ? [addMiddleware(app, entry)] : [])]);
}
