import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { scratchFolder } from '../testing/site.js';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { configDeclaration } from './config-type.js';

describe("the config's type, as the package has it", () => {
  let program;
  let keys;
  beforeAll(() => {
    const file = join(scratchFolder(), 'config.mts');
    const declarations = join(scratchFolder(), 'types');
    writeFileSync(join(declarations, '../package.json'), '{ "type": "module" }');
    const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
      join(POSTFOLD_ROOT, 'tools/tsconfig.types.json'),
      { outDir: declarations },
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail },
    );
    ts.createProgram(fileNames, options).emit();
    writeFileSync(join(declarations, 'scripts/outputs/config-type.d.ts'), configDeclaration());
    writeFileSync(
      file,
      `import type { PostfoldConfig } from ${JSON.stringify(join(declarations, 'scripts/index.js'))};
      export const config: PostfoldConfig = { llms: { exclude: ['/a'] }, sitemap: false, site: { mine: 1 }, markdown: { engine: (text) => text.trim() }, plugins: [{ name: 'p', emit: (site) => [{ path: 'n', content: site.posts[0].html }] }] };
      // @ts-expect-error
      export const wrong: PostfoldConfig = { robots: 'no' };`,
    );
    program = ts.createProgram([file], {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: [],
    });
    const checker = program.getTypeChecker();
    const keysOf = (type, path) => {
      if (type.isUnion()) return type.types.flatMap((one) => keysOf(one, path));
      if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
      if (checker.isArrayType(type)) return keysOf(checker.getTypeArguments(type)[0], path);
      return [
        ...checker.getIndexInfosOfType(type).flatMap((info) => keysOf(info.type, `${path}.*`)),
        ...type
          .getProperties()
          .flatMap((key) => [
            [`${path}.${key.name}`, ts.displayPartsToString(key.getDocumentationComment(checker))],
            ...keysOf(checker.getTypeOfSymbol(key), `${path}.${key.name}`),
          ]),
      ];
    };
    keys = keysOf(
      checker.getTypeAtLocation(
        program.getSourceFile(file).statements[1].declarationList.declarations[0].type,
      ),
      '',
    );
  });

  it('has a comment on every key, for the editor to show', () => {
    expect(keys.map(([path]) => path)).toEqual(
      jasmine.arrayContaining(['.llms.exclude', '.collections.*.perPage', '.site.timeZone']),
    );
    expect(keys.filter(([, comment]) => comment === '')).toEqual([]);
  });

  it("checks values, and needs none of Node's types", () => {
    const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('node_modules'));
    expect(
      ours
        .flatMap((file) => program.getSemanticDiagnostics(file))
        .map(({ file, messageText }) => `${file.fileName}: ${JSON.stringify(messageText)}`),
    ).toEqual([]);
  });
});
