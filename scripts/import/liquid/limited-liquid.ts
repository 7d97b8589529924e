import { Context, Liquid, type LiquidOptions } from 'liquidjs';
import type { Values } from '../foreign-site.js';
import { Budget } from '../limits.js';

type FilterHandler = (this: unknown, ...values: unknown[]) => unknown;

/** liquidjs, held to a budget. Its own limits count neither steps nor what `capture` and loops write. */
export class LimitedLiquid extends Liquid {
  private budget = new Budget();

  constructor(options: LiquidOptions, filters: Record<string, (...values: never[]) => unknown>) {
    super(options);
    this.limitBlocks();
    for (const [name, filter] of Object.entries(filters)) {
      this.registerFilter(name, (...values: unknown[]) => {
        const result = filter(...(values as never[]));
        if (typeof result === 'string') this.budget.use(result.length);
        return result;
      });
    }
    for (const name of Object.keys(this.filters)) this.limitFilter(name);
  }

  renderWithin(budget: Budget, template: string, variables: Values, strictVariables = false): string {
    this.budget = budget;
    const context = new Context(variables, this.options, { sync: true, strictVariables }, { liquid: this });
    // Ranges and the built-in filters tell this limiter of what they are about to make.
    context.memoryLimit.use = (size): void => {
      budget.use(size);
    };
    try {
      return String(this.renderSync(this.parse(template), context));
    } finally {
      // liquidjs wraps a limit's error in an error of its own, so the original is thrown again here.
      budget.throwIfExceeded();
    }
  }

  /** The body of each loop, condition and capture goes through `renderTemplates`. */
  private limitBlocks(): void {
    const render = this.renderer.renderTemplates.bind(this.renderer);
    const currentBudget = (): Budget => this.budget;
    this.renderer.renderTemplates = function* (templates, context, emitter) {
      currentBudget().step(templates.length + 1);
      const written: unknown = yield render(templates, context, emitter);
      currentBudget().check(written);
      return written;
    };
  }

  /** `push` can put a list into itself at no cost, which doubles what `join` or a comparison must walk. */
  private limitFilter(name: string): void {
    const filter = this.filters[name];
    if (!filter) return;
    const handler = (typeof filter === 'function' ? filter : filter.handler) as FilterHandler;
    const currentBudget = (): Budget => this.budget;
    this.registerFilter(name, {
      raw: typeof filter !== 'function' && filter.raw,
      handler(this: unknown, ...values: unknown[]) {
        currentBudget().check(values);
        return handler.apply(this, values);
      },
    });
  }
}
