import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** A TypeScript file that is not a test, a story or a declaration. */
const APP_SOURCE_PATH = /(?<!\.spec|\.test|\.stories|\.d)\.ts$/;

/** An array literal, and the file that it is in. */
export interface ResolvedArray {
  source: Source;
  array: ts.ArrayLiteralExpression;
  /** The name of the variable that holds it, if one does. */
  name?: string;
}

/** A TypeScript file of the app. Edits can only insert text, and take effect when it is saved. */
export class Source {
  readonly file: ts.SourceFile;
  private readonly insertions: [offset: number, text: string][] = [];

  constructor(
    private readonly tree: Tree,
    readonly path: string,
  ) {
    this.file = ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
  }

  /** Finds the app's source files whose text matches the pattern. */
  static findAll(tree: Tree, folder: string, pattern: RegExp): Source[] {
    const found: Source[] = [];
    tree.getDir(folder).visit((path) => {
      if (APP_SOURCE_PATH.test(path) && pattern.test(tree.readText(path))) found.push(new Source(tree, path));
    });
    return found;
  }

  findNodes<T extends ts.Node>(isWanted: (node: ts.Node) => node is T): T[] {
    const found: T[] = [];
    const visit = (node: ts.Node): void => {
      if (isWanted(node)) found.push(node);
      node.forEachChild(visit);
    };
    visit(this.file);
    return found;
  }

  findCalls(name: RegExp): ts.CallExpression[] {
    return this.findNodes(ts.isCallExpression).filter(({ expression }) => name.test(expression.getText()));
  }

  /** Follows a name to the array that it is declared as, in this file or in one that it imports. */
  resolveArray(expression: ts.Expression | undefined): ResolvedArray | undefined {
    let node = expression;
    while (node && (ts.isAsExpression(node) || ts.isSatisfiesExpression(node))) node = node.expression;
    if (node && ts.isArrayLiteralExpression(node)) return { source: this, array: node };
    return node && ts.isIdentifier(node) ? this.resolveArrayByName(node.text) : undefined;
  }

  resolveArrayByName(name: string): ResolvedArray | undefined {
    const declared = this.declarationOf(name);
    if (declared) {
      const found = this.resolveArray(declared.initializer);
      return found && { name, ...found };
    }
    const imported = this.findNodes(ts.isImportSpecifier).find((specifier) => specifier.name.text === name);
    if (!imported) return undefined;
    const importDeclaration = imported.parent.parent.parent;
    const importPath = importDeclaration.moduleSpecifier.getText().slice(1, -1);
    const path = `${posix.join(posix.dirname(this.path), importPath.replace(/\.[jt]s$/, ''))}.ts`;
    if (!importPath.startsWith('.') || !this.tree.exists(path)) return undefined;
    return new Source(this.tree, path).resolveArrayByName((imported.propertyName ?? imported.name).text);
  }

  declarationOf(name: string): ts.VariableDeclaration | undefined {
    return this.file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .find((declaration) => declaration.name.getText() === name);
  }

  uses(name: string): boolean {
    return this.findNodes(ts.isIdentifier).some(({ text }) => text === name);
  }

  insert(offset: number, text: string): void {
    this.insertions.push([offset, this.file.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text]);
  }

  /** Adds items before another, or at the end. */
  insertItems(array: ts.ArrayLiteralExpression, items: string[], before?: ts.Expression): void {
    const { elements } = array;
    const neighbour = before ?? elements.at(-1);
    const { text } = this.file;
    if (!neighbour) {
      this.insert(array.end - 1, `\n  ${items.join(',\n  ')},\n`);
      return;
    }
    const gap = /\n[ \t]*$/.exec(text.slice(neighbour.pos, neighbour.getStart()))?.[0] ?? ' ';
    // A comment above an item stays with it.
    const start = ts.getLeadingCommentRanges(text, neighbour.pos)?.[0]?.pos ?? neighbour.getStart();
    if (before) this.insert(start, items.map((item) => `${item},${gap}`).join(''));
    else this.insert(neighbour.end, items.map((item) => `,${gap}${item}`).join(''));
  }

  insertImport(names: string, from: string): void {
    const last = this.file.statements.findLast(ts.isImportDeclaration);
    const line = `import { ${names} } from '${from}';`;
    this.insert(last?.end ?? 0, last ? `\n${line}` : `${line}\n`);
  }

  save(): void {
    let { text } = this.file;
    // The last insertion is made first, so that the offsets of the others stay valid.
    for (const [offset, insertion] of this.insertions.toSorted(([a], [b]) => b - a)) {
      text = text.slice(0, offset) + insertion + text.slice(offset);
    }
    this.tree.overwrite(this.path, text);
  }
}

/** The text of a property such as a route's `path`, if it is a string literal. */
export function textOfProperty(node: ts.Expression, name: string): string | undefined {
  const property = propertyOf(node, name);
  if (!property || !ts.isPropertyAssignment(property)) return undefined;
  return ts.isStringLiteralLike(property.initializer) ? property.initializer.text : undefined;
}

export function propertyOf(node: ts.Expression, name: string): ts.ObjectLiteralElementLike | undefined {
  return ts.isObjectLiteralExpression(node)
    ? node.properties.find((property) => property.name?.getText().replace(/['"]/g, '') === name)
    : undefined;
}
