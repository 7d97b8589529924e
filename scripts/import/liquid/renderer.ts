import type { Context, TagToken } from 'liquidjs';
import { asText } from '../../front-matter/key-reader.js';
import { LIMITS } from '../../problems/limits.js';
import { reasonOf } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { Budget, LimitError, withinTimeLimit } from '../limits.js';
import { asItems } from '../source/data.js';
import { convertAnyCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import { maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type TagContent } from '../text/tags.js';
import { LimitedLiquid } from './limited-liquid.js';
import {
  findTags,
  hasLiquid,
  isStandardTag,
  type LiquidTag,
  listFilters,
  normalizeCondition,
  usesKnownVariables,
} from './syntax.js';

export interface CustomTag {
  name: string;
  words: string;
  original: string;
  /** The rendered content, if the tag has an end tag. */
  inner?: string;
}

/** Converts a tag that a site's own tool adds to Liquid. Returns undefined for a tag that the tool lacks. */
export type CustomTagHandler = (tag: CustomTag, scope: LiquidScope) => string | undefined;

export interface LiquidScope {
  conversion: Conversion;
  evaluate(expression: string): unknown;
  /** Renders another template, with these variables beside the page's. */
  render(template: string, variables?: Values): string;
}

type Callback = (context: Context) => string;

const MAX_INCLUDE_DEPTH = 20;
const MAX_PARSED_CHARACTERS = 1e7;

function printValue(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'string' ? value : (asText(value) ?? '');
}

/** Converts a tag that neither liquidjs nor the site's tool has, going by its name and arguments. */
function convertUnknownTag({ name, words, original, inner }: CustomTag, scope: LiquidScope): string {
  const withoutCommas = isStandardTag(name) ? '' : words.replace(/(["'\d]|\w(?=, *["'])),/g, '$1 ');
  const resolveWord = (word: string): string => {
    const isVariable = /^\w+\.\w/.test(word);
    return (isVariable && asText(scope.evaluate(word))) || word;
  };
  const args = readArguments(scope.render(withoutCommas), resolveWord);
  const call = { name, original, ...args, raw: inner, inner: inner === undefined ? undefined : () => inner };
  return convertAnyCall(call, scope.conversion);
}

/**
 * Renders Liquid without failing on unknown tags. Before liquidjs sees a template, each output and each
 * non-standard tag is replaced with `{% pf N %}`, which runs the Nth callback with the variables at that point.
 */
export class LiquidRenderer {
  private readonly engine: LimitedLiquid;
  private callbacks: Callback[] = [];
  private includeDepth = 0;

  constructor(
    private readonly handleCustomTag: CustomTagHandler,
    filters: Record<string, (...values: never[]) => unknown>,
    timeZone = 'UTC',
  ) {
    // The empty `templates` takes the place of the file system, so no tag can read a file.
    this.engine = new LimitedLiquid(
      {
        parseLimit: MAX_PARSED_CHARACTERS,
        templates: {},
        jekyllWhere: true,
        timezoneOffset: timeZone,
        locale: 'en',
      },
      filters,
    );
    const runCallback = (index: number, context: Context): string => this.callbacks[index]?.(context) ?? '';
    this.engine.registerTag('pf', {
      render(this: { token: TagToken }, context: Context): string {
        return runCallback(Number(this.token.args), context);
      },
    });
  }

  /** Renders a short template such as a permalink. Returns undefined if it can't be rendered in full. */
  renderLine(template: string, variables: Values): string | undefined {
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

  /** If liquidjs refuses the page, it is rendered again without its conditions and loops. */
  renderPage(template: string, variables: Values, conversion: Conversion): string {
    if (!hasLiquid(template)) return template;
    const render = (keepsLogic: boolean): string => {
      this.includeDepth = 0;
      const prepared = this.prepare(template, conversion, keepsLogic);
      return this.engine.renderWithin(conversion.budget, prepared, { ...variables });
    };
    this.callbacks = [];
    try {
      return render(true);
    } catch (cause) {
      if (cause instanceof LimitError) throw cause;
      // What a condition hid can't be told from what it showed.
      if (/\{%-?\s*(?:if|unless|case)\b/.test(maskTemplateCode(template))) {
        conversion.fault = `its Liquid can't be followed (${reasonOf(cause).replace(/, line:.*/, '')})`;
      }
      return render(false);
    }
  }

  private get isInPage(): boolean {
    return this.includeDepth === 0;
  }

  /** @returns the tag that runs the callback. */
  private addCallback(callback: Callback): string {
    this.callbacks.push(callback);
    return `{% pf ${this.callbacks.length - 1} %}`;
  }

  /** @returns a tag that prints the text without liquidjs reading it. */
  private addLiteral(text: string): string {
    return this.addCallback(() => text);
  }

  private evaluate(expression: string, context: Context): unknown {
    try {
      return this.engine.evalValueSync(expression, context);
    } catch {
      return undefined;
    }
  }

  private renderInclude(
    template: string,
    variables: Values,
    context: Context,
    conversion: Conversion,
  ): string {
    if (this.includeDepth >= MAX_INCLUDE_DEPTH) throw new Error('its includes nest too deeply');
    if (!hasLiquid(template)) {
      conversion.budget.use(template.length);
      return template;
    }
    conversion.budget.include(template);
    this.includeDepth++;
    context.push(variables);
    try {
      const parsed = this.engine.parse(this.prepare(template, conversion, true));
      return String(this.engine.renderSync(parsed, context));
    } finally {
      context.pop();
      this.includeDepth--;
    }
  }

  private createScope(context: Context, conversion: Conversion): LiquidScope {
    return {
      conversion,
      evaluate: (expression) => this.evaluate(expression, context),
      render: (template, variables = {}) => this.renderInclude(template, variables, context, conversion),
    };
  }

  private prepareOutput(original: string, tag: LiquidTag, conversion: Conversion): string {
    const expression = original.replace(/^\{\{-?|-?\}\}$/g, '').trim();
    const variable = /^[a-z_][\w-]*/i.exec(expression)?.[0];
    const unknownFilter = listFilters(expression).find((name) => !this.engine.filters[name]);
    return this.addCallback((context) => {
      const isLiteral = /^["'\d]/.test(expression);
      const isDefined = isLiteral || (variable !== undefined && context.getSync([variable]) !== undefined);
      // The old site lost `{{ user.name }}` in a listing, but its author wrote it to be read.
      const looksLikeExample = !isDefined || unknownFilter !== undefined || /^\d/.test(expression);
      if ((tag.isInCode || tag.isInIndentedCode) && looksLikeExample) return original;

      const value = this.evaluate(expression, context);
      conversion.budget.check(value);
      if (this.isInPage) {
        if (unknownFilter) conversion.reportUnconverted(`filter ${unknownFilter}`, original);
        else if (!isDefined && value === undefined) conversion.reportUnconverted('variable', original);
      }
      const text = asItems(value).map(printValue).join('');
      conversion.budget.use(text.length);
      return text;
    });
  }

  /** liquidjs renders the tag's content into a variable, from which the callback reads it. */
  private prepareCustomTag(
    tag: CustomTag,
    isInCode: boolean,
    content: TagContent | undefined,
    conversion: Conversion,
  ): string {
    // The number is that of the callback below, which makes the name unique.
    const innerVariable = `pf_inner_${this.callbacks.length}`;
    const callbackTag = this.addCallback((context) => {
      const scope = this.createScope(context, conversion);
      const inner = content && String(context.getSync([innerVariable]));
      const converted = isStandardTag(tag.name) ? undefined : this.handleCustomTag({ ...tag, inner }, scope);
      if (converted !== undefined) return converted;
      if (isInCode) return tag.original + (inner ?? '') + (content?.closing ?? '');
      return convertUnknownTag({ ...tag, inner }, scope);
    });
    if (!content) return callbackTag;
    return `{% capture ${innerVariable} %}${content.converted()}{% endcapture %}${callbackTag}`;
  }

  /** Whatever still looks like the start of a tag never had an end, so it is text. */
  private escapeUnclosedTags(prepared: string): string {
    return prepared.replace(/\{\{|\{%(?![^]{0,5000}?%\})/g, (opening, offset: number) => {
      const isInsideTag = /\{%[^%]*$/.test(prepared.slice(Math.max(0, offset - 300), offset));
      return isInsideTag ? opening : this.addLiteral(opening);
    });
  }

  /** @param keepsLogic if false, conditions and loops are replaced with their content. */
  private prepare(template: string, conversion: Conversion, keepsLogic: boolean): string {
    const prepareTag = (tag: LiquidTag, original: string, content?: TagContent): string => {
      const { name, words, isInCode } = tag;
      if (words === undefined) return this.prepareOutput(original, tag, conversion);
      if (name === 'raw') return content ? this.addLiteral(content.raw) : '';
      if (name === 'comment' || name.startsWith('#')) {
        return this.addCallback(() => (this.isInPage ? conversion.keepPrivate(content?.raw ?? words) : ''));
      }
      // In a listing, a condition or loop over unknown variables is an example.
      const isLogicInCode = isInCode && this.isInPage && /^(?:if|unless|for)$/.test(name);
      if (isLogicInCode && content && !usesKnownVariables(words, template)) {
        return this.addLiteral(original + content.raw + content.closing);
      }
      if (isStandardTag(name) && keepsLogic) {
        return normalizeCondition(original, name) + (content ? content.converted() + content.closing : '');
      }
      return this.prepareCustomTag({ name, words, original }, isInCode, content, conversion);
    };
    const isVerbatim = (name: string): boolean => name === 'raw' || name === 'comment';
    const tags = findTags(template, this.isInPage);
    return this.escapeUnclosedTags(replaceTags(template, tags, prepareTag, isVerbatim));
  }
}
