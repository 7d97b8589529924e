import type { Rule } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import buildSchema from '../../scripts/builders/build.schema.json' with { type: 'json' };
import { toTargetCall } from '../../scripts/config/target-call.js';
import type { Installation } from './installation.js';

const VARIABLE_ASSIGNMENTS = String.raw`^(?:cross-env )?(?:\w+=\S* )+`;
const COMMAND_START = String.raw`(?<=^|&&\s*|;\s*|${VARIABLE_ASSIGNMENTS})`;
const ARGUMENTS = String.raw`(?:[ \t]+[^\s&;|<>]+)*`;
/** A call of `ng build` or `ng serve` in a script. Its groups are the wrapper, the command and the arguments. */
const NG_COMMAND = new RegExp(
  String.raw`${COMMAND_START}(postfold )?ng (build|serve)(?![\w-])(${ARGUMENTS})`,
  'g',
);

function isBlogBuilderFlag(flag: string): boolean {
  const [name = ''] = flag.replace(/^--(?:no-)?/, '').split('=');
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) in buildSchema.properties;
}

/** Returns undefined if the builder does not take one of the flags. */
function formatBuildCommand({ name, blogTarget }: Installation, words: string[]): string | undefined {
  const { configuration, flags } = toTargetCall(blogTarget, words, name);
  if (!flags.every((flag) => !flag.startsWith('--') || isBlogBuilderFlag(flag))) return undefined;
  const configurationFlag = configuration === undefined ? [] : ['-c', configuration];
  return ['ng run', `${name}:${blogTarget}`, ...configurationFlag, ...flags].join(' ');
}

function formatServeCommand({ name, otherProjects }: Installation, words: string[]): string {
  const needsName = otherProjects.length > 0 && !words.some((word) => word.split('=').includes(name));
  return ['ng serve', ...(needsName ? [name] : []), ...words].join(' ');
}

/** Has each call of `ng build` or `ng serve` that is for this app include the blog. */
function includeBlog(scriptName: string, script: string, app: Installation): string {
  return script.replace(NG_COMMAND, (call, wrapper: string | undefined, command: string, text: string) => {
    const words = text.split(/\s+/).filter(Boolean);
    const values = words.flatMap((word) => word.split('='));
    const isForApp = values.includes(app.name) || app.isDefaultProject || wrapper !== undefined;
    if (!isForApp || values.some((value) => app.otherProjects.includes(value))) return call;
    if (command === 'serve') return formatServeCommand(app, words);
    const replacement = formatBuildCommand(app, words);
    if (replacement === undefined) {
      app.manualSteps.push(
        `In package.json, "${scriptName}" has a flag that the blog's builder does not take. Move it into a configuration of "build", and run:\n  ng run ${app.name}:${app.blogTarget} -c <configuration>`,
      );
    }
    return replacement ?? call;
  });
}

function defaultScripts(app: Installation): Record<string, string> {
  const rootFlag = app.blogRoot === '.' ? '' : ` --root ${app.blogRoot}`;
  return {
    start: formatServeCommand(app, []),
    build: `ng run ${app.name}:${app.blogTarget}`,
    deploy: `postfold deploy${rootFlag}`,
  };
}

export function addScripts(app: Installation): Rule {
  return (tree) => {
    // Nx runs an app's targets by name, and would take these scripts for targets of the workspace itself.
    if (app.isNx) return;
    const manifest = new JSONFile(tree, 'package.json');
    const oldScripts = { ...(manifest.get(['scripts']) as Record<string, string> | undefined) };
    const newScripts = defaultScripts(app);
    for (const [name, script] of Object.entries(oldScripts))
      newScripts[name] = includeBlog(name, script, app);
    for (const [name, script] of Object.entries(newScripts)) {
      if (script !== oldScripts[name]) manifest.modify(['scripts', name], script, false);
    }
    const target = `${app.name}:${app.blogTarget}`;
    if (!Object.values(newScripts).some((script) => script.includes(target))) {
      app.manualSteps.push(
        `No script in package.json builds "${app.name}" with the blog. Where you would run "ng build", run:\n  ng run ${target}`,
      );
    }
  };
}
