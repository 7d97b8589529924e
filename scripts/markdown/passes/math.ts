import { reasonOf } from '../../problems/problem.js';
import type { Formula } from '../find-math.js';
import { parseHtml } from '../html/parse.js';
import {
  replaceElement,
  eachElement,
  element,
  type HtmlElement,
  isElement,
  significantChildren,
  textContent,
} from '../html/tree.js';
import type { Placeholders } from '../placeholders.js';
import type { RenderContext } from '../render-context.js';
import type { Failure, Outcome } from '../sandbox/protocol.js';
import { fenceLabelOf } from './code.js';

/** `math` fences, and inline code between dollars where that is opted into. */
function formulasInCode(
  tree: HtmlElement,
  { config, fields, lines }: RenderContext,
): Map<HtmlElement, Formula> {
  const found = new Map<HtmlElement, Formula>();
  const note = (node: HtmlElement, tex: string, isDisplay: boolean): void => {
    found.set(node, { tex, isDisplay, line: lines.ofCode(tex.trim().split('\n')[0] ?? '') });
  };
  eachElement(tree, (node) => {
    const [code] = node.tag === 'pre' ? significantChildren(node) : [];
    if (isElement(code, 'code') && fenceLabelOf(code).toLowerCase() === 'math')
      note(node, textContent(code), true);
    const tex =
      node.tag === 'code' && (fields.codeMath ?? config.markdown.codeMath)
        ? /^(\$\$?)([^$]+)\1$/.exec(textContent(node))?.[2]
        : undefined;
    if (tex) note(node, tex, false);
    return node.tag !== 'pre';
  });
  return found;
}

function keepAsCode(
  { tex, isDisplay, line }: Formula,
  failure: Failure,
  context: RenderContext,
): HtmlElement {
  const reason = failure.reason.replace(/^.*?ParseError:\s*|\s*at (?:position|end of input).*/g, '').trim();
  if (failure.wasStopped) context.skipCache();
  context.warn(
    line,
    `This TeX can't be read (${reason}), so it is shown as code.`,
    failure.wasStopped
      ? 'Look in it for a huge number, or a macro that uses itself.'
      : 'Correct it, or write \\$ for a plain dollar sign.',
  );
  return element('code', {}, isDisplay ? `$$${tex}$$` : `$${tex}$`);
}

function elementOf(formula: Formula, outcome: Outcome<string>, context: RenderContext): HtmlElement {
  if ('failure' in outcome) return keepAsCode(formula, outcome.failure, context);
  try {
    const [math] = parseHtml(outcome.output).children;
    if (!isElement(math)) throw new Error('it gives no formula');
    // A span, as it may stand inside a paragraph. It scrolls, so the keyboard must reach it.
    return formula.isDisplay ? element('span', { class: 'math-box', tabindex: '0' }, math) : math;
  } catch (cause) {
    return keepAsCode(formula, { reason: reasonOf(cause), wasStopped: false }, context);
  }
}

export async function renderMath(
  tree: HtmlElement,
  placeholders: Placeholders<Formula>,
  context: RenderContext,
): Promise<void> {
  const mayBeInCode =
    /math/i.test(context.markdown) || (context.fields.codeMath ?? context.config.markdown.codeMath);
  const inCode = mayBeInCode ? formulasInCode(tree, context) : new Map<HtmlElement, Formula>();
  if (placeholders.isEmpty && inCode.size === 0) return;
  const { runInSandbox } = await import('../sandbox/sandbox.js');
  const formulas = [...inCode.values(), ...placeholders.values];
  const inputs = formulas.map(({ tex, isDisplay }) => ({ tex, isDisplay }));
  const outcomes = await runInSandbox('formula', inputs);
  const outcomeByFormula = new Map(formulas.map((formula, index) => [formula, outcomes[index]]));
  const typeset = (formula: Formula): HtmlElement =>
    elementOf(formula, outcomeByFormula.get(formula) as Outcome<string>, context);
  for (const [node, formula] of inCode)
    replaceElement(node, formula.isDisplay ? element('p', {}, typeset(formula)) : typeset(formula));
  placeholders.replaceInProse(tree, typeset);
  if (!placeholders.isEmpty) placeholders.restoreInTree(tree);
}
