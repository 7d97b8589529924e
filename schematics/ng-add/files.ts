import { posix } from 'node:path';
import type { Rule, Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import { CONFIG_FILES } from '../../scripts/config/config-files.js';
import type { Installation } from './installation.js';

const TAXONOMIES = ['tags', 'categories', 'authors', 'archive'];

const formatUrlSettings = (path: string): string => `  collections: { blog: { url: '/${path}' } },
  taxonomies: {
${TAXONOMIES.map((name) => `    ${name}: { url: '/${path}/${name}' },`).join('\n')}
  },`;

function formatConfig({ name, path }: Installation): string {
  const title = name
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(/^./, (first) => first.toUpperCase());
  return `import { defineConfig } from 'postfold';

export default defineConfig({
  site: {
    title: '${title}',
    // Feeds, the sitemap and link previews need it. The app's base href is added to it.
    // url: 'https://example.com',
    language: 'en',
    timeZone: 'UTC',
  },
${formatUrlSettings(path)}
});
`;
}

/** The commands that serve and build the app with its blog. */
export function listCommands(app: Installation): { serve: string; build: string } {
  const { name, blogTarget, isNx, isDefaultProject } = app;
  if (isNx) return { serve: `npx nx serve ${name}`, build: `npx nx ${blogTarget} ${name}` };
  if (isDefaultProject) return { serve: 'npm start', build: 'npm run build' };
  return { serve: `npx ng serve ${name}`, build: `npx ng run ${name}:${blogTarget}` };
}

const formatFirstPost = (app: Installation): string => `---
title: Hello, world
date: ${new Date().toISOString().slice(0, 10)}
tags: [Meta]
---

This post is the file \`posts/hello-world.md\`. With \`${listCommands(app).serve}\` running, change it, save it, and watch the page follow.

## What next

- Start another post with \`npx postfold new "Its title"\`.
- Name the blog and give its address in \`postfold.config.ts\`.
- Run \`${listCommands(app).build}\`, and the app's build has the blog in it.
`;

export function addStarterFiles(app: Installation): Rule {
  return (tree) => {
    const inBlog = (path: string): string => posix.join(app.blogRoot, path);
    const configFile = CONFIG_FILES.map(inBlog).find((path) => tree.exists(path));
    // If there is a config already, missing posts have been removed or lie elsewhere, so none is added.
    if (configFile === undefined) {
      const { subfiles, subdirs } = tree.getDir(inBlog('posts'));
      if (subfiles.length + subdirs.length === 0)
        tree.create(inBlog('posts/hello-world.md'), formatFirstPost(app));
      tree.create(inBlog('postfold.config.ts'), formatConfig(app));
      return;
    }
    if (!tree.readText(configFile).includes(`/${app.path}/tags`))
      app.manualSteps.push(
        `The app has routes for the blog only below /${app.path}. Keep its lists there, in ${configFile}:\n${formatUrlSettings(app.path)}`,
      );
  };
}

/**
 * A typed ESLint refuses a file that is in no TypeScript project. The config gets a project of its own, because in the
 * app's it would be compiled with the app.
 */
export function addConfigProject({ blogRoot }: Installation): Rule {
  return (tree) => {
    const projectFile = posix.join(blogRoot, 'tsconfig.postfold.json');
    if (!tree.exists(posix.join(blogRoot, 'postfold.config.ts')) || tree.exists(projectFile)) return;
    const parentFile = [posix.join(blogRoot, 'tsconfig.json'), 'tsconfig.json'].find((path) =>
      tree.exists(path),
    );
    if (parentFile === undefined) return;
    const parent = new JSONFile(tree, parentFile);
    const references = parent.get(['references']);
    // A tsconfig.json with no references covers the files below it by itself.
    if (!Array.isArray(references)) return;
    const project = {
      extends: toImportPath(blogRoot, parentFile),
      files: ['postfold.config.ts'],
      include: [],
    };
    tree.create(projectFile, `${JSON.stringify(project, null, 2)}\n`);
    parent.modify(
      ['references', references.length],
      { path: toImportPath(posix.dirname(parentFile), projectFile) },
      false,
    );
  };
}

function toImportPath(folder: string, file: string): string {
  const path = posix.relative(posix.join('/', folder), posix.join('/', file));
  return path.startsWith('../') ? path : `./${path}`;
}

export function readIgnoreRules(tree: Tree): string[] {
  const text = tree.exists('.gitignore') ? tree.readText('.gitignore') : '';
  return text.split('\n').map((line) => line.trim());
}

export function appendIgnoreRule(tree: Tree, comment: string, rule: string): void {
  if (readIgnoreRules(tree).includes(rule)) return;
  const lines = `# ${comment}\n${rule}\n`;
  if (!tree.exists('.gitignore')) {
    tree.create('.gitignore', lines);
    return;
  }
  const text = tree.readText('.gitignore');
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  tree.overwrite('.gitignore', text + `\n${lines}`.replaceAll('\n', lineEnd));
}

export function addIgnoreRules({ blogRoot }: Installation): Rule {
  return (tree) => {
    const folder = posix.join('/', blogRoot, '.postfold');
    const isIgnored = readIgnoreRules(tree).some((rule) =>
      ['.postfold', folder].includes(rule.replace(/\/$/, '')),
    );
    if (!isIgnored) appendIgnoreRule(tree, "Postfold's cache and generated content", `${folder}/`);
  };
}
