import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../../disk/installation.js';
import { listFiles } from '../../disk/list-files.js';
import { realPath, relativePosix } from '../../disk/paths.js';
import { listAppPackages } from '../../prerender/app-packages.js';

export const STARTER_SCRIPTS = {
  start: 'postfold dev',
  build: 'postfold build',
  preview: 'postfold preview',
  check: 'postfold check',
  deploy: 'postfold deploy',
};

type Dependencies = Partial<Record<'dependencies' | 'devDependencies', Record<string, string>>>;

const ours = (path: string): string => readFileSync(join(POSTFOLD_ROOT, path), 'utf8');
const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** The new site gets Postfold from where this copy came from: a git URL, a tarball, a folder or a registry. */
function postfoldSource(folder: string): string {
  const local = (path: string): string => `file:${relativePosix(realPath(folder), path)}`;
  if (IS_CHECKOUT) return local(POSTFOLD_ROOT);
  const project = resolve(POSTFOLD_ROOT, '../..');
  const { dependencies, devDependencies } = existsSync(join(project, 'package.json'))
    ? (JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')) as Dependencies)
    : {};
  const source = dependencies?.postfold ?? devDependencies?.postfold;
  // As after a global install. A version alone would send npm to the registry, where Postfold is not.
  if (source === undefined) return local(POSTFOLD_ROOT);
  return source.startsWith('file:') ? local(resolve(project, source.slice('file:'.length))) : source;
}

function config(title: string): string {
  return `import { defineConfig } from 'postfold';

export default defineConfig({
  site: {
    title: ${JSON.stringify(title)},
    description: 'What this blog is about.',
    // Feeds, the sitemap and link previews need it. A path in it is the base path.
    // url: 'https://example.com',
    language: 'en',
    timeZone: 'UTC',
  },
});
`;
}

function firstPost(date: string): string {
  return `---
title: Hello, world
date: ${date}
tags: [Meta]
---

This post is the file \`posts/hello-world.md\`. Change it, save it, and watch the page follow.

## What next

- Start another post with \`npx postfold new "Its title"\`.
- Name the site in \`postfold.config.ts\`, and colour it in \`public/site.css\`.
- Run \`npm run build\`, and the whole site is in \`dist/\`.
`;
}

export function angularJson(): string {
  const workspace = JSON.parse(ours('angular.json')) as {
    projects: { app: { architect: { test?: unknown } } };
  };
  delete workspace.projects.app.architect.test;
  return asJson(workspace);
}

function appWorkspace(): [string, string][] {
  const sources = listFiles(join(POSTFOLD_ROOT, 'src'), (path) =>
    /\.spec\.ts$|^(?:testing|server|editor|model\/(?:editor|comment-kinds)\.ts|app\/guest|app\/index\.ts|styles\/(?:guest\.css|blocks))$/.test(
      path,
    ),
  ).map((path) => `src/${path}`);
  return [
    ['angular.json', angularJson()],
    ...['tsconfig.json', 'tsconfig.app.json', ...sources].map((path): [string, string] => [path, ours(path)]),
  ];
}

/** Its dates are written as `{today-7}`, so that its posts are recent and its events still to come. */
function templateFiles(name: string, today: string): [path: string, text: string][] {
  const day = (_: string, days: string): string =>
    new Date(Date.parse(today) + Number(days) * 86_400_000).toISOString().slice(0, 10);
  return listFiles(join(POSTFOLD_ROOT, 'templates', name)).map((path) => [
    path,
    ours(`templates/${name}/${path}`).replace(/\{today([+-]\d+)\}/g, day),
  ]);
}

/** The files of a new site, by path. */
export function starterFiles(
  folder: string,
  withApp: boolean,
  date: string,
  template?: string,
): Map<string, string> {
  const name = basename(folder);
  const manifest = {
    name:
      name
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$|^postfold$/g, '') || 'blog',
    private: true,
    type: 'module',
    scripts: STARTER_SCRIPTS,
    dependencies: { postfold: postfoldSource(folder) },
    devDependencies: withApp ? Object.fromEntries(listAppPackages()) : undefined,
  };
  const files = new Map([
    ['package.json', asJson(manifest)],
    [
      'public/site.css',
      '/* Loaded after the theme. Its variables are in docs/design.md of Postfold. */\n:root {\n  --pf-accent: light-dark(#b23c14, #f5a07a);\n}\n',
    ],
    ['.gitignore', 'node_modules/\n/dist/\n/.dist.postfold/\n/.postfold/\n'],
    ...['buildspec.yml', 'infra/site.yml'].map((path): [string, string] => [path, ours(path)]),
    ...(withApp ? appWorkspace() : []),
  ]);
  if (!['mts', 'mjs', 'js', 'json'].some((ending) => existsSync(join(folder, `postfold.config.${ending}`)))) {
    files.set(
      'postfold.config.ts',
      config(name.replace(/[-_]+/g, ' ').replace(/^./, (first) => first.toUpperCase())),
    );
  }
  if (!existsSync(join(folder, 'posts'))) files.set('posts/hello-world.md', firstPost(date));
  if (template === undefined) return files;
  files.delete('posts/hello-world.md');
  for (const [path, text] of templateFiles(template, date))
    if (files.has('postfold.config.ts') || path !== 'postfold.config.ts') files.set(path, text);
  return files;
}
