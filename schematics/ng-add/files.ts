import type { Rule } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import type { Installation } from './installation.js';

const CONFIGS = ['ts', 'mts', 'mjs', 'js', 'json'].map((ending) => `postfold.config.${ending}`);
const TAXONOMIES = ['tags', 'categories', 'authors', 'archive'];

const urlLines = (path: string): string => `  collections: { blog: { url: '/${path}' } },
  taxonomies: {
${TAXONOMIES.map((name) => `    ${name}: { url: '/${path}/${name}' },`).join('\n')}
  },`;

function config({ name, path }: Installation): string {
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
${urlLines(path)}
});
`;
}

const firstPost = (): string => `---
title: Hello, world
date: ${new Date().toISOString().slice(0, 10)}
tags: [Meta]
---

This post is the file \`posts/hello-world.md\`. With \`npm start\` running, change it, save it, and watch the page follow.

## What next

- Start another post with \`npx postfold new "Its title"\`.
- Name the blog and give its address in \`postfold.config.ts\`.
- Run \`npm run build\`, and the app's build has the blog in it.
`;

export function addStarterFiles(app: Installation): Rule {
  return (tree) => {
    const own = CONFIGS.find((name) => tree.exists(name));
    const { subfiles, subdirs } = tree.getDir('posts');
    // With a config there, posts that are missing were removed, or lie elsewhere.
    if (own === undefined && subfiles.length + subdirs.length === 0)
      tree.create('posts/hello-world.md', firstPost());
    if (own === undefined) tree.create('postfold.config.ts', config(app));
    else if (!tree.readText(own).includes(`/${app.path}/tags`))
      app.manualSteps.push(
        `The app has routes for the blog only below /${app.path}. Keep its lists there, in ${own}:\n${urlLines(app.path)}`,
      );
  };
}

export function addIgnoreRules(): Rule {
  return (tree) => {
    const text = tree.exists('.gitignore') ? tree.readText('.gitignore') : undefined;
    if (/^\/?\.postfold\/?\s*$/m.test(text ?? '')) return;
    const rules = "# Postfold's cache and generated content\n/.postfold/\n";
    if (text === undefined) tree.create('.gitignore', rules);
    else
      tree.overwrite(
        '.gitignore',
        text + `\n${rules}`.replaceAll('\n', text.includes('\r\n') ? '\r\n' : '\n'),
      );
  };
}

export function addScripts({ otherProjects: others, manualSteps: byHand }: Installation): Rule {
  return (tree) => {
    const manifest = new JSONFile(tree, 'package.json');
    const scripts = { ...(manifest.get(['scripts']) as Record<string, string> | undefined) };
    const isForOther = (rest: string): boolean => rest.split(/[\s=]+/).some((word) => others.includes(word));
    const wanted: Record<string, string> = {
      start: 'postfold ng serve',
      build: 'postfold ng build',
      deploy: 'postfold deploy',
    };
    for (const [name, script] of Object.entries(scripts))
      wanted[name] = script.replace(
        /(?<=^|&&\s*|;\s*|^(?:cross-env )?(?:\w+=\S* )+)ng (?:build|serve)(?![\w-])([^&;|]*)/g,
        (call, rest: string) => (isForOther(rest) ? call : `postfold ${call}`),
      );
    for (const [name, script] of Object.entries(wanted))
      if (script !== scripts[name]) manifest.modify(['scripts', name], script, false);
    for (const [name, command] of Object.entries({ start: 'serve', build: 'build' }))
      if (!Object.values(wanted).some((script) => script.includes(`postfold ng ${command}`)))
        byHand.push(
          `In package.json, have "${name}" run this where it would run "ng ${command}":\n  postfold ng ${command}`,
        );
  };
}
