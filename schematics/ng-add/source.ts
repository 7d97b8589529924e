import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** A TypeScript file of the app, and edits that only ever insert. */
export class Source {
  readonly file: ts.SourceFile;
  private readonly insertions: [at: number, text: string][] = [];

  constructor(
    private readonly tree: Tree,
    readonly path: string,
  ) {
    this.file = ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
  }

  /** The app's sources that have this text, without its tests. */
  static findAll(tree: Tree, folder: string, text: RegExp): Source[] {
    const found: Source[] = [];
    tree.getDir(folder).visit((path) => {
      if (/(?<!\.spec|\.test|\.stories|\.d)\.ts$/.test(path) && text.test(tree.readText(path)))
        found.push(new Source(tree, path));
    });
    return found;
  }

  nodes<T extends ts.Node>(is: (node: ts.Node) => node is T): T[] {
    const found: T[] = [];
    const visit = (node: ts.Node): void => {
      if (is(node)) found.push(node);
      node.forEachChild(visit);
    };
    visit(this.file);
    return found;
  }

  findCalls(name: RegExp): ts.CallExpression[] {
    return this.nodes(ts.isCallExpression).filter(({ expression }) => name.test(expression.getText()));
  }

  /** Follows a name to the array that it is declared as, in this file or in one that it imports. */
  resolveArray(
    given: ts.Expression | undefined,
  ): { source: Source; array: ts.ArrayLiteralExpression; name?: string } | undefined {
    let node = given;
    while (node && (ts.isAsExpression(node) || ts.isSatisfiesExpression(node))) node = node.expression;
    if (node && ts.isArrayLiteralExpression(node)) return { source: this, array: node };
    return node && ts.isIdentifier(node) ? this.resolveArrayByName(node.text) : undefined;
  }

  resolveArrayByName(name: string): ReturnType<Source['resolveArray']> {
    const declared = this.declarationOf(name);
    if (declared) {
      const found = this.resolveArray(declared.initializer);
      return found && { name, ...found };
    }
    const imported = this.nodes(ts.isImportSpecifier).find((one) => one.name.text === name);
    const from = imported?.parent.parent.parent.moduleSpecifier.getText().slice(1, -1) ?? '';
    const path = `${posix.join(posix.dirname(this.path), from.replace(/\.[jt]s$/, ''))}.ts`;
    if (!imported || !from.startsWith('.') || !this.tree.exists(path)) return undefined;
    return new Source(this.tree, path).resolveArrayByName((imported.propertyName ?? imported.name).text);
  }

  declarationOf(name: string): ts.VariableDeclaration | undefined {
    return this.file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .find((one) => one.name.getText() === name);
  }

  uses(name: string): boolean {
    return this.nodes(ts.isIdentifier).some(({ text }) => text === name);
  }

  insert(at: number, text: string): void {
    this.insertions.push([at, this.file.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text]);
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
    const text = this.insertions
      .sort(([a], [b]) => b - a)
      .reduce((edited, [at, added]) => edited.slice(0, at) + added + edited.slice(at), this.file.text);
    this.tree.overwrite(this.path, text);
  }
}

/** The text of a property such as a route's `path`, if it is written out. */
export function textOfProperty(node: ts.Expression, name: string): string | undefined {
  const value = propertyOf(node, name);
  return value && ts.isPropertyAssignment(value) && ts.isStringLiteralLike(value.initializer)
    ? value.initializer.text
    : undefined;
}

export function propertyOf(node: ts.Expression, name: string): ts.ObjectLiteralElementLike | undefined {
  return ts.isObjectLiteralExpression(node)
    ? node.properties.find((one) => one.name?.getText().replace(/['"]/g, '') === name)
    : undefined;
}
