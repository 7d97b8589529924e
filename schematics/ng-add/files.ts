import type { Rule } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import type { Installation } from './installation.js';

const CONFIG_FILES = ['ts', 'mts', 'mjs', 'js', 'json'].map((ending) => `postfold.config.${ending}`);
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

const formatFirstPost = (): string => `---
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
    const configFile = CONFIG_FILES.find((name) => tree.exists(name));
    // If there is a config already, missing posts have been removed or lie elsewhere, so none is added.
    if (configFile === undefined) {
      const { subfiles, subdirs } = tree.getDir('posts');
      if (subfiles.length + subdirs.length === 0) tree.create('posts/hello-world.md', formatFirstPost());
      tree.create('postfold.config.ts', formatConfig(app));
      return;
    }
    if (!tree.readText(configFile).includes(`/${app.path}/tags`))
      app.manualSteps.push(
        `The app has routes for the blog only below /${app.path}. Keep its lists there, in ${configFile}:\n${formatUrlSettings(app.path)}`,
      );
  };
}

export function addIgnoreRules(): Rule {
  return (tree) => {
    const text = tree.exists('.gitignore') ? tree.readText('.gitignore') : undefined;
    if (/^\/?\.postfold\/?\s*$/m.test(text ?? '')) return;
    const rules = "# Postfold's cache and generated content\n/.postfold/\n";
    if (text === undefined) {
      tree.create('.gitignore', rules);
      return;
    }
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    tree.overwrite('.gitignore', text + `\n${rules}`.replaceAll('\n', lineEnd));
  };
}

const DEFAULT_SCRIPTS = { start: 'postfold ng serve', build: 'postfold ng build', deploy: 'postfold deploy' };

const VARIABLE_ASSIGNMENTS = String.raw`^(?:cross-env )?(?:\w+=\S* )+`;
const COMMAND_START = String.raw`(?<=^|&&\s*|;\s*|${VARIABLE_ASSIGNMENTS})`;
/** A call of `ng build` or `ng serve` in a script. The group holds its arguments. */
const NG_COMMAND = new RegExp(String.raw`${COMMAND_START}ng (?:build|serve)(?![\w-])([^&;|]*)`, 'g');

/** Puts `postfold` before each call of `ng build` or `ng serve` that is not for another project. */
function wrapNgCommands(script: string, otherProjects: string[]): string {
  return script.replace(NG_COMMAND, (command, parameters: string) => {
    const isForOtherProject = parameters.split(/[\s=]+/).some((word) => otherProjects.includes(word));
    return isForOtherProject ? command : `postfold ${command}`;
  });
}

export function addScripts({ otherProjects, manualSteps }: Installation): Rule {
  return (tree) => {
    const manifest = new JSONFile(tree, 'package.json');
    const oldScripts = { ...(manifest.get(['scripts']) as Record<string, string> | undefined) };
    const newScripts: Record<string, string> = { ...DEFAULT_SCRIPTS };
    for (const [name, script] of Object.entries(oldScripts))
      newScripts[name] = wrapNgCommands(script, otherProjects);
    for (const [name, script] of Object.entries(newScripts)) {
      if (script !== oldScripts[name]) manifest.modify(['scripts', name], script, false);
    }
    for (const [name, command] of Object.entries({ start: 'serve', build: 'build' })) {
      if (Object.values(newScripts).some((script) => script.includes(`postfold ng ${command}`))) continue;
      manualSteps.push(
        `In package.json, have "${name}" run this where it would run "ng ${command}":\n  postfold ng ${command}`,
      );
    }
  };
}
