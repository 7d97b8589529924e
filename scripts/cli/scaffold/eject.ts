import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { POSTFOLD_ROOT } from '../../disk/installation.js';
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

const ours = (path: string): string => readFileSync(join(POSTFOLD_ROOT, path), 'utf8');
const LOCAL_IMPORT = /^import (type )?\{([^}]*)\} from '(\.[^']*)';\n/gm;

/** Gives a source file one import from the package in the place of those of Postfold's own files. */
function fromPackage(source: string, isKept: (path: string) => boolean = () => false): string {
  const names: string[] = [];
  const rest = source.replace(LOCAL_IMPORT, (line, type: string | undefined, list: string, path: string) => {
    if (isKept(path)) return line;
    names.push(...list.split(',').flatMap((name) => (name.trim() ? `${type ?? ''}${name.trim()}` : [])));
    return '';
  });
  const list = names.join(', ').length > 70 ? `\n  ${names.join(',\n  ')},\n` : ` ${names.join(', ')} `;
  return rest.replace(
    /(?:^import [^;]* from '@angular[^;]*;\n)*/m,
    `$&import {${list}} from 'postfold/angular';\n`,
  );
}

/** A workspace that imports all but its config and routes from the package. */
export function ejectedWorkspace(): Map<string, string> {
  const isOwners = (path: string): boolean => /app\.(?:config|routes)$/.test(path);
  const app = (path: string): string => fromPackage(ours(path), isOwners);
  return new Map([
    ['angular.json', angularJson().replace('src/styles/index.css', 'src/styles.css')],
    ...['tsconfig.json', 'tsconfig.app.json', 'src/index.html'].map((path) => [path, ours(path)] as const),
    ['src/styles.css', "@import 'postfold/site.css';\n"],
    [
      'src/main.ts',
      `import { bootstrapApplication } from '@angular/platform-browser';
import { SiteComponent } from 'postfold/angular';
import { appConfig } from './app/app.config';

bootstrapApplication(SiteComponent, appConfig).catch((cause: unknown) => {
  console.error(cause);
});
`,
    ],
    [
      'src/prerender.ts',
      `import { SiteComponent } from 'postfold/angular';
import { prerenderer } from 'postfold/angular/prerender';
import { appConfig } from './app/app.config';
import { routes } from './app/app.routes';

export default prerenderer(SiteComponent, appConfig, routes);
`,
    ],
    ...['src/app/app.config.ts', 'src/app/app.routes.ts'].map((path) => [path, app(path)] as const),
  ]);
}

export interface EjectedView {
  /** By name, for one folder. */
  files: Map<string, string>;
  /** What imports it, from the folder above. */
  loader: string;
}

export function ejectedView(view: string, isGuest: boolean): EjectedView {
  const path = `src/app/${isGuest && view === 'header' ? 'guest/blog-bar.component' : (VIEWS[view] ?? '')}`;
  const name = posix.basename(path);
  const source = fromPackage(ours(`${path}.ts`)).replace("selector: 'pf-", "selector: 'app-");
  const files = new Map([[`${name}.ts`, source]]);
  if (existsSync(join(POSTFOLD_ROOT, `${path}.html`))) files.set(`${name}.html`, ours(`${path}.html`));
  const type = /export class (\w+)/.exec(source)?.[1] ?? '';
  return { files, loader: `() => import('./views/${name}').then((m) => m.${type})` };
}

/** The app's config with the view in it; nothing if there is no plain place for it. */
export function withView(config: string, view: string, loader: string): string | undefined {
  const [call, other] = config.matchAll(/^([ \t]*).*\bprovidePostfold\((?:(\))|\{)/gm);
  if (!call || other) return undefined;
  const { 0: found, 1: margin = '', 2: isBare, index } = call;
  const before = config.slice(0, index + found.length);
  const after = config.slice(index + found.length);
  const line = `\n${margin}    ${view}: ${loader},`;
  const views = `\n${margin}  views: {${line}\n${margin}  },`;
  if (isBare) return `${before.slice(0, -1)}{${views}\n${margin}})${after}`;
  if (!/\bviews\b|\.\.\./.test(after)) return before + views + after;
  const [, inner] = /\bviews: \{([^]*?)\}/.exec(after) ?? [];
  if (inner === undefined || new RegExp(`\\b${view}['"]?\\s*[:,]`).test(inner)) return undefined;
  return before + after.replace(/\bviews: \{/, () => `views: {${line}${inner === '' ? `\n${margin}  ` : ''}`);
}
