import { callRule, MergeStrategy, type Rule } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { lastValueFrom } from 'rxjs';
import type { Installation } from './installation.js';
import { Source } from './source.js';

export function addProvider(app: Installation): Rule {
  return async (tree, context) => {
    const isProvided = Source.findAll(tree, app.sourceRoot, /providePostfold/).some(
      (source) => source.findCalls(/^providePostfold$/).length > 0,
    );
    if (isProvided) return;
    const rule = addRootProvider(
      app.name,
      ({ code, external }) => code`${external('providePostfold', 'postfold/angular')}()`,
    );
    try {
      // The rule runs on a branch, so that an edit which fails half-way leaves nothing behind.
      const branch = await lastValueFrom(callRule(rule, tree.branch(), context));
      tree.merge(branch, MergeStrategy.Overwrite);
    } catch {
      app.manualSteps.push(
        "Add this to the app's providers:\n  import { providePostfold } from 'postfold/angular';\n  providePostfold(),",
      );
    }
  };
}
