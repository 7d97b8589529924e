import { isRecord } from '../../../config/is-record.js';
import { byCodePoint } from '../../../disk/paths.js';
import { asText } from '../../../front-matter/key-reader.js';
import { escapeHtml } from '../../../markdown/html/serialize.js';
import type { Values } from '../../foreign-site.js';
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

const MOST_STEPS = 200_000;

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
  private steps = 0;

  constructor(
    private readonly functions: GoFunctions,
    top: unknown,
  ) {
    this.scopes = [new Map([['$', top]])];
  }

  render(nodes: TemplateNode[], dot: unknown): string {
    return nodes.map((node) => (typeof node === 'string' ? node : this.action(node, dot))).join('');
  }

  private action(node: Exclude<TemplateNode, string>, dot: unknown): string {
    if (++this.steps > MOST_STEPS) throw new Error('it takes too long');
    if (node.kind === 'output') {
      const value = this.pipeline(node.pipeline, dot);
      if (node.pipeline.names.length > 0) return '';
      return value instanceof SafeHtml ? value.html : escapeHtml(goText(value));
    }
    this.scopes.push(new Map());
    const value = this.pipeline(node.pipeline, dot);
    const turn = ([key, item]: [unknown, unknown]): string => {
      node.pipeline.names
        .toReversed()
        .forEach((name, index) => this.scopes.at(-1)?.set(name, index === 0 ? item : key));
      return this.render(node.body, item);
    };
    const entries = (): [unknown, unknown][] =>
      Array.isArray(value)
        ? [...value.entries()]
        : Object.entries(recordOf(value)).sort(([a], [b]) => byCodePoint(a, b));
    let text: string;
    if (!isTrue(value)) text = this.render(node.otherwise, dot);
    else if (node.kind === 'range') text = entries().map(turn).join('');
    else text = this.render(node.body, node.kind === 'with' ? value : dot);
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
    let [owner, fields]: [unknown, string[]] = [dot, term.fields];
    if (typeof start !== 'string') owner = this.pipeline(start, dot);
    else if (start.startsWith('$')) owner = this.scopes.findLast((scope) => scope.has(start))?.get(start);
    else if (start === 'return') return void (this.returned = { value: values[0] });
    else if (start !== '.') {
      const name = [`${start}.${fields[0] ?? ''}`, start].find((one) => Object.hasOwn(this.functions, one));
      if (name === undefined) throw new Error(`it uses ${[start, ...fields].join('.')}`);
      fields = fields.slice(name === start ? 0 : 1);
      owner = this.functions[name]?.(...(fields.length > 0 ? [] : values));
    }
    return fields.reduce(
      (value, name, index) => member(value, name, index === fields.length - 1 ? values : []),
      owner,
    );
  }
}
