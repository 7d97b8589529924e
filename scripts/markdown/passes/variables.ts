import { valueAt } from '../../../src/model/query.js';
import { asText } from '../../front-matter/key-reader.js';
import { quote } from '../../problems/problem.js';
import { eachProseText, element, type HtmlElement, LITERAL_TAG, splitText } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const VARIABLE = /\{\{\s*((?:site|page)\.[\w.-]+)\s*\}\}/g;

function formatValue(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(asText).join(', ');
  return value === '' ? '' : asText(value);
}

/** Fills in `{{ site.title }}` and `{{ page.key }}`. A value is text that no later pass reads. */
export function fillVariables(tree: HtmlElement, context: RenderContext, { meta }: PassState): void {
  if (!context.config.markdown.variables) return;
  const values = { site: context.locale.site, page: { ...meta, date: context.fields.date?.value } };
  eachProseText(tree, ({ value }) =>
    splitText(value, VARIABLE, ([written, key = '']) => {
      const shown = formatValue(valueAt(values, key));
      if (shown === undefined) {
        context.warn(
          context.lines.ofText(written),
          `${quote(key)} has no value, so it stays as typed.`,
          `Set it in the ${key.startsWith('site') ? 'config' : 'front matter'}.`,
        );
      }
      return element(LITERAL_TAG, {}, shown ?? written);
    }),
  );
}
