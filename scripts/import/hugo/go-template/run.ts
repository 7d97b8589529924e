import { isRecord } from '../../../config/is-record.js';
import { byCodePoint } from '../../../disk/paths.js';
import { asText } from '../../../front-matter/key-reader.js';
import { escapeHtml } from '../../../markdown/html/serialize.js';
import type { Values } from '../../foreign-site.js';
import { type Budget, listItems, measureSize } from '../../limits.js';
import { recordOf } from '../../source/data.js';
import type { Pipeline, TemplateNode, Term } from './parse.js';

/** Text that is HTML already. All other text is escaped as it is written. */
export class SafeHtml {
  constructor(readonly html: string) {}
}

/** Has just these fields and methods. Asking it for another is an error, where a plain map gives nothing. */
export class GoObject {
  constructor(readonly members: Values) {}
}

export type GoFunctions = Record<string, (...values: unknown[]) => unknown>;

/** What is printed of a value, for measuring it. */
export const printedParts = (value: unknown): unknown[] | undefined =>
  value instanceof SafeHtml ? [value.html] : listItems(value);

export function goText(value: unknown): string {
  if (value instanceof SafeHtml) return value.html;
  if (Array.isArray(value)) return `[${value.map(goText).join(' ')}]`;
  return typeof value === 'string' ? value : (asText(value) ?? '');
}

export function isTrue(value: unknown): boolean {
  if (value instanceof SafeHtml) return value.html !== '';
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

function member(owner: unknown, name: string, values: unknown[]): unknown {
  if (!(owner instanceof GoObject)) {
    if (owner !== undefined && owner !== null && (!isRecord(owner) || values.length > 0))
      throw new Error(`it uses .${name}`);
    const key = Object.keys(owner ?? {}).find((own) => own.toLowerCase() === name.toLowerCase());
    return key === undefined ? undefined : recordOf(owner)[key];
  }
  if (!Object.hasOwn(owner.members, name)) throw new Error(`it uses .${name}`);
  const found = owner.members[name];
  return typeof found === 'function' ? (found as GoFunctions[string])(...values) : found;
}

/** One run of a template. What it lacks is an error, never a guess. */
export class GoRun {
  /** What a partial's `return` gave. */
  returned?: { value: unknown };
  private scopes: Map<string, unknown>[];

  constructor(
    private readonly functions: GoFunctions,
    top: unknown,
    private readonly budget: Budget,
  ) {
    this.scopes = [new Map([['$', top]])];
  }

  render(nodes: TemplateNode[], dot: unknown): string {
    this.budget.step(nodes.length + 1);
    let text = '';
    for (const node of nodes) {
      text += typeof node === 'string' ? node : this.action(node, dot);
      this.budget.check(text);
    }
    return text;
  }

  private action(node: Exclude<TemplateNode, string>, dot: unknown): string {
    if (node.kind === 'output') {
      const value = this.pipeline(node.pipeline, dot);
      if (node.pipeline.names.length > 0) return '';
      const text = value instanceof SafeHtml ? value.html : escapeHtml(goText(value));
      this.budget.use(text.length);
      return text;
    }
    this.scopes.push(new Map());
    const value = this.pipeline(node.pipeline, dot);
    const turn = ([key, item]: [unknown, unknown]): string => {
      node.pipeline.names
        .toReversed()
        .forEach((name, index) => this.scopes.at(-1)?.set(name, index === 0 ? item : key));
      return this.render(node.body, item);
    };
    const entries = (): Iterable<[unknown, unknown]> =>
      Array.isArray(value)
        ? value.entries()
        : Object.entries(recordOf(value)).sort(([a], [b]) => byCodePoint(a, b));
    let text = '';
    if (!isTrue(value)) text = this.render(node.otherwise, dot);
    else if (node.kind === 'range') {
      for (const entry of entries()) {
        text += turn(entry);
        this.budget.check(text);
      }
    } else text = this.render(node.body, node.kind === 'with' ? value : dot);
    this.scopes.pop();
    return text;
  }

  private pipeline({ names, declares, commands }: Pipeline, dot: unknown): unknown {
    let piped: unknown[] = [];
    for (const [first, ...rest] of commands)
      piped = [first && this.term(first, dot, [...rest.map((term) => this.term(term, dot, [])), ...piped])];
    for (const name of names)
      (declares ? this.scopes.at(-1) : this.scopes.findLast((scope) => scope.has(name)))?.set(name, piped[0]);
    return piped[0];
  }

  private term(term: Term, dot: unknown, values: unknown[]): unknown {
    if (term.kind === 'literal') return term.value;
    const { start } = term;
    let owner: unknown = dot;
    let fields: string[] = term.fields;
    if (typeof start !== 'string') owner = this.pipeline(start, dot);
    else if (start.startsWith('$')) owner = this.scopes.findLast((scope) => scope.has(start))?.get(start);
    else if (start === 'return') return void (this.returned = { value: values[0] });
    else if (start !== '.') {
      const name = [`${start}.${fields[0] ?? ''}`, start].find((one) => Object.hasOwn(this.functions, one));
      if (name === undefined) throw new Error(`it uses ${[start, ...fields].join('.')}`);
      fields = fields.slice(name === start ? 0 : 1);
      const given = fields.length > 0 ? [] : values;
      owner = this.call(() => this.functions[name]?.(...given), given);
    }
    return fields.reduce((value, name, index) => {
      const given = index === fields.length - 1 ? values : [];
      return given.length > 0 ? this.call(() => member(value, name, given), given) : member(value, name, []);
    }, owner);
  }

  /** The arguments are measured first, since most functions make no more than they are given. */
  private call(run: () => unknown, given: unknown[]): unknown {
    const { budget } = this;
    measureSize(given, printedParts, budget.maxSize);
    const result = run();
    budget.use(measureSize(result, printedParts, budget.maxSize));
    return result;
  }
}
