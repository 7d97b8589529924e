import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';

type JsonValue = Parameters<JSONFile['modify']>[1];

/**
 * A project's targets, in `angular.json` or in Nx's `project.json`. They are edited as JSON, because Angular's own
 * writer drops the keys that only Nx knows.
 */
export class TargetsFile {
  /** The key under which a target names its builder. */
  readonly builderKey: 'builder' | 'executor';
  private readonly file: string;
  private readonly targetsPath: string[];

  constructor(
    private readonly tree: Tree,
    name: string,
    projectRoot: string,
  ) {
    const nxFile = posix.join(projectRoot, 'project.json');
    if (tree.exists('nx.json')) {
      if (!tree.exists(nxFile))
        throw new SchematicsException(`In an Nx workspace, the app's targets must be in ${nxFile}.`);
      this.builderKey = 'executor';
      this.file = nxFile;
      this.targetsPath = ['targets'];
    } else {
      this.builderKey = 'builder';
      this.file = 'angular.json';
      const hasTargetsKey = new JSONFile(tree, this.file).get(['projects', name, 'targets']) !== undefined;
      this.targetsPath = ['projects', name, hasTargetsKey ? 'targets' : 'architect'];
    }
  }

  get(path: string[]): unknown {
    return new JSONFile(this.tree, this.file).get([...this.targetsPath, ...path]);
  }

  /** @param value is undefined to remove the key. */
  set(path: string[], value: unknown): void {
    if (JSON.stringify(this.get(path)) === JSON.stringify(value)) return;
    new JSONFile(this.tree, this.file).modify([...this.targetsPath, ...path], value as JsonValue, false);
  }
}
