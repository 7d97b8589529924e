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
import { readFenceLabel } from './code.js';

const TEX_IN_DOLLARS = /^(\$\$?)(?<tex>[^$]+)\1$/;
/** The parts of Temml's messages that say nothing to an author. */
const ERROR_NOISE = /^.*?ParseError:\s*|\s*at (?:position|end of input).*/g;

/** Finds `math` fences, and inline code between dollar signs if `codeMath` is on. */
function findFormulasInCode(tree: HtmlElement, context: RenderContext): Map<HtmlElement, Formula> {
  const { config, fields, lines, markdown } = context;
  const hasCodeMath = fields.codeMath ?? config.markdown.codeMath;
  const formulas = new Map<HtmlElement, Formula>();
  if (!hasCodeMath && !/math/i.test(markdown)) return formulas;
  const addFormula = (node: HtmlElement, tex: string, isDisplay: boolean): void => {
    const [firstLine = ''] = tex.trim().split('\n');
    formulas.set(node, { tex, isDisplay, line: lines.ofCode(firstLine) });
  };
  eachElement(tree, (node) => {
    if (node.tag === 'pre') {
      const [code] = significantChildren(node);
      const isMathFence = isElement(code, 'code') && readFenceLabel(code).toLowerCase() === 'math';
      if (isMathFence) addFormula(node, textContent(code), true);
      return false;
    }
    if (node.tag === 'code' && hasCodeMath) {
      const tex = TEX_IN_DOLLARS.exec(textContent(node))?.groups?.tex;
      if (tex) addFormula(node, tex, false);
    }
    return true;
  });
  return formulas;
}

function keepAsCode(
  { tex, isDisplay, line }: Formula,
  failure: Failure,
  context: RenderContext,
): HtmlElement {
  const reason = failure.reason.replace(ERROR_NOISE, '').trim();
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

function createFormulaElement(
  formula: Formula,
  outcome: Outcome<string>,
  context: RenderContext,
): HtmlElement {
  if ('failure' in outcome) return keepAsCode(formula, outcome.failure, context);
  try {
    const [math] = parseHtml(outcome.output).children;
    if (!isElement(math)) throw new Error('it gives no formula');
    // The box is a span because it may stand inside a paragraph. It scrolls, so the keyboard must reach it.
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
  const inCode = findFormulasInCode(tree, context);
  if (placeholders.isEmpty && inCode.size === 0) return;
  const { runInSandbox } = await import('../sandbox/sandbox.js');
  const formulas = [...inCode.values(), ...placeholders.values];
  const inputs = formulas.map(({ tex, isDisplay }) => ({ tex, isDisplay }));
  const outcomes = await runInSandbox('formula', inputs);
  const outcomeByFormula = new Map(formulas.map((formula, index) => [formula, outcomes[index]]));
  const typeset = (formula: Formula): HtmlElement =>
    createFormulaElement(formula, outcomeByFormula.get(formula) as Outcome<string>, context);
  for (const [node, formula] of inCode) {
    const math = typeset(formula);
    replaceElement(node, formula.isDisplay ? element('p', {}, math) : math);
  }
  placeholders.replaceInProse(tree, typeset);
  if (!placeholders.isEmpty) placeholders.restoreInTree(tree);
}
