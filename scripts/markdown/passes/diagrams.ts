import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import { quote, reasonOf } from '../../problems/problem.js';
import { become, eachElement, element, textContent } from '../html/tree.js';
import { readOptions } from '../options.js';
import type { RenderContext } from '../render-context.js';
import { labelOf } from './code.js';

/** The layout's time grows faster than the diagram. */
const MOST_LINES = 300;

/** A `mermaid` fence becomes SVG. Its source stays, folded, for those who can't see that. */
export async function drawDiagrams(tree: HtmlElement, context: RenderContext): Promise<void> {
  if (!context.config.markdown.mermaid || !context.markdown.includes('mermaid')) return;
  const listings: [HtmlElement, HtmlElement][] = [];
  eachElement(tree, (code, pre) => {
    if (code.tag === 'code' && pre.tag === 'pre' && /^mermaid\b/.test(labelOf(code)))
      listings.push([pre, code]);
  });
  for (const [index, [pre, code]] of listings.entries()) {
    const [source, label] = [textContent(code), labelOf(code)];
    try {
      if (source.split('\n').length > MOST_LINES) throw new Error(`it has more than ${MOST_LINES} lines`);
      const svg = (await import('../diagrams/draw.js')).drawDiagram(
        source,
        `-${context.update ?? ''}${index + 1}`.replace(/[^\w-]/g, ''),
      );
      const { title } = readOptions(label).options;
      const name =
        title ?? /^\s*(?:accTitle|title):\s*(.+)/m.exec(source)?.[1] ?? translate(context.locale, 'diagram');
      // It shrinks to the column, but not until its words are too small to read.
      Object.assign(svg.attributes, {
        role: 'img',
        'aria-label': name,
        style: `min-width: ${Math.round(Number(svg.attributes.width) * 0.7)}px`,
      });
      const text = element(
        'details',
        {},
        element('summary', {}, translate(context.locale, 'diagramAsText')),
        element('pre', {}, element('code', {}, source)),
      );
      become(
        pre,
        element(
          'figure',
          { class: 'diagram' },
          element('div', { tabindex: '0', 'data-pagefind-ignore': '' }, svg),
          text,
          ...(title ? [element('figcaption', {}, title)] : []),
        ),
      );
      context.styles.add('diagram');
    } catch (cause) {
      const reason = /Invalid mermaid header/.test(reasonOf(cause))
        ? `${quote(source.trim().split(/\s/)[0] ?? '')} is no kind that Postfold draws`
        : reasonOf(cause);
      context.warn(
        context.lines.ofListing(label, source),
        `This diagram stays code: ${reason}.`,
        'Flowcharts, state, sequence, class and ER diagrams and XY charts are drawn. Add any other as a picture.',
      );
    }
  }
}
