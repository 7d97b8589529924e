import type { Values } from '../../foreign-site.js';

/** Go's template language, as far as shortcodes use it. */
export type Term =
  | { kind: 'literal'; value: unknown }
  /** `.A.B`, `$x.A`, `name.A` or `(pipeline).A`. */
  | { kind: 'path'; start: string | Pipeline; fields: string[] };

export interface Pipeline {
  /** The variables that it sets. */
  names: string[];
  /** With `:=`, not `=`. */
  declares: boolean;
  commands: Term[][];
}

export type TemplateNode =
  | string
  | { kind: 'output'; pipeline: Pipeline }
  | { kind: 'if' | 'with' | 'range'; pipeline: Pipeline; body: TemplateNode[]; otherwise: TemplateNode[] };

const ACTION = /\{\{(-\s)?\s*(\/\*[^]*?\*\/|(?:"(?:[^"\\\n]|\\.)*"|`[^`]*`|[^"`])*?)\s*?(\s-)?\}\}/g;
const WORD = /"(?:[^"\\]|\\.)*"|`[^`]*`|'(?:[^'\\]|\\.)+'|:?=|[|(,]|\)(?:\.\w+)*|[^\s|(),=:]+/g;
const CONSTANTS: Values = { true: true, false: false, nil: undefined };

function termOf(word: string): Term {
  if (word.startsWith('"')) return { kind: 'literal', value: JSON.parse(word.replace(/\t/g, '\\t')) };
  if (/^[`']/.test(word)) return { kind: 'literal', value: word.slice(1, -1) };
  if (/^-?\d/.test(word)) return { kind: 'literal', value: Number(word) };
  if (Object.hasOwn(CONSTANTS, word)) return { kind: 'literal', value: CONSTANTS[word] };
  const [start = '', ...fields] = word.split('.');
  return { kind: 'path', start: start || '.', fields: fields.filter(Boolean) };
}

/** Takes words up to a closing bracket, which it leaves. */
function pipelineOf(words: string[]): Pipeline {
  const sign = words.findIndex((word) => !/^\$\w*$|^,$/.test(word));
  const head = sign > 0 && /^:?=$/.test(words[sign] ?? '') ? words.splice(0, sign + 1) : [];
  const commands: Term[][] = [[]];
  while (words.length > 0 && !words[0]?.startsWith(')')) {
    const word = words.shift() ?? '';
    if (word === '|') commands.push([]);
    else if (word !== '(') commands.at(-1)?.push(termOf(word));
    else {
      const start = pipelineOf(words);
      commands.at(-1)?.push({ kind: 'path', start, fields: (words.shift() ?? '').split('.').slice(1) });
    }
  }
  return { names: head.filter((word) => word.startsWith('$')), declares: head.at(-1) === ':=', commands };
}

export function parseGoTemplate(template: string): TemplateNode[] {
  const pieces: (string | string[])[] = [];
  let position = 0;
  let trimsNext = false;
  const addText = (end: number, trimsEnd: boolean): void => {
    const text = trimsNext ? template.slice(position, end).trimStart() : template.slice(position, end);
    pieces.push(trimsEnd ? text.trimEnd() : text);
  };
  for (const { index, 0: whole, 1: before, 2: action = '', 3: after } of template.matchAll(ACTION)) {
    addText(index, before !== undefined);
    if (!action.startsWith('/*')) pieces.push(action.match(WORD) ?? []);
    position = index + whole.length;
    trimsNext = after !== undefined;
  }
  addText(template.length, false);

  const control = (kind: 'if' | 'with' | 'range', words: string[]): TemplateNode => {
    const pipeline = pipelineOf(words);
    const body = list();
    const [word, next, ...rest] = pieces.shift() ?? [];
    if (word === undefined) throw new Error(`"${kind}" has no end`);
    if (next === 'if' || next === 'with') return { kind, pipeline, body, otherwise: [control(next, rest)] };
    const otherwise = word === 'else' ? list() : [];
    if (word === 'else') pieces.shift();
    return { kind, pipeline, body, otherwise };
  };
  const list = (): TemplateNode[] => {
    const nodes: TemplateNode[] = [];
    for (
      let [piece] = pieces;
      piece !== undefined && !(Array.isArray(piece) && /^(?:end|else)$/.test(piece[0] ?? ''));
      [piece] = pieces
    ) {
      pieces.shift();
      const [word, ...rest] = Array.isArray(piece) ? piece : [];
      if (typeof piece === 'string') nodes.push(piece);
      else if (word === 'define' || word === 'block') throw new Error(`it uses "${word}"`);
      else
        nodes.push(
          word === 'if' || word === 'with' || word === 'range'
            ? control(word, rest)
            : { kind: 'output', pipeline: pipelineOf(piece) },
        );
    }
    return nodes;
  };
  return list();
}
