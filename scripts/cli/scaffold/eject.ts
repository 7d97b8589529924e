import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { POSTFOLD_ROOT } from '../../disk/installation.js';
import { copyPackageFiles, readPackageFile } from './package-files.js';
import { angularJson } from './starter.js';

/** Each view's source, under `src/app`. */
export const VIEWS: Record<string, string> = {
  post: 'post/post.component',
  blog: 'blog/blog.component',
  card: 'blog/card.component',
  header: 'layout/header.component',
  footer: 'layout/footer.component',
  notFound: 'status/not-found.component',
};

const LOCAL_IMPORT = /^import (type )?\{([^}]*)\} from '(\.[^']*)';\n/gm;
const ANGULAR_IMPORTS = /(?:^import [^;]* from '@angular[^;]*;\n)*/m;
/** A longer list of imported names gets a line for each. */
const MAX_IMPORT_LIST_LENGTH = 70;
/** Captures the line's indentation, and the closing parenthesis of a call that has no options. */
const PROVIDE_CALL = /^([ \t]*).*\bprovidePostfold\((?:(\))|\{)/gm;

const MAIN_TS = `import { bootstrapApplication } from '@angular/platform-browser';
import { SiteComponent } from 'postfold/angular';
import { appConfig } from './app/app.config';

bootstrapApplication(SiteComponent, appConfig).catch((cause: unknown) => {
  console.error(cause);
});
`;

const PRERENDER_TS = `import { SiteComponent } from 'postfold/angular';
import { prerenderer } from 'postfold/angular/prerender';
import { appConfig } from './app/app.config';
import { routes } from './app/app.routes';

export default prerenderer(SiteComponent, appConfig, routes);
`;

function formatPackageImport(names: string[]): string {
  const oneLine = names.join(', ');
  const list = oneLine.length > MAX_IMPORT_LIST_LENGTH ? `\n  ${names.join(',\n  ')},\n` : ` ${oneLine} `;
  return `import {${list}} from 'postfold/angular';\n`;
}

/** Replaces a source file's imports of Postfold's own files with one import from the package. */
function importFromPackage(source: string, staysLocal: (path: string) => boolean = () => false): string {
  const names: string[] = [];
  const rest = source.replace(
    LOCAL_IMPORT,
    (line, typePrefix: string | undefined, list: string, path: string) => {
      if (staysLocal(path)) return line;
      const imported = list
        .split(',')
        .map((name) => name.trim())
        .filter(Boolean);
      names.push(...imported.map((name) => `${typePrefix ?? ''}${name}`));
      return '';
    },
  );
  return rest.replace(ANGULAR_IMPORTS, `$&${formatPackageImport(names)}`);
}

function ejectAppFile(path: string): [path: string, text: string] {
  const isEjectedToo = (imported: string): boolean => /app\.(?:config|routes)$/.test(imported);
  return [path, importFromPackage(readPackageFile(path), isEjectedToo)];
}

/** A workspace that imports all but its config and routes from the package. */
export function ejectedWorkspace(): Map<string, string> {
  return new Map([
    ['angular.json', angularJson().replace('src/styles/index.css', 'src/styles.css')],
    ...copyPackageFiles(['tsconfig.json', 'tsconfig.app.json', 'src/index.html']),
    ['src/styles.css', "@import 'postfold/site.css';\n"],
    ['src/main.ts', MAIN_TS],
    ['src/prerender.ts', PRERENDER_TS],
    ejectAppFile('src/app/app.config.ts'),
    ejectAppFile('src/app/app.routes.ts'),
  ]);
}

export interface EjectedView {
  /** The text of each file, by its name in the folder `views`. */
  files: Map<string, string>;
  /** The code that imports the view from the folder above `views`. */
  loader: string;
}

export function ejectedView(view: string, isGuest: boolean): EjectedView {
  const component = isGuest && view === 'header' ? 'guest/blog-bar.component' : VIEWS[view];
  const path = `src/app/${component ?? ''}`;
  const name = posix.basename(path);
  const source = importFromPackage(readPackageFile(`${path}.ts`)).replace(
    "selector: 'pf-",
    "selector: 'app-",
  );
  const files = new Map([[`${name}.ts`, source]]);
  if (existsSync(join(POSTFOLD_ROOT, `${path}.html`))) {
    files.set(`${name}.html`, readPackageFile(`${path}.html`));
  }
  const className = /export class (\w+)/.exec(source)?.[1] ?? '';
  return { files, loader: `() => import('./views/${name}').then((m) => m.${className})` };
}

/** Adds a view to the options of `providePostfold()` in an app's config. Returns undefined if that can't be done safely. */
export function withView(config: string, view: string, loader: string): string | undefined {
  const [call, otherCall] = config.matchAll(PROVIDE_CALL);
  if (!call || otherCall) return undefined;
  const [matched, indent = '', closingParenthesis] = call;
  const before = config.slice(0, call.index + matched.length);
  const after = config.slice(call.index + matched.length);
  const viewLine = `\n${indent}    ${view}: ${loader},`;
  const viewsProperty = `\n${indent}  views: {${viewLine}\n${indent}  },`;
  if (closingParenthesis) return `${before.slice(0, -1)}{${viewsProperty}\n${indent}})${after}`;

  // Options that are spread into the call may have views too.
  const mayHaveViews = /\bviews\b/.test(after) || after.includes('...');
  if (!mayHaveViews) return before + viewsProperty + after;

  const existingViews = /\bviews: \{([^]*?)\}/.exec(after)?.[1];
  if (existingViews === undefined) return undefined;
  const isViewSet = new RegExp(`\\b${view}['"]?\\s*[:,]`).test(existingViews);
  if (isViewSet) return undefined;
  const beforeClosingBrace = existingViews === '' ? `\n${indent}  ` : '';
  return before + after.replace(/\bviews: \{/, () => `views: {${viewLine}${beforeClosingBrace}`);
}
