import { chain, type Rule } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { createInstallation } from '../ng-add/installation.js';
import { findUnsupportedBuilder } from '../ng-add/requirements.js';
import { addScripts } from '../ng-add/scripts.js';
import { addTargets } from '../ng-add/targets.js';
import { isWrapped, removeWrapperOptions } from '../ng-add/wrapper.js';

export function useBuilders(): Rule {
  return async (tree, { logger }) => {
    const workspace = await readWorkspace(tree);
    const [name] = [...workspace.projects].find(([, project]) => isWrapped(project)) ?? [];
    if (name === undefined) return undefined;
    const app = createInstallation(tree, workspace, name);
    const obstacle = findUnsupportedBuilder(app);
    if (obstacle) {
      logger.warn(`${obstacle} Until then, the app keeps working through "postfold ng".`);
      return undefined;
    }
    return chain([
      removeWrapperOptions(app),
      addTargets(app),
      addScripts(app),
      () => {
        for (const step of app.manualSteps) logger.warn(`${step}\n`);
      },
    ]);
  };
}
