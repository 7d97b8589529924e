// Angular's packages are loaded from the workspace, so that their versions are the app's under any package manager.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as AngularBuild from '@angular/build';
import type * as Architect from '@angular-devkit/architect';

/** Returns a `require` that starts from `@angular/build`, which a workspace may have only through the older package. */
function requireFromAngularBuild(): NodeJS.Require {
  const fromWorkspace = createRequire(join(process.cwd(), 'package.json'));
  try {
    return createRequire(fromWorkspace.resolve('@angular/build/package.json'));
  } catch {
    const fromOlderPackage = createRequire(
      fromWorkspace.resolve('@angular-devkit/build-angular/package.json'),
    );
    return createRequire(fromOlderPackage.resolve('@angular/build/package.json'));
  }
}

export function loadArchitect(): typeof Architect {
  return requireFromAngularBuild()('@angular-devkit/architect') as typeof Architect;
}

export function loadAngularBuild(): typeof AngularBuild {
  return requireFromAngularBuild()('@angular/build') as typeof AngularBuild;
}
