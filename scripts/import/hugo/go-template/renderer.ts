import { isRecord } from '../../../config/is-record.js';
import { byCodePoint } from '../../../disk/paths.js';
import { escapeHtml } from '../../../markdown/html/serialize.js';
import { type Budget, measureSize } from '../../limits.js';
import { asRecord } from '../../source/data.js';
import type { ControlNode, Pipeline, TemplateNode, Term } from './parse.js';
import {
  type GoFunction,
  type GoFunctions,
  GoObject,
  goText,
  isTruthy,
  printedChildren,
  SafeHtml,
} from './values.js';

/** Reads a field or calls a method. The keys of a map match in any letter case. */
function readMember(owner: unknown, name: string, args: unknown[]): unknown {
  if (owner instanceof GoObject) {
    if (!Object.hasOwn(owner.members, name)) throw new Error(`it uses .${name}`);
    const member = owner.members[name];
    return typeof member === 'function' ? (member as GoFunction)(...args) : member;
  }
  if (owner === undefined || owner === null) return undefined;
  if (!isRecord(owner) || args.length > 0) throw new Error(`it uses .${name}`);
  const key = Object.keys(owner).find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  return key === undefined ? undefined : owner[key];
}

/** Go ranges over a map in the order of its keys. */
function rangeEntries(value: unknown): Iterable<[unknown, unknown]> {
  if (Array.isArray(value)) return value.entries();
  return Object.entries(asRecord(value)).sort(([a], [b]) => byCodePoint(a, b));
}

/** Renders one template once. An unsupported function or member throws, so that no output is a guess. */
export class GoRenderer {
  /** Set when a partial calls `return`. */
  returned?: { value: unknown };
  private readonly scopes: Map<string, unknown>[];

  constructor(
    private readonly functions: GoFunctions,
    root: unknown,
    private readonly budget: Budget,
  ) {
    this.scopes = [new Map([['$', root]])];
  }

  render(nodes: TemplateNode[], dot: unknown): string {
    this.budget.step(nodes.length + 1);
    let text = '';
    for (const node of nodes) {
      if (typeof node === 'string') text += node;
      else if (node.kind === 'output') text += this.renderOutput(node.pipeline, dot);
      else text += this.renderControl(node, dot);
      this.budget.check(text);
    }
    return text;
  }

  private renderOutput(pipeline: Pipeline, dot: unknown): string {
    const value = this.evaluatePipeline(pipeline, dot);
    // An assignment prints nothing.
    if (pipeline.variables.length > 0) return '';
    const text = value instanceof SafeHtml ? value.html : escapeHtml(goText(value));
    this.budget.use(text.length);
    return text;
  }

  private renderControl(node: ControlNode, dot: unknown): string {
    this.scopes.push(new Map());
    const value = this.evaluatePipeline(node.pipeline, dot);
    let text: string;
    if (!isTruthy(value)) text = this.render(node.otherwise, dot);
    else if (node.kind === 'range') text = this.renderRange(node, value);
    else text = this.render(node.body, node.kind === 'with' ? value : dot);
    this.scopes.pop();
    return text;
  }

  private renderRange({ pipeline, body }: ControlNode, collection: unknown): string {
    let text = '';
    for (const [key, item] of rangeEntries(collection)) {
      // In `range $key, $item := …`, the last variable gets the item.
      for (const [index, name] of pipeline.variables.toReversed().entries()) {
        this.scopes.at(-1)?.set(name, index === 0 ? item : key);
      }
      text += this.render(body, item);
      this.budget.check(text);
    }
    return text;
  }

  private findScope(variable: string): Map<string, unknown> | undefined {
    return this.scopes.findLast((scope) => scope.has(variable));
  }

  /** Each command's result becomes the last argument of the next command. */
  private evaluatePipeline({ variables, isDeclaration, commands }: Pipeline, dot: unknown): unknown {
    let piped: unknown[] = [];
    for (const [callee, ...terms] of commands) {
      const args = terms.map((term) => this.evaluateTerm(term, dot, []));
      piped = [callee && this.evaluateTerm(callee, dot, [...args, ...piped])];
    }
    const [result] = piped;
    for (const name of variables) {
      const scope = isDeclaration ? this.scopes.at(-1) : this.findScope(name);
      scope?.set(name, result);
    }
    return result;
  }

  private evaluateTerm(term: Term, dot: unknown, args: unknown[]): unknown {
    if (term.kind === 'literal') return term.value;
    const { start, fields } = term;
    if (typeof start !== 'string') return this.readFields(this.evaluatePipeline(start, dot), fields, args);
    if (start === '.') return this.readFields(dot, fields, args);
    if (start.startsWith('$')) return this.readFields(this.findScope(start)?.get(start), fields, args);
    if (start === 'return') {
      this.returned = { value: args[0] };
      return undefined;
    }
    return this.callFunction(start, fields, args);
  }

  /** The first field may be the rest of the function's name, as in `strings.Trim`. */
  private callFunction(start: string, fields: string[], args: unknown[]): unknown {
    const candidates = [`${start}.${fields[0] ?? ''}`, start];
    const name = candidates.find((candidate) => Object.hasOwn(this.functions, candidate));
    if (name === undefined) throw new Error(`it uses ${[start, ...fields].join('.')}`);
    const resultFields = name === start ? fields : fields.slice(1);
    const functionArgs = resultFields.length > 0 ? [] : args;
    const result = this.callWithinBudget(() => this.functions[name]?.(...functionArgs), functionArgs);
    return this.readFields(result, resultFields, args);
  }

  /** Follows a chain such as `.A.B`. Only the last member gets the arguments. */
  private readFields(owner: unknown, fields: string[], args: unknown[]): unknown {
    return fields.reduce((value, name, index) => {
      const isCall = index === fields.length - 1 && args.length > 0;
      return isCall
        ? this.callWithinBudget(() => readMember(value, name, args), args)
        : readMember(value, name, []);
    }, owner);
  }

  /** The arguments are measured first, since most functions make no more than they are given. */
  private callWithinBudget(call: () => unknown, args: unknown[]): unknown {
    const { budget } = this;
    measureSize(args, printedChildren, budget.maxSize);
    const result = call();
    budget.use(measureSize(result, printedChildren, budget.maxSize));
    return result;
  }
}
