import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../../disk/installation.js';
import { listFiles } from '../../disk/list-files.js';
import { realPath, relativePosix } from '../../disk/paths.js';
import { listAppPackages } from '../../prerender/app-packages.js';
import { copyPackageFiles, readPackageFile } from './package-files.js';

export const STARTER_SCRIPTS = {
  start: 'postfold dev',
  build: 'postfold build',
  preview: 'postfold preview',
  check: 'postfold check',
  deploy: 'postfold deploy',
};

const DAY_MS = 86_400_000;
const CONFIG_FILE = 'postfold.config.ts';
const OTHER_CONFIG_ENDINGS = ['mts', 'mjs', 'js', 'json'];
const GITIGNORE = 'node_modules/\n/dist/\n/.dist.postfold/\n/.postfold/\n';
const SITE_CSS = `/* Loaded after the theme. Its variables are in docs/design.md of Postfold. */
:root {
  --pf-accent: light-dark(#b23c14, #f5a07a);
}
`;

/** The files and folders in `src` that a site's own app does not need. */
const NOT_COPIED = new Set([
  'testing',
  'server',
  'editor',
  'model/editor.ts',
  'model/comment-kinds.ts',
  'app/guest',
  'app/index.ts',
  'styles/guest.css',
  'styles/guest',
  'styles/blocks',
]);

type Dependencies = Partial<Record<'dependencies' | 'devDependencies', Record<string, string>>>;

function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Returns what a project's package.json gives as its dependency on Postfold. */
function readPostfoldDependency(project: string): string | undefined {
  const file = join(project, 'package.json');
  if (!existsSync(file)) return undefined;
  const { dependencies, devDependencies } = JSON.parse(readFileSync(file, 'utf8')) as Dependencies;
  return dependencies?.postfold ?? devDependencies?.postfold;
}

/** The new site gets Postfold from where this copy came from: a git URL, a tarball, a folder or a registry. */
function choosePostfoldSource(folder: string): string {
  const toFileSource = (path: string): string => `file:${relativePosix(realPath(folder), path)}`;
  if (IS_CHECKOUT) return toFileSource(POSTFOLD_ROOT);
  const project = resolve(POSTFOLD_ROOT, '../..');
  const source = readPostfoldDependency(project);
  // A global install has no such project. A version alone would send npm to the registry, where Postfold is not.
  if (source === undefined) return toFileSource(POSTFOLD_ROOT);
  return source.startsWith('file:') ? toFileSource(resolve(project, source.slice('file:'.length))) : source;
}

function packageJson(folder: string, withApp: boolean): string {
  const slug = basename(folder)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-');
  // A package can't depend on another of its own name.
  const name = slug.replace(/^-|-$|^postfold$/g, '');
  return formatJson({
    name: name || 'blog',
    private: true,
    type: 'module',
    scripts: STARTER_SCRIPTS,
    dependencies: { postfold: choosePostfoldSource(folder) },
    devDependencies: withApp ? Object.fromEntries(listAppPackages()) : undefined,
  });
}

function starterConfig(folder: string): string {
  const words = basename(folder).replace(/[-_]+/g, ' ');
  const title = words.replace(/^./, (first) => first.toUpperCase());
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
  const workspace = JSON.parse(readPackageFile('angular.json')) as {
    projects: { app: { architect: { test?: unknown } } };
  };
  delete workspace.projects.app.architect.test;
  return formatJson(workspace);
}

function appWorkspace(): [path: string, text: string][] {
  const isSkipped = (path: string): boolean => path.endsWith('.spec.ts') || NOT_COPIED.has(path);
  const sources = listFiles(join(POSTFOLD_ROOT, 'src'), isSkipped).map((path) => `src/${path}`);
  return [
    ['angular.json', angularJson()],
    ...copyPackageFiles(['tsconfig.json', 'tsconfig.app.json', ...sources]),
  ];
}

/** A template writes its dates as `{today-7}`, so that its posts are recent and its events still to come. */
function fillInDates(text: string, today: string): string {
  return text.replace(/\{today([+-]\d+)\}/g, (_, days: string) => {
    const date = new Date(Date.parse(today) + Number(days) * DAY_MS);
    return date.toISOString().slice(0, 10);
  });
}

/** The files of a new site, by path. */
export function starterFiles(
  folder: string,
  withApp: boolean,
  date: string,
  template?: string,
): Map<string, string> {
  const files = new Map([
    ['package.json', packageJson(folder, withApp)],
    ['public/site.css', SITE_CSS],
    ['.gitignore', GITIGNORE],
    ...copyPackageFiles(['buildspec.yml', 'infra/site.yml']),
    ...(withApp ? appWorkspace() : []),
  ]);
  const hasOtherConfig = OTHER_CONFIG_ENDINGS.some((ending) =>
    existsSync(join(folder, `postfold.config.${ending}`)),
  );
  if (!hasOtherConfig) files.set(CONFIG_FILE, starterConfig(folder));
  if (template === undefined) {
    if (!existsSync(join(folder, 'posts'))) files.set('posts/hello-world.md', firstPost(date));
    return files;
  }
  for (const path of listFiles(join(POSTFOLD_ROOT, 'templates', template))) {
    if (path === CONFIG_FILE && hasOtherConfig) continue;
    files.set(path, fillInDates(readPackageFile(`templates/${template}/${path}`), date));
  }
  return files;
}
