import { parse } from 'acorn';
import { transformSync } from 'esbuild';
import type { Expression, Node, ObjectExpression, Program, TemplateLiteral } from 'estree';
import { valueAt } from '../../../src/model/query.js';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, reasonOf, warning } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { Budget, measureSize, nestedValues } from '../limits.js';
import { asItems, pick, pickText, asRecord } from './data.js';
import type { SourceFolder } from './source-folder.js';

/** Gives the value of a constant, or undefined if it is not known. */
export type ResolveName = (name: string) => unknown;

/** A call of one of these stands for its first argument, whatever that is. */
const TRANSPARENT_CALLEE = /^(?:require|Date|URL)$/;

/** Counts each use of a constant, since constants that are made of each other can double at each line. */
export function withBudget(resolveName: ResolveName, budget: Budget): ResolveName {
  return (name) => {
    const value = resolveName(name);
    budget.use(measureSize(value, nestedValues, budget.maxSize));
    return value;
  };
}

function evaluateKey(key: Node, isComputed: boolean, resolveName: ResolveName): string {
  return key.type === 'Identifier' && !isComputed ? key.name : String(evaluateLiteral(key, resolveName));
}

function evaluateTemplate(
  { expressions, quasis }: TemplateLiteral,
  resolveName: ResolveName,
): string | undefined {
  const values = expressions.map((expression) => asText(evaluateLiteral(expression, resolveName)));
  if (values.includes(undefined)) return undefined;
  return quasis.map(({ value }, index) => (value.cooked ?? '') + (values[index] ?? '')).join('');
}

function evaluateObject({ properties }: ObjectExpression, resolveName: ResolveName): Values {
  const entries = properties.flatMap((property): [string, unknown][] => {
    if (property.type === 'SpreadElement') {
      return Object.entries(asRecord(evaluateLiteral(property.argument, resolveName)));
    }
    const key = evaluateKey(property.key, property.computed, resolveName);
    return [[key, evaluateLiteral(property.value, resolveName)]];
  });
  return Object.fromEntries(entries);
}

/**
 * Gives the value of an expression, as far as it is written out. No code is run.
 * A call whose first argument is an object, such as `defineConfig({…})`, stands for that object.
 */
export function evaluateLiteral(node: Node | null | undefined, resolveName: ResolveName): unknown {
  const evaluate = (child: Node | null | undefined): unknown => evaluateLiteral(child, resolveName);
  switch (node?.type) {
    case 'Literal':
      return node.value instanceof RegExp ? undefined : node.value;
    case 'Identifier':
      return resolveName(node.name);
    case 'TemplateLiteral':
      return evaluateTemplate(node, resolveName);
    case 'ArrayExpression':
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement' ? asItems(evaluate(item.argument)) : [evaluate(item)],
      );
    case 'ObjectExpression':
      return evaluateObject(node, resolveName);
    case 'MemberExpression':
      return valueAt(evaluate(node.object), evaluateKey(node.property, node.computed, resolveName));
    case 'UnaryExpression': {
      const value = evaluate(node.argument);
      return node.operator === '-' && typeof value === 'number' ? -value : undefined;
    }
    case 'BinaryExpression': {
      const left = evaluate(node.left);
      const right = evaluate(node.right);
      const joinsTexts = node.operator === '+' && typeof left === 'string' && typeof right === 'string';
      return joinsTexts ? left + right : undefined;
    }
    case 'LogicalExpression':
      return node.operator === '&&' ? undefined : (evaluate(node.left) ?? evaluate(node.right));
    case 'CallExpression':
    case 'NewExpression': {
      const firstArgument = evaluate(node.arguments[0]);
      const callee = node.callee.type === 'Identifier' ? node.callee.name : '';
      return isRecord(firstArgument) || TRANSPARENT_CALLEE.test(callee) ? firstArgument : undefined;
    }
    default:
      return undefined;
  }
}

function eachNode(node: unknown, visit: (node: Node) => void): void {
  if (typeof node !== 'object' || node === null) return;
  if ('type' in node) visit(node as Node);
  for (const child of Object.values(node)) eachNode(child, visit);
}

function parseScript(text: string, file: string): Program {
  const loader = file.endsWith('ts') ? 'ts' : 'tsx';
  const { code } = transformSync(text, { loader, tsconfigRaw: '{}' });
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as Program;
}

/** The expression that initializes each variable, by the variable's name. */
type Constants = Map<string, Expression | null | undefined>;

function findConstants(program: Program): Constants {
  const constants: Constants = new Map();
  eachNode(program, (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') {
      constants.set(node.id.name, node.init);
    }
  });
  return constants;
}

function createResolver(constants: Constants): ResolveName {
  const values = new Map<string, unknown>();
  const resolveName: ResolveName = withBudget((name) => {
    if (!values.has(name)) {
      // This entry ends the recursion for a constant that refers to itself.
      values.set(name, undefined);
      values.set(name, evaluateLiteral(constants.get(name), resolveName));
    }
    return values.get(name);
  }, new Budget());
  return resolveName;
}

/** What a config in JavaScript or TypeScript says, read without running it. */
export class Literals {
  /** For each file, the objects that are written out, outer objects first, and then a record of its constants. */
  readonly objects: Values[] = [];
  readonly calls: { name: string; values: unknown[] }[] = [];

  constructor(source: SourceFolder, files: string[], problems: Problem[]) {
    for (const file of files) {
      try {
        this.read(parseScript(source.text(file), file));
      } catch (cause) {
        const message = `This file can't be read, so what it sets is missing: ${reasonOf(cause)}.`;
        problems.push(warning({ file }, message, 'Check the new config.'));
      }
    }
  }

  /** Gives the value of the first of these dotted keys that any object has. */
  value(...keys: string[]): unknown {
    return keys
      .flatMap((key) => this.objects.map((object) => pick(object, key)))
      .find((value) => value !== undefined);
  }

  text(...keys: string[]): string | undefined {
    return keys.flatMap((key) => this.objects.map((object) => pickText(object, key))).find(Boolean);
  }

  private read(program: Program): void {
    const constants = findConstants(program);
    const resolveName = createResolver(constants);
    eachNode(program, (node) => {
      if (node.type === 'ObjectExpression') this.objects.push(evaluateObject(node, resolveName));
      if (node.type !== 'CallExpression') return;
      const callee = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
      if (callee.type !== 'Identifier') return;
      const values = node.arguments.map((argument) => evaluateLiteral(argument, resolveName));
      this.calls.push({ name: callee.name, values });
    });
    this.objects.push(Object.fromEntries([...constants.keys()].map((name) => [name, resolveName(name)])));
  }
}
