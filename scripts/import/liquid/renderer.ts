import type { Context, TagToken } from 'liquidjs';
import { asText } from '../../front-matter/key-reader.js';
import { LIMITS } from '../../problems/limits.js';
import { reasonOf } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { Budget, LimitError, withinTimeLimit } from '../limits.js';
import { itemsOf } from '../source/data.js';
import { convertAnyCall } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { INLINE_CODE_MASK, isInCodeBlock, maskCodeAndMath, maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import { LimitedLiquid } from './limited-liquid.js';

/** What a site's own tool does with a tag. Nothing, if it does not know it. */
export type CustomTagHandler = (
  tag: { name: string; words: string; original: string; inner?: string },
  scope: LiquidScope,
) => string | undefined;

export interface LiquidScope {
  work: Conversion;
  valueOf(expression: string): unknown;
  /** Renders another template, with these variables beside the page's. */
  render(template: string, variables?: Values): string;
}

interface LiquidTag extends Tag {
  /** Undefined for `{{ output }}`. */
  words?: string;
  isInCode: boolean;
  isIndented: boolean;
}

const STANDARD =
  /^(?:if|elsif|else|unless|case|when|for|break|continue|cycle|tablerow|assign|capture|increment|decrement|echo|liquid)$/;
const TOKEN = /(\{%-?)\s*([\w#-]*)((?:(?!\{%\s*end)[^]){0,5000}?)-?%\}|\{\{[^]{0,2000}?\}\}/g;
const MOST_DEPTH = 20;
const MOST_PARSED = 1e7;

/** @param isPage an include's indentation is only style. */
function tagsOf(template: string, isPage: boolean): LiquidTag[] {
  const prose = maskCodeAndMath(template);
  const tags: LiquidTag[] = [];
  const token = new RegExp(TOKEN);
  for (let match; (match = token.exec(template));) {
    const { index: start, 1: opening, 2: word = '', 3: words } = match;
    const name = opening ? word.replace(/^end_?(?=.)/, '').replace(/-$/, '') : '{{';
    const kind = !opening ? 'alone' : word.startsWith('end') ? 'close' : 'open';
    tags.push({
      start,
      end: token.lastIndex,
      name,
      kind,
      words: words?.trim(),
      isInCode: prose[start] === INLINE_CODE_MASK,
      // HTML is indented too, where it is in a loop or starts an address with a variable.
      isIndented:
        isPage &&
        !opening &&
        template[token.lastIndex] !== '/' &&
        !/\{%-?\s*for\b/.test(template) &&
        isInCodeBlock(template, start),
    });
    // A lone `{{` in raw text must not swallow its end.
    if (name === 'raw' && kind === 'open')
      token.lastIndex += Math.max(0, template.slice(token.lastIndex).search(/\{%-?\s*endraw/));
  }
  return tags;
}

/** Whether a condition or loop is about the site or a variable that the page sets. One in a listing that is not is an example. */
function asksForOwn(words: string, template: string): boolean {
  const set = [...template.matchAll(/\{%-?\s*(?:assign|capture|for)\s+([\w-]+)/g)].map(([, name]) => name);
  const names = words.replace(/^\S+\s+in\s/, '').match(/(?<![\w.-])[a-z_][\w-]*/gi) ?? ['true'];
  return names.some((name) => /^(?:site|page|jekyll|true|false)$/.test(name) || set.includes(name));
}

/** Ruby's Liquid passes over brackets in a condition, and stops at `&&` or `||`. liquidjs refuses both. */
function asRubyReads(tag: string, name: string): string {
  if (!/^(?:if|elsif|unless)$/.test(name)) return tag;
  return tag.replace(
    /("[^"]*"|'[^']*'|\(\w+\.\.[\w.]+\))|[()]|(?:&&|\|\|)[^]*?(?=-?%\}$)/g,
    (_, kept?: string) => kept ?? ' ',
  );
}

/** Liquid, for which no tag is an error: one that liquidjs lacks goes to the site's tool, and then by its name. */
export class LiquidRenderer {
  private readonly engine: LimitedLiquid;
  private actions: ((context: Context) => string)[] = [];
  private depth = 0;

  constructor(
    private readonly ownTag: CustomTagHandler,
    filters: Record<string, (...values: never[]) => unknown>,
    timeZone = 'UTC',
  ) {
    // It is given no file, so no tag can read one.
    this.engine = new LimitedLiquid(
      { parseLimit: MOST_PARSED, templates: {}, jekyllWhere: true, timezoneOffset: timeZone, locale: 'en' },
      filters,
    );
    const act = (index: number, context: Context): string => this.actions[index]?.(context) ?? '';
    this.engine.registerTag('pf', {
      render(this: { token: TagToken }, context: Context): string {
        return act(Number(this.token.args), context);
      },
    });
  }

  /** A short template such as a permalink. Nothing if it can't be rendered in full. */
  line(template: string, variables: Values): string | undefined {
    try {
      const line = withinTimeLimit(
        () => this.engine.renderWithin(new Budget(), template, variables, true),
        0,
      );
      return line.trim().length > LIMITS.urlBytes ? undefined : line;
    } catch {
      return undefined;
    }
  }

  page(template: string, variables: Values, work: Conversion): string {
    if (!/\{[{%]/.test(template)) return template;
    this.actions = [];
    this.depth = 0;
    try {
      return this.engine.renderWithin(work.budget, this.prepare(template, work, true), { ...variables });
    } catch (cause) {
      if (cause instanceof LimitError) throw cause;
      // What a condition hid can't be told from what it showed.
      if (/\{%-?\s*(?:if|unless|case)\b/.test(maskTemplateCode(template)))
        work.fault = `its Liquid can't be followed (${reasonOf(cause).replace(/, line:.*/, '')})`;
      this.depth = 0;
      return this.engine.renderWithin(work.budget, this.prepare(template, work, false), { ...variables });
    }
  }

  private later(action: (context: Context) => string): string {
    return `{% pf ${this.actions.push(action) - 1} %}`;
  }

  private scopeOf(context: Context, work: Conversion): LiquidScope {
    return {
      work,
      valueOf: (expression) => {
        try {
          return this.engine.evalValueSync(expression, context) as unknown;
        } catch {
          return undefined;
        }
      },
      render: (template, variables = {}) => {
        if (this.depth >= MOST_DEPTH) throw new Error('its includes nest too deeply');
        if (!/\{[{%]/.test(template)) {
          work.budget.use(template.length);
          return template;
        }
        work.budget.include(template);
        this.depth++;
        context.push(variables);
        try {
          return String(
            this.engine.renderSync(this.engine.parse(this.prepare(template, work, true)), context),
          );
        } finally {
          context.pop();
          this.depth--;
        }
      },
    };
  }

  private output(original: string, { isInCode, isIndented }: LiquidTag, work: Conversion): string {
    const expression = original.replace(/^\{\{-?|-?\}\}$/g, '').trim();
    const root = /^[a-z_][\w-]*/i.exec(expression)?.[0];
    const filters = [...expression.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/\|\s*(\w+)/g)].map(
      ([, name = '']) => name,
    );
    return this.later((context) => {
      const isKnown =
        /^["'\d]/.test(expression) || (root !== undefined && context.getSync([root]) !== undefined);
      const unknown = filters.find((name) => !this.engine.filters[name]);
      // The old site lost `{{ user.name }}` in a listing, but its author wrote it to be read.
      const isForeign = !isKnown || unknown !== undefined || /^\d/.test(expression);
      if ((isInCode || isIndented) && isForeign) return original;
      const value = this.scopeOf(context, work).valueOf(expression);
      work.budget.check(value);
      if (this.depth === 0 && (unknown ?? (!isKnown && value === undefined)))
        work.reportUnconverted(unknown ? `filter ${unknown}` : 'variable', original);
      const text = itemsOf(value)
        .map((item) =>
          item instanceof Date ? item.toISOString() : typeof item === 'string' ? item : (asText(item) ?? ''),
        )
        .join('');
      work.budget.use(text.length);
      return text;
    });
  }

  /** @param keepsLogic without it, conditions and loops give way to their content. */
  private prepare(template: string, work: Conversion, keepsLogic: boolean): string {
    const literal = (text: string): string => this.later(() => text);
    const convert = (tag: LiquidTag, original: string, content?: TagContent): string => {
      const { name, words, isInCode } = tag;
      if (words === undefined) return this.output(original, tag, work);
      if (name === 'raw') return content ? literal(content.raw) : '';
      if (name === 'comment' || name.startsWith('#'))
        return this.later(() => (this.depth === 0 ? work.keepPrivate(content?.raw ?? words) : ''));
      if (
        isInCode &&
        this.depth === 0 &&
        content &&
        /^(?:if|unless|for)$/.test(name) &&
        !asksForOwn(words, template)
      )
        return literal(original + content.raw + content.closing);
      if (STANDARD.test(name) && keepsLogic)
        return asRubyReads(original, name) + (content ? content.converted() + content.closing : '');
      const inner = content && `pf_inner_${this.actions.push(() => '')}`;
      const action = this.later((context) => {
        const scope = this.scopeOf(context, work);
        const text = inner && String(context.getSync([inner]));
        const own = STANDARD.test(name)
          ? undefined
          : this.ownTag({ name, words, original, inner: text }, scope);
        if (own !== undefined) return own;
        if (isInCode) return original + (text ?? '') + (content?.closing ?? '');
        const given = STANDARD.test(name) ? '' : words.replace(/(["'\d]|\w(?=, *["'])),/g, '$1 ');
        const values = readArguments(
          scope.render(given),
          (word) => (/^\w+\.\w/.test(word) && asText(scope.valueOf(word))) || word,
        );
        return convertAnyCall(
          { name, original, ...values, raw: text, inner: text === undefined ? undefined : () => text },
          work,
        );
      });
      return content ? `{% capture ${inner ?? ''} %}${content.converted()}{% endcapture %}${action}` : action;
    };
    const prepared = replaceTags(
      template,
      tagsOf(template, this.depth === 0),
      convert,
      (name) => name === 'raw' || name === 'comment',
    );
    // Whatever still looks like the start of a tag never had an end.
    return prepared.replace(/\{\{|\{%(?![^]{0,5000}?%\})/g, (start, at: number) =>
      /\{%[^%]*$/.test(prepared.slice(Math.max(0, at - 300), at)) ? start : literal(start),
    );
  }
}
