import { parse } from 'acorn';
import { transformSync } from 'esbuild';
import type { Expression, Node, Program } from 'estree';
import { valueAt } from '../../../src/model/query.js';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, reasonOf, warning } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { nestedValues, Budget, measureSize } from '../limits.js';
import { itemsOf, pick, pickText, recordOf } from './data.js';
import type { SourceFolder } from './source-folder.js';

/** Gives a name's value, or nothing. */
export type ResolveName = (name: string) => unknown;

/** Counts each use of a constant, since constants that are made of each other can double at each line. */
export function withBudget(names: ResolveName, budget: Budget): ResolveName {
  return (name) => {
    const value = names(name);
    budget.use(measureSize(value, nestedValues, budget.maxSize));
    return value;
  };
}

/** The value of an expression as far as it is written out. Nothing is run; a call stands for its first object. */
export function evaluateLiteral(node: Node | null | undefined, names: ResolveName): unknown {
  const of = (inner: Node | null | undefined): unknown => evaluateLiteral(inner, names);
  switch (node?.type) {
    case 'Literal':
      return node.value instanceof RegExp ? undefined : node.value;
    case 'Identifier':
      return names(node.name);
    case 'TemplateLiteral': {
      const values = node.expressions.map((inner) => asText(of(inner)));
      if (values.includes(undefined)) return undefined;
      return node.quasis.map(({ value }, index) => (value.cooked ?? '') + (values[index] ?? '')).join('');
    }
    case 'ArrayExpression':
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement' ? itemsOf(of(item.argument)) : [of(item)],
      );
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.flatMap((property): [string, unknown][] => {
          if (property.type === 'SpreadElement') return Object.entries(recordOf(of(property.argument)));
          const { key, value, computed } = property;
          return [[key.type === 'Identifier' && !computed ? key.name : String(of(key)), of(value)]];
        }),
      );
    case 'MemberExpression': {
      const { object, property, computed } = node;
      return valueAt(
        of(object),
        property.type === 'Identifier' && !computed ? property.name : String(of(property)),
      );
    }
    case 'UnaryExpression': {
      const value = of(node.argument);
      return node.operator === '-' && typeof value === 'number' ? -value : undefined;
    }
    case 'BinaryExpression': {
      const left = of(node.left);
      const right = of(node.right);
      return node.operator === '+' && typeof left === 'string' && typeof right === 'string'
        ? left + right
        : undefined;
    }
    case 'LogicalExpression':
      return node.operator === '&&' ? undefined : (of(node.left) ?? of(node.right));
    case 'CallExpression':
    case 'NewExpression': {
      const first = of(node.arguments[0]);
      const callee = node.callee.type === 'Identifier' ? node.callee.name : '';
      return isRecord(first) || /^(?:require|Date|URL)$/.test(callee) ? first : undefined;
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

/** What a config in JavaScript or TypeScript says, read without running it. */
export class Literals {
  /** Each object that is written out, outer ones first, and then the constants by their names. */
  readonly objects: Values[] = [];
  readonly calls: { name: string; values: unknown[] }[] = [];

  constructor(source: SourceFolder, files: string[], problems: Problem[]) {
    for (const file of files) {
      try {
        const { code } = transformSync(source.text(file), {
          loader: /ts$/.test(file) ? 'ts' : 'tsx',
          tsconfigRaw: '{}',
        });
        this.read(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as Program);
      } catch (cause) {
        problems.push(
          warning(
            { file },
            `This file can't be read, so what it sets is missing: ${reasonOf(cause)}.`,
            'Check the new config.',
          ),
        );
      }
    }
  }

  /** The value at the first of these dotted keys that any object has. */
  value(...keys: string[]): unknown {
    return keys
      .flatMap((key) => this.objects.map((object) => pick(object, key)))
      .find((value) => value !== undefined);
  }

  text(...keys: string[]): string | undefined {
    return keys.flatMap((key) => this.objects.map((object) => pickText(object, key))).find(Boolean);
  }

  private read(program: Program): void {
    const constants = new Map<string, Expression | null | undefined>();
    const values = new Map<string, unknown>();
    eachNode(program, (node) => {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
        constants.set(node.id.name, node.init);
    });
    const valueOf: ResolveName = (name) => {
      // Set first, for one that refers to itself.
      if (!values.has(name))
        values.set(name, undefined).set(name, evaluateLiteral(constants.get(name), names));
      return values.get(name);
    };
    const names = withBudget(valueOf, new Budget());
    eachNode(program, (node) => {
      if (node.type === 'ObjectExpression') this.objects.push(recordOf(evaluateLiteral(node, names)));
      if (node.type !== 'CallExpression') return;
      const callee = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
      if (callee.type === 'Identifier')
        this.calls.push({
          name: callee.name,
          values: node.arguments.map((one) => evaluateLiteral(one, names)),
        });
    });
    this.objects.push(Object.fromEntries([...constants.keys()].map((name) => [name, names(name)])));
  }
}
